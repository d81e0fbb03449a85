package dev.hopstream.ingest.text;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.zip.UnsupportedZipFeatureException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.jspecify.annotations.Nullable;

/** The content of an archive's one file. It tests the archive's own checksums, which Commons Compress leaves to its caller. */
final class OnlyFile extends BulkInput {
    private final Path file;
    private final Packing packing;
    private final Entries entries;
    private final CRC32 checksum = new CRC32();
    private @Nullable ArchiveEntry entry;
    private InputStream content = nullInputStream();
    private boolean hasEnded;

    OnlyFile(Path file, Packing packing, Entries entries) {
        this.file = file;
        this.packing = packing;
        this.entries = entries;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (entry == null) {
                entry = nextFile().orElseThrow(() -> notOneFile("no file"));
                content = entries.content();
            }
            int count = hasEnded ? -1 : content.read(bytes, offset, length);
            if (count >= 0) {
                checksum.update(bytes, offset, count);
            } else if (!hasEnded) {
                checkEnd(entry);
                hasEnded = true;
            }
            return count;
        } catch (UnsupportedZipFeatureException e) {
            throw new BrokenData(
                    e.getFeature().equals(UnsupportedZipFeatureException.Feature.ENCRYPTION)
                            ? "this zip is encrypted; unpack it first"
                            : "this zip is packed in a way that hopstream does not read (" + e.getMessage()
                                    + "); unpack it first");
        }
    }

    @Override
    public void close() throws IOException {
        entries.close();
    }

    /** In a stream an entry's checksum follows its content, so the next entry is looked for first. */
    private void checkEnd(ArchiveEntry only) throws IOException {
        Optional<ArchiveEntry> second = nextFile();
        if (second.isPresent()) {
            throw notOneFile(Faults.quote(only.getName()) + ", "
                    + Faults.quote(second.get().getName()) + " and maybe more");
        }
        if (only instanceof ZipArchiveEntry zipped && zipped.getCrc() != checksum.getValue()) {
            throw new IOException("an entry fails its checksum");
        }
    }

    /** Passes over folders, and what macOS adds. */
    private Optional<ArchiveEntry> nextFile() throws IOException {
        for (ArchiveEntry next = entries.next(); next != null; next = entries.next()) {
            if (next instanceof TarArchiveEntry header && !header.isCheckSumOK()) {
                throw new IOException("a header fails its checksum");
            }
            if (next.getName().matches("\\[Content_Types]\\.xml|_rels/.*|docProps/.*|xl/.*|mimetype")) {
                throw new BadInputException(
                        file
                                + ": this is a spreadsheet, such as xlsx, which hopstream does not read; save the sheet as CSV");
            }
            if (!next.isDirectory() && !next.getName().matches("(?s)(.*/)?(\\._.*|\\.DS_Store)")) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }

    private BadInputException notOneFile(String found) {
        return new BadInputException(file + ": this " + packing.format + " holds " + found
                + "; unpack it, and name the one file that has the edges");
    }
}

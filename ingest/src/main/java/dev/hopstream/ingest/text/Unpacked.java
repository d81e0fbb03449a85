package dev.hopstream.ingest.text;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The content of compressed data, or of an archive's one file, through Commons Compress. */
final class Unpacked extends BulkInput {
    private static final int MOST_XZ_KIB =
            (int) Math.min(1 << 20, Runtime.getRuntime().maxMemory() / 4 / 1024);

    private final Path file;
    private final Packing packing;
    private final InputStream packed;
    private @Nullable InputStream content;
    private String entry = "";

    Unpacked(Path file, Packing packing, InputStream packed) {
        this.file = file;
        this.packing = packing;
        this.packed = packed;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (content == null) {
                content = open();
                entry = packing.isArchive() ? nextFile(content).orElseThrow(() -> notOneFile("no file")) : "";
            }
            int count = content.read(bytes, offset, length);
            Optional<String> second = count < 0 && packing.isArchive() ? nextFile(content) : Optional.empty();
            if (second.isPresent()) {
                throw notOneFile(Faults.quote(entry) + ", " + Faults.quote(second.get()) + " and maybe more");
            }
            return count;
        } catch (BadInputException | BrokenData known) {
            throw known;
        } catch (IOException | RuntimeException e) {
            throw new BrokenData(packing.format, e);
        }
    }

    @Override
    public void close() throws IOException {
        try (packed) {
            if (content != null) {
                content.close();
            }
        }
    }

    private InputStream open() throws IOException {
        return switch (packing) {
            case GZIP -> throw new IllegalArgumentException("GzipInput reads gzip by itself");
            case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(packed), true);
            case XZ ->
                XZCompressorInputStream.builder()
                        .setInputStream(packed)
                        .setDecompressConcatenated(true)
                        .setMemoryLimitKiB(MOST_XZ_KIB)
                        .get();
            case ZSTD -> new ZstdCompressorInputStream(packed);
            // The JDK's reader checks each entry's CRC, and Commons Compress's does not.
            case ZIP -> new ZipInputStream(packed, StandardCharsets.ISO_8859_1);
            case TAR -> new TarArchiveInputStream(packed);
        };
    }

    /** Passes over folders, and what macOS adds. */
    private Optional<String> nextFile(InputStream archive) throws IOException {
        for (String name = nextEntry(archive); name != null; name = nextEntry(archive)) {
            if (name.matches("\\[Content_Types]\\.xml|_rels/.*|docProps/.*|xl/.*|mimetype")) {
                throw new BadInputException(
                        file
                                + ": this is a spreadsheet, such as xlsx, which hopstream does not read; save the sheet as CSV");
            }
            if (!name.matches("(?s).*/|(.*/)?(\\._.*|\\.DS_Store)")) {
                return Optional.of(name);
            }
        }
        return Optional.empty();
    }

    private static @Nullable String nextEntry(InputStream archive) throws IOException {
        if (archive instanceof ZipInputStream zip) {
            ZipEntry next = zip.getNextEntry();
            return next == null ? null : next.getName();
        }
        TarArchiveEntry next = ((TarArchiveInputStream) archive).getNextEntry();
        return next == null ? null : next.isDirectory() ? next.getName() + "/" : next.getName();
    }

    private BadInputException notOneFile(String found) {
        return new BadInputException(file + ": this " + packing.format + " holds " + found
                + "; unpack it, and name the one file that has the edges");
    }
}

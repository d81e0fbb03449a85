package dev.hopstream.ingest.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Goes through an archive's entries in turn. */
interface Entries extends Closeable {
    /** Null after the last. */
    @Nullable
    ArchiveEntry next() throws IOException;

    /** That of the latest entry. */
    InputStream content() throws IOException;

    static Entries ofTar(InputStream packed) {
        return of(new TarArchiveInputStream(packed));
    }

    /** For a zip within another packing. Without its directory, the end of a stored entry may have to be guessed, but its checksum shows a wrong guess. */
    static Entries ofZip(InputStream packed) {
        return of(new ZipArchiveInputStream(packed, null, true, true));
    }

    /** It goes by the directory at the file's end, which has the sizes that a zip made from a pipe lacks at its start. */
    static Entries ofZip(Path file) throws IOException {
        ZipFile zip = ZipFile.builder().setPath(file).get();
        Iterator<ZipArchiveEntry> entries = zip.getEntriesInPhysicalOrder().asIterator();
        return new Entries() {
            private @Nullable ZipArchiveEntry latest;

            @Override
            public @Nullable ArchiveEntry next() {
                latest = entries.hasNext() ? entries.next() : null;
                return latest;
            }

            @Override
            public InputStream content() throws IOException {
                return zip.getInputStream(latest);
            }

            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    private static Entries of(ArchiveInputStream<?> archive) {
        return new Entries() {
            @Override
            public @Nullable ArchiveEntry next() throws IOException {
                return archive.getNextEntry();
            }

            @Override
            public InputStream content() {
                return archive;
            }

            @Override
            public void close() throws IOException {
                archive.close();
            }
        };
    }
}

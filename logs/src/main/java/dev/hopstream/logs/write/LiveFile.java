package dev.hopstream.logs.write;

import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.ringbuffer.events.Release;
import java.io.Closeable;
import java.io.IOException;

/** One file of a log that is being appended to. */
final class LiveFile implements Closeable {
    final LockedFile file;
    final RecordWriter records;
    final LogJournal journal;
    final boolean sync;

    Version version = Version.FIRST;
    long firstBatch = 1;

    /** Where its initial graph ends. */
    long initialBytes;

    /** With {@code sync}, each batch is forced to disk before it is answered. */
    LiveFile(LockedFile file, int nextRecord, boolean sync) {
        this.file = file;
        this.sync = sync;
        records = new RecordWriter(file, nextRecord);
        journal = new LogJournal(
                records,
                sync ? file::force : LogJournal.NO_FORCE,
                () -> file.write(LogFormat.allocate(0)),
                LogJournal.LEAST_SNAPSHOT_GAP);
        journal.header = this::extend;
    }

    /** Empties the file, and gives it a header. */
    void start(Version first) throws IOException {
        version = first;
        file.truncate(0);
        RecordWriter.writeFully(file, LogFormat.fileHeader(first));
    }

    /** Writes the last timings, and cuts a batch that never ended. A file that never got its graph is removed. */
    @Override
    public void close() throws IOException {
        try (file) {
            if (!journal.hasGraph()) {
                file.delete();
            } else if (!file.hasFailed()) {
                records.flush();
                file.requireUntouched();
                if (journal.openBytes() > 0) {
                    file.truncate(file.size() - journal.openBytes());
                }
            }
        }
    }

    /** An older release must refuse the file by its version, or it would take the new operations for damage. */
    @SuppressWarnings("ByteBufferBackingArray") // The header fills its buffer.
    private void extend(Release release) throws IOException {
        if (!version.since().isAtLeast(release)) {
            version = new Version(version.hasNames(), release);
            file.overwriteHeader(LogFormat.fileHeader(version).array());
            // A roll's next file is forced before it takes the log's name.
            if (journal.hasGraph()) {
                file.force();
            }
        }
    }
}

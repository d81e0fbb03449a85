package dev.hopstream.logs.write;

import dev.hopstream.logs.format.LogFormat;
import dev.hopstream.logs.format.Origin;
import dev.hopstream.logs.format.RecordWriter;
import dev.hopstream.logs.format.Version;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.logs.read.LogSummary;
import dev.hopstream.logs.read.NoGraphException;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.journal.FastForward;
import dev.hopstream.ringbuffer.journal.GraphState;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A log that is open for appending: a new one, or one recovered after its last writer ended or crashed. */
public final class LogWriter implements JournalFile {
    private record Resumed(Graph graph, LogSummary summary) {}

    private final LockedFile file;
    private final RecordWriter records;
    private final LogJournal journal;
    private final @Nullable Resumed resumed;
    private Version version;
    private boolean closed;

    private LogWriter(LockedFile file, @Nullable Resumed resumed, boolean sync) {
        this.file = file;
        this.resumed = resumed;
        records = new RecordWriter(
                file, resumed == null ? 0 : resumed.summary().wholeEnd().number());
        journal = new LogJournal(
                records,
                sync ? file::force : LogJournal.NO_FORCE,
                () -> file.write(LogFormat.allocate(0)),
                LogJournal.LEAST_SNAPSHOT_GAP);
        version = resumed == null ? Version.FIRST : resumed.summary().version();
        journal.extend = this::extend;
        if (resumed != null) {
            journal.continueAfter(resumed.summary(), resumed.graph());
        }
    }

    /** With {@code sync}, each batch is forced to disk before it is answered. */
    public static LogWriter create(Path path, boolean sync) throws IOException {
        return blank(LockedFile.create(path), sync);
    }

    public static LogWriter resume(Path path, boolean sync, Progress progress) throws IOException {
        return open(path, false, sync, progress);
    }

    /** Resumes a log that has its graph, and otherwise starts one. */
    public static LogWriter resumeOrCreate(Path path, boolean sync, Progress progress) throws IOException {
        return Files.exists(path) ? open(path, true, sync, progress) : create(path, sync);
    }

    /** What was found in the log on resuming it. */
    public Optional<LogSummary> summary() {
        return Optional.ofNullable(resumed).map(Resumed::summary);
    }

    @Override
    public Optional<GraphState> resumed() {
        return Optional.ofNullable(resumed)
                .map(found -> new GraphState(
                        found.graph(),
                        found.summary().end(),
                        found.summary().dictionary().orElse(null)));
    }

    @Override
    public boolean isSymmetric() {
        return resumed != null && resumed.summary().origin().isSymmetric();
    }

    @Override
    public void announce(LogSettings settings) {
        LogSummary held = summary().orElseThrow();
        long batches = held.end().batches();
        held.tailWarning().ifPresent(settings.feedback()::warn);
        String next = held.flawedLastBatch()
                .map(last -> ", but " + last.describe()
                        + "; check those with 'log dump', and send the rest of it as batch " + (batches + 1))
                .orElse("; send batch " + (batches + 1) + " next");
        settings.feedback().warn(settings.path() + " holds " + batches + (batches == 1 ? " batch" : " batches") + next);
    }

    @Override
    public void begin(EdgeList edges, @Nullable Dictionary dictionary, boolean isSymmetric) throws IOException {
        setVersion(new Version(dictionary != null, isSymmetric));
        if (dictionary != null) {
            journal.useNames(dictionary, 0);
        }
        journal.initialGraph(edges, new Origin(isSymmetric));
    }

    @Override
    public Journal journal() {
        return journal;
    }

    /** Writes the last timings, and cuts a batch that never ended. A log that never got its graph is removed. */
    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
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
    private void extend() throws IOException {
        if (!version.isExtended()) {
            setVersion(new Version(version.hasNames(), true));
            file.force();
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // The header fills its buffer.
    private void setVersion(Version next) throws IOException {
        version = next;
        file.overwriteHeader(LogFormat.fileHeader(next).array());
    }

    private static LogWriter blank(LockedFile file, boolean sync) throws IOException {
        LogWriter writer = new LogWriter(file, null, sync);
        try {
            file.truncate(0);
            RecordWriter.writeFully(file, LogFormat.fileHeader(Version.FIRST));
            if (sync) {
                file.forceFolder();
            }
            return writer;
        } catch (IOException e) {
            writer.close();
            throw e;
        }
    }

    private static LogWriter open(Path path, boolean mayBeStub, boolean sync, Progress progress) throws IOException {
        LockedFile file = LockedFile.open(path);
        try {
            return recover(
                    file,
                    new LogSummary(file.channel(), path.toString(), any -> true, none -> false, progress),
                    sync,
                    progress);
        } catch (IOException | RuntimeException | Error e) {
            if (mayBeStub && e instanceof NoGraphException) {
                return blank(file, sync);
            }
            file.close();
            throw e;
        }
    }

    /** Changes the file only once all of it has been checked and the graph rebuilt. */
    private static LogWriter recover(LockedFile file, LogSummary summary, boolean sync, Progress progress)
            throws IOException {
        summary.requireUndamaged();
        // It reads through the writer's own channel and is not closed, since that would drop the lock.
        LogReader reader = new LogReader(file.channel(), summary, progress);
        FastForward history = new FastForward(reader, reader.start(), Tuning.AUTO);
        reader.readBatches(history);
        file.requireUntouched();
        long end = summary.wholeEnd().offset();
        file.truncate(end);
        if (sync || end < summary.fileBytes()) {
            // Or a power loss could lose a batch that we report as held, or mix new records with the old tail.
            file.force();
        }
        if (sync) {
            file.forceFolder();
        }
        return new LogWriter(file, new Resumed(history.state().graph(), summary), sync);
    }
}

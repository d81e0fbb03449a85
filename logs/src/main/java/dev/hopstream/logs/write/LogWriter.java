package dev.hopstream.logs.write;

import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.logs.read.ClosedFiles;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.logs.read.LogSummary;
import dev.hopstream.logs.read.NoGraphException;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.Cores;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A log that is open for appending: a new one, or one recovered after its last writer ended or crashed. */
final class LogWriter implements JournalFile {
    private record Resumed(State state, LogSummary summary) {}

    /** The file that it opened. After a roll the journal has another. */
    private final LiveFile first;

    private final @Nullable Resumed resumed;
    private @Nullable RollingJournal rolling;
    private Journal journal;
    private boolean closed;

    private LogWriter(LockedFile file, @Nullable Resumed resumed, boolean sync) {
        this.resumed = resumed;
        first = new LiveFile(
                file, resumed == null ? 0 : resumed.summary().wholeEnd().number(), sync);
        journal = first.journal;
        if (resumed != null) {
            first.version = resumed.summary().version();
            first.firstBatch = resumed.summary().origin().start().batches() + 1;
            first.initialBytes = resumed.summary().copies().initialBytes();
            first.journal.continueAfter(resumed.summary(), resumed.state());
        }
    }

    static LogWriter open(LogSettings settings, ForceListener listener, Cores cores) throws IOException {
        if (!Files.exists(settings.path())) {
            ClosedFiles.requireNoneBeside(settings.path());
        }
        boolean isNew = settings.mode() == LogSettings.Mode.CREATE
                || (settings.mode() == LogSettings.Mode.RESUME_OR_CREATE && !Files.exists(settings.path()));
        LockedFile file = new LockedFile(
                settings.path(),
                isNew ? WriterLock.create(settings.path()) : WriterLock.open(settings.path()),
                listener);
        Closeable held = file;
        try {
            LogWriter writer = new LogWriter(file, isNew ? null : recover(file, settings, cores), settings.sync());
            held = writer;
            if (writer.resumed == null) {
                writer.first.start(Version.FIRST);
            }
            if (settings.sync()) {
                file.forceFolder();
            }
            writer.configure(settings);
            return writer;
        } catch (IOException | RuntimeException | Error e) {
            Closeable released = held;
            try (released) {
                throw e;
            }
        }
    }

    /** Applies the settings about rolling and queries, before anything is written. */
    private void configure(LogSettings settings) throws IOException {
        RollingJournal.clearUpAfterKill(first);
        if (settings.rolling() != null) {
            rolling = new RollingJournal(first, settings.rolling(), settings.feedback());
            rolling.dictionary = summary().map(LogSummary::dictionary).orElse(null);
            journal = rolling;
        }
        if (settings.updatesOnly()) {
            first.journal.keepsTimings = false;
            journal = new UpdatesOnly(journal);
        }
    }

    /** What was found in the log on resuming it. */
    private Optional<LogSummary> summary() {
        return Optional.ofNullable(resumed).map(Resumed::summary);
    }

    @Override
    public Optional<State> resumed() {
        return Optional.ofNullable(resumed).map(Resumed::state);
    }

    @Override
    public void announce(LogSettings settings) {
        LogSummary held = summary().orElseThrow();
        long batches = held.end().batches();

        String next = held.batches()
                .flawedLast()
                .map(last -> ", but " + last.describe()
                        + "; check those with 'log dump', and send the rest of it as batch " + (batches + 1))
                .orElse("; send batch " + (batches + 1) + " next");
        settings.feedback().warn(settings.path() + " holds " + batches + (batches == 1 ? " batch" : " batches") + next);
    }

    @Override
    public void begin(State state) throws IOException {
        Dictionary dictionary = state.dictionary();
        Origin origin = Origin.fresh(state);
        first.start(new Version(dictionary != null, origin.since()));
        first.journal.useState(state);
        if (dictionary != null) {
            first.journal.useNames(new NameRecords(first.records, dictionary.knownNames(), dictionary.unknownNames()));
        }
        if (rolling != null) {
            rolling.dictionary = dictionary;
        }
        first.journal.initialGraph(origin);
        first.initialBytes = first.file.size();
    }

    @Override
    public Journal journal() {
        return journal;
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            (rolling != null ? rolling : first).close();
        }
    }

    /**
     * Changes the file only once all of it has been checked and the state rebuilt. Returns null if the log never got its graph,
     * and may be started afresh.
     */
    private static @Nullable Resumed recover(LockedFile file, LogSettings settings, Cores cores) throws IOException {
        Progress progress = settings.feedback().progress();
        LogSummary summary;
        try {
            summary = LogSummary.of(file.channel(), settings.path().toString(), any -> true, none -> false, progress);
        } catch (NoGraphException e) {
            ClosedFiles.requireNoneBeside(settings.path());
            if (settings.mode() == LogSettings.Mode.RESUME_OR_CREATE) {
                return null;
            }
            throw e;
        }
        summary.requireUndamaged();
        // It reads through the writer's own channel and is not closed, since that would drop the lock.
        LogReader reader = new LogReader(file.channel(), summary, progress);
        State state = FastForward.forEngine(reader, cores).toEnd();
        file.requireUntouched();
        long end = summary.wholeEnd().offset();
        summary.tailWarning().ifPresent(settings.feedback()::warn);
        file.truncate(end);
        if (settings.sync() || end < summary.fileBytes()) {
            // Or a power loss could lose a batch that we report as held, or mix new records with the old tail.
            file.force();
        }
        return new Resumed(state, summary);
    }
}

package dev.hopstream.testkit;

import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.solver.edges.Cores;
import java.io.IOException;
import java.nio.file.Path;

/** Opens a log for writing without an engine, for tests that choose what it holds. */
public final class LogFiles {
    private LogFiles() {}

    public static JournalFile create(Path log) throws IOException {
        return JournalFile.open(new LogSettings(log, LogSettings.Mode.CREATE, false, Feedback.NONE), Cores.ONE);
    }

    public static JournalFile resume(Path log) throws IOException {
        return JournalFile.open(new LogSettings(log, LogSettings.Mode.RESUME, false, Feedback.NONE), Cores.ONE);
    }
}

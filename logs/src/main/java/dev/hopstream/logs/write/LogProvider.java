package dev.hopstream.logs.write;

import dev.hopstream.logs.read.LogSummary;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogSettings;
import java.io.IOException;

/** Opens an engine's log, and tells a client that resumes where to go on. */
public final class LogProvider implements JournalFile.Provider {
    @Override
    public JournalFile open(LogSettings settings) throws IOException {
        Progress progress = settings.feedback().progress();
        LogWriter writer =
                switch (settings.mode()) {
                    case CREATE -> LogWriter.create(settings.path(), settings.sync());
                    case RESUME -> LogWriter.resume(settings.path(), settings.sync(), progress);
                    case RESUME_OR_CREATE -> LogWriter.resumeOrCreate(settings.path(), settings.sync(), progress);
                };
        writer.summary().ifPresent(held -> announce(held, settings));
        return writer;
    }

    private static void announce(LogSummary held, LogSettings settings) {
        long batches = held.end().batches();
        held.tailWarning().ifPresent(settings.feedback()::warn);
        String next = held.flawedLastBatch()
                .map(last -> ", but " + last.describe()
                        + "; check those with 'log dump', and send the rest of it as batch " + (batches + 1))
                .orElse("; send batch " + (batches + 1) + " next");
        settings.feedback().warn(settings.path() + " holds " + batches + (batches == 1 ? " batch" : " batches") + next);
    }
}

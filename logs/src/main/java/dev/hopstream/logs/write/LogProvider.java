package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogSettings;
import java.io.IOException;

/** Opens an engine's log. */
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
        try {
            writer.configure(settings);
            return writer;
        } catch (IOException | RuntimeException | Error e) {
            try (writer) {
                throw e;
            }
        }
    }
}

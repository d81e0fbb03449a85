package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogSettings;
import java.io.IOException;

/** Opens an engine's log. */
public final class LogProvider implements JournalFile.Provider {
    @Override
    public JournalFile open(LogSettings settings) throws IOException {
        return LogWriter.open(settings, ForceListener.NONE);
    }
}

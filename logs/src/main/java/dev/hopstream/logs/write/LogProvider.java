package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.solver.edges.Cores;
import java.io.IOException;

/** Opens an engine's log. */
public final class LogProvider implements JournalFile.Provider {
    @Override
    public JournalFile open(LogSettings settings, Cores cores) throws IOException {
        return LogWriter.open(settings, ForceListener.NONE, cores);
    }
}

package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.Cores;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.ServiceLoader;

/** A journal with the file that it owns. The {@code logs} module depends on this one, so it is found as a service. */
public interface JournalFile extends Closeable {
    interface Provider {
        JournalFile open(LogSettings settings, Cores cores) throws IOException;
    }

    static JournalFile open(LogSettings settings, Cores cores) throws IOException {
        return ServiceLoader.load(Provider.class, Provider.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException("recording needs dev.hopstream:hopstream-logs; depend on it"))
                .open(settings, cores);
    }

    Journal journal();

    /** What the log held when it was opened. Empty for a new log, which needs its graph. */
    Optional<State> resumed();

    /** Tells the client of a resumed log what that holds, and which batch to send next. */
    void announce(LogSettings settings);

    /** Gives a new log its first state, which the engine will keep up to date for the log's later copies of it. */
    void begin(State state) throws IOException;
}

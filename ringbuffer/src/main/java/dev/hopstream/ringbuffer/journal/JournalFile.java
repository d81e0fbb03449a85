package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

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
    Optional<GraphState> resumed();

    /** Whether a resumed log was begun with every update going both ways. */
    boolean isSymmetric();

    /** Tells the client of a resumed log what that holds, and which batch to send next. */
    void announce(LogSettings settings);

    /** Gives a new log its graph, any names, and the state that it is to keep with each copy of the graph. */
    void begin(EdgeList edges, @Nullable Dictionary dictionary, boolean isSymmetric, StreamState stream)
            throws IOException;
}

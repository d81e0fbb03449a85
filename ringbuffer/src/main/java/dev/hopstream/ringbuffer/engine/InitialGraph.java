package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The edges that an engine starts from. It has no dictionary if its vertices are plain ids. */
public record InitialGraph(EdgeList edges, @Nullable Dictionary dictionary) {
    /** Is asked only if no log supplies the graph. */
    @FunctionalInterface
    public interface Source {
        InitialGraph load() throws IOException;
    }
}

package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.window.EdgeTimes;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The edges that an engine starts from. It has no dictionary if its vertices are plain ids, and no times if its edges are permanent. */
public record InitialGraph(
        EdgeList edges,
        @Nullable Dictionary dictionary,
        @Nullable EdgeTimes times) {
    public InitialGraph(EdgeList edges, @Nullable Dictionary dictionary) {
        this(edges, dictionary, null);
    }

    /** The same graph with names. An id becomes the name that spells it. It uses these edges up. */
    public InitialGraph withNames() {
        if (dictionary != null) {
            return this;
        }
        Dictionary names = new Dictionary();
        edges.replaceEnds(id -> names.admit(Integer.toUnsignedString(id)));
        return new InitialGraph(edges, names, times);
    }

    /** Is asked only if no log supplies the graph. */
    @FunctionalInterface
    public interface Source {
        InitialGraph load() throws IOException;
    }
}

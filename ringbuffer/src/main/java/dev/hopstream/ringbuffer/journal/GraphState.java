package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.solver.graph.Graph;
import org.jspecify.annotations.Nullable;

/** A graph and where it stands in its workload. It has no dictionary if its vertices are plain ids. */
public record GraphState(
        Graph graph, Position position, @Nullable Dictionary dictionary, StreamState stream) {
    public GraphState(Graph graph, Position position, @Nullable Dictionary dictionary) {
        this(graph, position, dictionary, StreamState.empty());
    }
}

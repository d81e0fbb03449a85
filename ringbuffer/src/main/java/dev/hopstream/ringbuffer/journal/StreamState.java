package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.watch.Watches;
import org.jspecify.annotations.Nullable;

/** What a stream has set up beside its graph, and a log must keep with each copy of that. */
public record StreamState(Watches watches, @Nullable Window window) {
    public static StreamState empty() {
        return new StreamState(new Watches(), null);
    }

    /** Its watches, its timed edges and its clock. */
    public long entries() {
        return watches.size() + (window == null ? 0 : window.timedEdges() + 1L);
    }

    /** Whether the id must keep its name. */
    public boolean needsName(int id, Graph graph) {
        return graph.hasEdgeAt(id) || watches.hasEnd(id);
    }
}

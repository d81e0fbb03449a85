package dev.hopstream.ringbuffer.state;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import org.jspecify.annotations.Nullable;

/** A state's edges. They stay a list, in the order in which they came, until somebody has to search them or change them. */
public final class Edges {
    private final EdgeList listed;
    private @Nullable Graph graph;
    private @Nullable Tuning laidOutFor;

    /** It uses the list up. */
    public Edges(EdgeList listed) {
        this.listed = listed;
    }

    public boolean isWeighted() {
        return listed.isWeighted();
    }

    /** An edge may come more than once, unless they have been laid out. */
    public void forEach(EdgeSink sink) {
        if (graph == null) {
            listed.forEach(sink);
        } else {
            graph.edges().advance(Long.MAX_VALUE, sink);
        }
    }

    /** Makes them a list again, which the caller may use up. */
    public EdgeList list() {
        if (graph != null) {
            forEach(listed);
            graph = null;
        }
        return listed;
    }

    /** Lays them out, unless that has been done with this tuning. From then on they follow the graph. */
    public Graph graph(Tuning tuning, Cores cores) {
        if (graph == null || !tuning.equals(laidOutFor)) {
            graph = new Graph(list(), tuning, cores);
            laidOutFor = tuning;
        }
        return graph;
    }
}

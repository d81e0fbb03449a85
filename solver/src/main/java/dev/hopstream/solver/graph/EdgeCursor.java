package dev.hopstream.solver.graph;

import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.VertexIds;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Lists a graph's edges a slice at a time, while updates go on between the slices. It gives each edge that no update
 * touches meanwhile, and no edge twice. So what it gives, followed by those updates, is the graph exactly.
 *
 * <p>It reads the graph, so call it only when a {@link Search} could run.
 */
public final class EdgeCursor {
    /** It stays with this one, which a later layout leaves as it stood. */
    private final LaidOutGraph laidOut;

    private final int vertices;

    /** A copy of the current source's list, with any weights, since the list itself may be reordered between slices. */
    private final IntArrayList targets = new IntArrayList();

    private int source = -1;
    private int given;

    EdgeCursor(LaidOutGraph laidOut) {
        this.laidOut = laidOut;
        vertices = laidOut.layout.ids().size();
    }

    /** Takes about this many steps, each an edge or up to 64 vertices. Returns whether all the edges have been given. */
    public boolean advance(long steps, EdgeSink sink) {
        VertexIds ids = laidOut.layout.ids();
        for (long left = steps; left > 0; left--) {
            if (given < targets.size()) {
                int target = ids.id(targets.getInt(given++));
                if (laidOut.isWeighted) {
                    sink.edge(ids.id(source), target, targets.getInt(given++));
                } else {
                    sink.edge(ids.id(source), target);
                }
            } else if (source + 1 == vertices) {
                return true;
            } else {
                source = laidOut.layout.out().onward().nextOrLast(source + 1, vertices - 1);
                if (laidOut.isWeighted) {
                    laidOut.layout.out().weightedNeighbours(source, laidOut.version, targets);
                } else {
                    laidOut.layout.out().neighbours(source, laidOut.version, targets);
                }
                given = 0;
            }
        }
        return false;
    }
}

package dev.hopstream.solver.search;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.layout.Layout;
import java.util.Arrays;

/**
 * A byte for each vertex that says which half of the current search has reached it, if either. A small search
 * wipes its own marks. After a larger one the next takes two new values, higher than all before, so the bytes need clearing
 * only when the values run out. Either way the cost follows the search, and not the graph.
 */
final class Stamps {
    final byte[] bytes;

    /** The forward half's value. The backward half's is the next. */
    int current = Byte.MIN_VALUE + 2;

    /** Wiping this many marks costs less than a search's share of clearing them all. */
    final int fewVertices;

    /** Whether the last search has left marks. */
    boolean areStale;

    private final VertexIds ids;

    Stamps(Layout layout) {
        ids = layout.ids();
        fewVertices = layout.vertexCapacity() >> 14;
        bytes = new byte[layout.vertexCapacity()];
        Arrays.fill(bytes, Byte.MIN_VALUE);
    }

    void renew() {
        current += areStale ? 2 : 0;
        areStale = false;
        if (current > Byte.MAX_VALUE) {
            Arrays.fill(bytes, 0, ids.size(), Byte.MIN_VALUE);
            current = Byte.MIN_VALUE + 2;
        }
    }
}

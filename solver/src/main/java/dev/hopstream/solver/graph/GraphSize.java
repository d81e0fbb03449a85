package dev.hopstream.solver.graph;

import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.layout.ListPool;

/**
 * What a graph's need of memory depends on, beside its edges and its numbered vertices.
 *
 * @param liveVertices how many vertices have an edge, and so would be in the next layout
 * @param sparseVertices how many have an id so high that a layout may have to hash it
 * @param longEntries how many entries are in lists so long that they have a hash table. An edge is an entry in two lists. A list counts in
 *     part from half that length on, so that the count has no steps
 */
public record GraphSize(long liveVertices, long sparseVertices, long longEntries) {
    private static final int LONGEST_UNHASHED = 256;

    /** A layout's table has room for at least this many ids for each vertex. */
    private static final long IDS_PER_VERTEX = 4;

    /** It reads every vertex's id and two headers. The epoch must have had no update. */
    static GraphSize of(Layout layout, long edges) {
        ListPool out = layout.out().lists();
        ListPool in = layout.in().lists();
        long live = 0;
        long sparse = 0;
        long outEntries = 0;
        long inEntries = 0;
        long longEntries = 0;
        for (int vertex = 0, vertices = layout.ids().size(); vertex < vertices; vertex++) {
            long outLength = out.length(vertex);
            long inLength = in.length(vertex);
            live += Math.min(1, outLength + inLength);
            sparse += Integer.toUnsignedLong(layout.ids().id(vertex)) < IDS_PER_VERTEX * vertices ? 0 : 1;
            outEntries += outLength;
            inEntries += inLength;
            longEntries += longPart(outLength) + longPart(inLength);
        }

        if (layout.lists() == ListLayout.PACKED) {
            // The next layout is plain once the out-lists have two entries for five edges, and the edges that share an
            // entry may then be in long lists.
            // They count in part from one entry for five edges on.
            longEntries += 2 * Math.max(0, Math.min(edges - outEntries, 3 * (outEntries - edges / 5)));
            // The in-lists may not pack at all, and the extra width of four packed entries is that of one hashed entry.
            longEntries += inEntries / 4;
        }
        return new GraphSize(live, sparse, longEntries);
    }

    private static long longPart(long length) {
        return Math.max(0, Math.min(length, 2 * length - LONGEST_UNHASHED));
    }
}

package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Header;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.layout.ListPool;

/**
 * Loads the first two levels of many searches before any of them runs. A short search spends most of its time on a few
 * cache misses that each wait for the one before. Here those of different searches overlap.
 */
public final class Lookahead {

    private final int[] roots = new int[Queries.CAPACITY];
    private final int[] neighbours = new int[(Queries.CAPACITY + 1) * ListPool.OVERREAD];
    private final int[] starts = new int[neighbours.length];

    /** Only written: it keeps the loads alive. */
    int prefetched;

    /** Starts loading what the group's open queries will need, unless the whole graph is in the cache. */
    public void load(Layout layout, Queries queries) {
        if (layout.initialEdges() > Layout.MOST_EDGES_IN_CACHE) {
            load(layout.out(), queries.sources, queries.open, queries.openCount);
            load(layout.in(), queries.targets, queries.open, queries.openCount);
        }
    }

    /** Takes the vertices at the chosen places as roots. No loop has a branch that waits on a load. */
    private void load(Direction direction, int[] vertices, int[] chosen, int count) {
        for (int i = 0; i < count; i++) {
            roots[i] = vertices[chosen[i]];
        }
        ListPool lists = direction.lists();
        touchLists(lists, roots, count);
        if (direction.base().keyShift() == 0) {
            int size = 0;
            for (int i = 0; i < count; i++) {
                long header = lists.headers[roots[i]];
                ShortCopy.eight(lists.cells, Header.start(header), neighbours, size);
                size += Math.min(ListPool.OVERREAD, Header.cappedLength(header, Header.WHOLE));
            }
            touchLists(lists, neighbours, size);
        }
    }

    private void touchLists(ListPool lists, int[] vertices, int count) {
        for (int i = 0; i < count; i++) {
            starts[i] = Header.start(lists.headers[vertices[i]]);
        }
        int[] cells = lists.cells;
        int touched = 0;
        for (int i = 0; i < count; i++) {
            touched += cells[starts[i]] + cells[starts[i] + ListPool.OVERREAD - 1];
        }
        prefetched = touched;
    }
}

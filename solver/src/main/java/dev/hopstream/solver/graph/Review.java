package dev.hopstream.solver.graph;

/** Watches the work that searches really do, to notice when the choices made for a layout have stopped suiting it. */
final class Review {
    /** Searches read this many entries for each edge between reviews, so that new layouts take a small share of the time. */
    private static final long ENTRIES_PER_EDGE = 400;

    private static final int DISAPPOINTMENT = 2;
    private static final int MOST_PATIENCE = 64;

    /** It doubles with each layout that a review asks for, since the queries may simply be harder than the trial's. */
    private long patience = 1;

    private long queries;
    private long scanned;
    private long updates;
    private double updatesPerQuery;

    void searched(long queryCount, long entries) {
        queries += queryCount;
        scanned += entries;
    }

    void updated(long count) {
        updates += count;
    }

    /** As of the last review, or 0. */
    double updatesPerQuery() {
        return updatesPerQuery;
    }

    /** Whether a review is due, and finds that the graph or the mix has changed and searches cost far more than expected. */
    boolean wantsNewLayout(int edges, double expectedScanned) {
        if (scanned <= patience * ENTRIES_PER_EDGE * (edges + Graph.EPOCH)) {
            return false;
        }
        boolean disappointed =
                (updates > 0 || updatesPerQuery > 0) && scanned > DISAPPOINTMENT * expectedScanned * queries;
        patience = disappointed ? Math.min(MOST_PATIENCE, 2 * patience) : 1;
        updatesPerQuery = (double) updates / queries;
        restart();
        return disappointed;
    }

    /** Forgets the work so far, which says nothing of a new layout. */
    void restart() {
        queries = 0;
        scanned = 0;
        updates = 0;
    }
}

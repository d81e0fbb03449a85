package dev.hopstream.ringbuffer.events;

import dev.hopstream.solver.search.Queries;

/** Counts how many of the latest queries have the same source, or the same target. */
public final class RunCounter {
    private int lastFrom;
    private int lastTo;
    private int ofSource;
    private int ofTarget;

    /** Takes the next query, and returns the length of the run that ends with it. */
    public int add(int from, int to) {
        ofSource = from == lastFrom ? Math.min(ofSource + 1, Integer.MAX_VALUE / 2) : 1;
        ofTarget = to == lastTo ? Math.min(ofTarget + 1, Integer.MAX_VALUE / 2) : 1;
        lastFrom = from;
        lastTo = to;
        return Math.max(ofSource, ofTarget);
    }

    public void reset() {
        ofSource = 0;
        ofTarget = 0;
    }

    public Queries.CommonEnd commonEnd() {
        return ofSource >= ofTarget ? Queries.CommonEnd.SOURCE : Queries.CommonEnd.TARGET;
    }
}

package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.Layout;

/** A group of distance queries that one thread answers by one technique. The caller fills it, and uses it again. */
public final class Queries {
    public static final int CAPACITY = 128;

    /** Fewer queries with a common end gain nothing by sharing its search. */
    public static final int SHORTEST_RUN = 4;

    /** Which end all the queries have in common. If they have one, they are a <em>run</em>. */
    public enum CommonEnd {
        NONE,
        SOURCE,
        TARGET
    }

    public int count;

    /** Either end may be {@link VertexIds#NO_VERTEX}, which nothing reaches. */
    public final int[] sources = new int[CAPACITY];

    public final int[] targets = new int[CAPACITY];
    public final int[] versions = new int[CAPACITY];
    public final int[] maxHops = new int[CAPACITY];

    public CommonEnd commonEnd = CommonEnd.NONE;

    /** How many more queries the run is known to have, in other groups. */
    public int restOfRun;

    /** Whether the group holds the epoch's first query, which the planner may take as a sample. */
    public boolean opensEpoch;

    // The answers, and what each cost in entries.
    public final int[] distances = new int[CAPACITY];
    public final long[] costs = new long[CAPACITY];

    /** The places of the queries that {@link #screen} left for a search. */
    public final int[] open = new int[CAPACITY];

    public int openCount;

    /** Makes it hold this query alone. */
    public void setOnly(int source, int target, int version, int hops) {
        count = 1;
        sources[0] = source;
        targets[0] = target;
        versions[0] = version;
        maxHops[0] = hops;
        commonEnd = CommonEnd.NONE;
        restOfRun = 0;
    }

    /** Answers the queries that need no search. It has no branch, since nothing predicts which those are. */
    public void screen(Layout layout) {
        long[] haveOutEdges = layout.out().onward().words();
        long[] haveInEdges = layout.in().onward().words();
        long[] upstream = layout.out().leading().words();
        long[] downstream = layout.in().leading().words();
        int left = 0;
        for (int i = 0; i < count; i++) {
            int isUnknown = (sources[i] | targets[i]) >> 31;
            int source = sources[i] & ~isUnknown;
            int target = targets[i] & ~isUnknown;
            int differ = ((source ^ target) | -(source ^ target)) >> 31;
            long mayConnect = bit(haveOutEdges, source)
                    & bit(haveInEdges, target)
                    & (bit(upstream, source) | ~bit(upstream, target))
                    & (bit(downstream, target) | ~bit(downstream, source));
            distances[i] = PointSearch.UNREACHABLE & (differ | isUnknown);
            costs[i] = 0;
            open[left] = i;
            left += (int) mayConnect & differ & 1;
        }
        openCount = left;
    }

    /** How deep this answered query had to look: its distance, or its limit if it found nothing within that. */
    public int depth(int query) {
        return distances[query] == PointSearch.UNREACHABLE && maxHops[query] != PointSearch.ANY_LENGTH
                ? maxHops[query]
                : distances[query];
    }

    /** Only the result's lowest bit counts. */
    private static long bit(long[] set, int vertex) {
        return set[vertex >>> 6] >>> vertex;
    }
}

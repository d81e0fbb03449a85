package dev.hopstream.solver.planner;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexIds;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * What the plain search cost on recent queries, or for those that an index answered, about what it would have.
 * It belongs to one thread at a time.
 */
final class QuerySample {
    /** A search that reads fewer entries than this is too quick to build an index for. */
    private static final int COSTLY = 1000;

    private static final int LONG_DISTANCE = 7;

    /** Earlier queries count for about as much as this many, once others have come. */
    private static final int MEMORY = 256;

    private static final int MOST_PAIRS = 128;
    private static final int MOST_NEW_PAIRS = 16;

    /** By cost: class {@code c} holds the queries that cost from {@code 2^c} entries to under twice that. */
    private final double[] counts = new double[Long.SIZE];

    private final double[] costs = new double[Long.SIZE];
    private double count;
    private double costOfLongPaths;

    /** The ids of the latest costly queries. */
    private final LongArrayList pairs = new LongArrayList(2 * MOST_PAIRS);

    void add(VertexIds ids, int source, int target, int distance, long cost) {
        counts[classOf(cost)]++;
        costs[classOf(cost)] += cost;
        count++;
        if (cost >= COSTLY) {
            costOfLongPaths += distance >= LONG_DISTANCE ? cost : 0;
            if (pairs.size() < MOST_NEW_PAIRS) {
                pairs.add(IdPairs.of(ids.id(source), ids.id(target)));
            }
        }
    }

    /** Takes the other's queries, before which its own fade, and empties it. */
    void takeFrom(QuerySample newer) {
        double kept = MEMORY / (MEMORY + newer.count);
        for (int i = 0; i < Long.SIZE; i++) {
            counts[i] = counts[i] * kept + newer.counts[i];
            costs[i] = costs[i] * kept + newer.costs[i];
        }
        count = count * kept + newer.count;
        costOfLongPaths = costOfLongPaths * kept + newer.costOfLongPaths;
        pairs.addElements(pairs.size(), newer.pairs.elements(), 0, newer.pairs.size());
        pairs.removeElements(0, Math.max(0, pairs.size() - MOST_PAIRS));
        newer.clear();
    }

    void clear() {
        Arrays.fill(counts, 0);
        Arrays.fill(costs, 0);
        count = 0;
        costOfLongPaths = 0;
        pairs.clear();
    }

    long[] costlyPairs() {
        return pairs.toLongArray();
    }

    /** What is spent on queries whose paths are long, which an index may shorten, as a mean over all queries. */
    double meanCostOfLongPaths() {
        return count == 0 ? 0 : costOfLongPaths / count;
    }

    /** What a query would save, on average, if each one past this limit went to an index of this cost. The limit is a power of two. */
    double meanSaving(long limit, double indexCost) {
        double saving = 0;
        for (int i = classOf(limit); i < Long.SIZE; i++) {
            saving += costs[i] - counts[i] * (limit + indexCost);
        }
        return count == 0 ? 0 : saving / count;
    }

    static boolean isWorthIndexing(double meanCost, double meanDistance) {
        return meanCost >= COSTLY && meanDistance >= LONG_DISTANCE;
    }

    private static int classOf(long cost) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(cost | 1);
    }
}

package dev.hopstream.solver.planner;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** The ids of the latest far queries, on which a new index is tried. */
final class RecentPairs {
    private static final int LEAST_KEPT = 1024;

    private final LongArrayList pairs = new LongArrayList();

    /**
     * How many of the first pairs will be dropped next time. Pairs are dropped by whole epochs, since their order
     * within an epoch depends on the threads.
     */
    private int older;

    void addAll(LongArrayList ofEpoch) {
        pairs.addElements(pairs.size(), ofEpoch.elements(), 0, ofEpoch.size());
        if (pairs.size() - older >= LEAST_KEPT) {
            pairs.removeElements(0, older);
            older = pairs.size();
        }
    }

    /** In an order that depends on the pairs alone. */
    long[] shuffled() {
        return pairs.longStream()
                .map(HashCommon::mix)
                .sorted()
                .map(HashCommon::invMix)
                .toArray();
    }
}

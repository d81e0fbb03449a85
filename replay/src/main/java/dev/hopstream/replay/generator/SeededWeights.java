package dev.hopstream.replay.generator;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Random;

/** The weights of a generator's edges. They follow those that the graph came with, so they suit its unit. */
final class SeededWeights {
    private static final int HEAVIEST_MADE = 1000;
    private static final int LEAST_PERCENT = 50;
    private static final int MOST_PERCENT = 300;

    private final Random random;

    /** By edge, as {@link IdPairs} packs it: the weight that it first had. Changes start from that, so weights do not drift. */
    private final Long2IntOpenHashMap usual = new Long2IntOpenHashMap();

    /** Those of the graph's edges, in their order. */
    private final IntArrayList given = new IntArrayList();

    SeededWeights(Random random) {
        this.random = random;
    }

    /** For an edge of a made graph. It is the same both ways, and draws no random number, so the graph is the one without weights. */
    static int made(int from, int to, long seed) {
        long eitherWay = IdPairs.of(Math.min(from, to), Math.max(from, to));
        return 1 + Math.floorMod(HashCommon.murmurHash3(eitherWay + HashCommon.murmurHash3(seed)), HEAVIEST_MADE);
    }

    /** Takes an edge of the graph. Of parallel edges the lightest counts. */
    void give(long edge, int weight) {
        usual.mergeInt(edge, weight, Math::min);
        given.add(weight);
    }

    /** An edge that the graph did not have gets the weight of a random one that it had. */
    int usual(long edge) {
        if (!usual.containsKey(edge)) {
            usual.put(edge, given.getInt(random.nextInt(given.size())));
        }
        return usual.get(edge);
    }

    int changed(long edge) {
        long percent = (long) LEAST_PERCENT + random.nextInt(MOST_PERCENT - LEAST_PERCENT + 1);
        return (int) Math.min(Weights.MOST, Math.round(Math.max(1, usual(edge)) * percent / 100.0));
    }
}

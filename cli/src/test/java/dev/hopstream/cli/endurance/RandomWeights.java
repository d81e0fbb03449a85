package dev.hopstream.cli.endurance;

import java.util.SplittableRandom;

/** Draws weights and limits for one graph, from a mix that its seed chooses. */
final class RandomWeights {
    private final SplittableRandom random;

    /** The usual weights are below this. A low bound makes ties, and a high one makes totals that are too heavy. */
    private final int bound;

    private final int zeroPercent;
    private final int heavyPercent;

    RandomWeights(SplittableRandom random) {
        this.random = random;
        bound = new int[] {2, 10, 10_000, PlainGraph.MOST_WEIGHT / 10}[random.nextInt(4)];
        zeroPercent = new int[] {0, 5, 40}[random.nextInt(3)];
        heavyPercent = new int[] {0, 2, 30}[random.nextInt(3)];
    }

    int next() {
        int draw = random.nextInt(100);
        if (draw < heavyPercent) {
            return PlainGraph.MOST_WEIGHT / random.nextInt(1, 3) - random.nextInt(3);
        }
        return draw < heavyPercent + zeroPercent ? 0 : random.nextInt(1, bound + 1);
    }

    /** About the weight of this many usual edges, or sometimes that and a heavy one. It is never the number that means no limit. */
    int limit(int edges) {
        long heavy = random.nextInt(4) == 0 ? PlainGraph.MOST_WEIGHT - 1 : 0;
        return (int) Math.min(Integer.MAX_VALUE - 1, heavy + random.nextLong((long) edges * bound + 3));
    }
}

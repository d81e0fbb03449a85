package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.Cores;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Computes the length of every arc from those of the edges. A rank's arcs depend only on those of the ranks below it in the tree, so
 * each thread starts at leaves, and goes on to a parent if it has finished that parent's last child. No thread waits for another.
 */
final class Customization {
    private static final int RANKS_PER_TURN = 4096;
    private static final int ARC_COST = 8;

    private final Arcs arcs;
    private final int[] lengths;

    /** By rank. Counting one down publishes the child's lengths to whichever thread takes the parent. */
    private final AtomicIntegerArray childrenLeft;

    private final AtomicInteger nextRank = new AtomicInteger();

    private Customization(Ranks ranks, int[] lengths) {
        this.lengths = lengths;
        arcs = ranks.arcs;
        int[] children = new int[ranks.count()];
        for (int rank = 0; rank < children.length; rank++) {
            if (arcs.parent(rank) != Arcs.NO_PARENT) {
                children[arcs.parent(rank)]++;
            }
        }
        childrenLeft = new AtomicIntegerArray(children);
    }

    /** Takes each way's own edge's length, or {@link Metric#FAR}, and leaves the way's length in its place. */
    static void run(Ranks ranks, int[] lengths, Cores cores) {
        Customization customization = new Customization(ranks, lengths);
        cores.run(cores.count(), thread -> customization.climbFromLeaves());
    }

    /** In entries. */
    static long cost(Ranks ranks) {
        long cost = 0;
        for (int rank = 0; rank < ranks.count(); rank++) {
            long above = ranks.arcs.up.length(rank);
            cost += above * (above - 1) / 2 + ARC_COST * (above + 1);
        }
        return cost;
    }

    private void climbFromLeaves() {
        int count = childrenLeft.length();
        int[] waysByRank = new int[count];
        for (int first = nextRank.getAndAdd(RANKS_PER_TURN);
                first < count;
                first = nextRank.getAndAdd(RANKS_PER_TURN)) {
            Abandonable.check();
            for (int leaf = first; leaf < Math.min(count, first + RANKS_PER_TURN); leaf++) {
                int rank = arcs.down.length(leaf) == 0 ? arcs.parent(leaf) : Arcs.NO_PARENT;
                for (; rank != Arcs.NO_PARENT && childrenLeft.decrementAndGet(rank) == 0; rank = arcs.parent(rank)) {
                    closeTrianglesBelow(rank, waysByRank);
                }
            }
        }
    }

    private void closeTrianglesBelow(int middle, int[] waysByRank) {
        SortedLists up = arcs.up;
        SortedLists down = arcs.down;
        for (int i = up.start(middle); i < up.end(middle); i++) {
            waysByRank[up.ranks[i]] = 2 * up.arcs[i];
        }
        for (int i = down.start(middle); i < down.end(middle); i++) {
            int toLow = lengths[2 * down.arcs[i] + Metric.DOWN];
            int fromLow = lengths[2 * down.arcs[i] + Metric.UP];
            for (int j = up.end(down.ranks[i]) - 1; up.ranks[j] > middle; j--) {
                int top = waysByRank[up.ranks[j]];
                int side = 2 * up.arcs[j];
                lengths[top + Metric.UP] = Math.min(lengths[top + Metric.UP], toLow + lengths[side + Metric.UP]);
                lengths[top + Metric.DOWN] =
                        Math.min(lengths[top + Metric.DOWN], lengths[side + Metric.DOWN] + fromLow);
            }
        }
    }
}

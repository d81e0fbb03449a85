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
    private static final int ARC_COST = 6;

    private final Arcs arcs;
    private final int[] lengths;
    private final int[] lengthsFromAbove;
    private final int downOffset;

    /** By rank. Counting one down publishes the child's lengths to whichever thread takes the parent. */
    private final AtomicIntegerArray childrenLeft;

    private final AtomicInteger nextRank = new AtomicInteger();
    private volatile boolean hasLongArc;

    private Customization(Metric metric, int ranks) {
        arcs = metric.arcs;
        lengths = metric.lengths;
        lengthsFromAbove = metric.lengthsFromAbove;
        downOffset = metric.offset(Metric.DOWN);
        int[] children = new int[ranks];
        for (int rank = 0; rank < ranks; rank++) {
            if (arcs.parent(rank) != Arcs.NO_PARENT) {
                children[arcs.parent(rank)]++;
            }
        }
        childrenLeft = new AtomicIntegerArray(children);
    }

    /** Returns whether any arc is {@link Metric#isLong long}. */
    static boolean run(Metric metric, int ranks, Cores cores) {
        Customization customization = new Customization(metric, ranks);
        cores.run(cores.count(), thread -> customization.takeTurns());
        return customization.hasLongArc;
    }

    /** In entries. */
    static long cost(Ranks ranks) {
        long cost = 0;
        for (int rank = 0; rank < ranks.count(); rank++) {
            long above = ranks.arcs.up.length(rank);
            cost += above * (above - 1) / 4 + ARC_COST * (above + 1);
        }
        return cost;
    }

    private void takeTurns() {
        int count = childrenLeft.length();
        int[] placesBySlot = new int[Slots.COUNT];
        for (int first = nextRank.getAndAdd(RANKS_PER_TURN);
                first < count;
                first = nextRank.getAndAdd(RANKS_PER_TURN)) {
            Abandonable.check();
            climbFromLeaves(first, Math.min(count, first + RANKS_PER_TURN), placesBySlot);
        }
    }

    private void climbFromLeaves(int first, int end, int[] placesBySlot) {
        for (int leaf = first; leaf < end; leaf++) {
            int rank = arcs.down.length(leaf) == 0 ? arcs.parent(leaf) : Arcs.NO_PARENT;
            for (; rank != Arcs.NO_PARENT && childrenLeft.decrementAndGet(rank) == 0; rank = arcs.parent(rank)) {
                closeTrianglesBelow(rank, placesBySlot);
            }
        }
    }

    private void closeTrianglesBelow(int middle, int[] placesBySlot) {
        SortedLists up = arcs.up;
        SortedLists down = arcs.down;
        char[] slots = arcs.slots.ofHigher;
        for (int place = up.start(middle), end = up.end(middle); place < end; place++) {
            placesBySlot[slots[place]] = place;
        }
        for (int place = down.start(middle), end = down.end(middle); place < end; place++) {
            int twin = down.twins[place];
            int fromLow = lengths[twin];
            int toLow = lengths[downOffset + twin];
            lengthsFromAbove[place] = fromLow;
            lengthsFromAbove[downOffset + place] = toLow;
            if (Metric.isLong(fromLow) || Metric.isLong(toLow)) {
                hasLongArc = true;
            }
            for (int side = twin + 1, last = up.end(down.ranks[place]); side < last; side++) {
                int top = placesBySlot[slots[side]];
                lengths[top] = Math.min(lengths[top], toLow + lengths[side]);
                lengths[downOffset + top] = Math.min(lengths[downOffset + top], lengths[downOffset + side] + fromLow);
            }
        }
    }
}

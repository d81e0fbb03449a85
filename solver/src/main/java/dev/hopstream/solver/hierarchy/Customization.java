package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.layout.Delta;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Computes the arcs of some ranks and of all their ancestors afresh, from the lengths of the edges. A rank's arcs depend only on those of the ranks below it in
 * the tree. So each thread starts at one of the given ranks, and goes on to a parent only if it has finished that parent's last pending child. No thread waits for another.
 */
final class Customization {
    private static final int STARTS_PER_TURN = 64;
    private static final int ARC_COST = 4;
    private static final VarHandle COUNTS = MethodHandles.arrayElementVarHandle(int[].class);

    private final Arcs arcs;
    private final int[] lengths;
    private final int[] lengthsFromAbove;
    private final int @Nullable [] weights;
    private final int downOffset;

    /**
     * By rank, how many children it waits for, and one more if it is a start. Counting one down publishes the child's lengths to
     * whichever thread takes the parent. It is 0 between runs.
     */
    private final int[] awaited;

    private final IntArrayList starts = new IntArrayList();
    private final AtomicInteger nextStart = new AtomicInteger();
    private volatile boolean hasMetLongArc;

    /** The arrays are a {@link Metric}'s. Without weights it can run only once, while the lengths are still the edges' own. */
    Customization(Arcs arcs, int ranks, int[] lengths, int[] lengthsFromAbove, int @Nullable [] weights) {
        this.arcs = arcs;
        this.lengths = lengths;
        this.lengthsFromAbove = lengthsFromAbove;
        this.weights = weights;
        downOffset = arcs.capacity;
        awaited = new int[ranks];
    }

    /** The rough cost of a run after a burst, in entries. */
    static long cost(Ranks ranks) {
        long cost = 0;
        for (int rank = 0; rank < ranks.count(); rank++) {
            long above = ranks.arcs.up.length(rank);
            cost += above * (above - 1) / 4 + ARC_COST * (above + 1);
        }
        return cost;
    }

    /** Has the next run take in this rank and its ancestors. The arcs must keep their shape until then. */
    void include(int start) {
        if (awaited[start] == 0) {
            starts.add(start);
            int rank = start;
            while (rank != Arcs.NO_PARENT && awaited[rank]++ == 0) {
                rank = arcs.parent(rank);
            }
        }
    }

    /** Returns whether any run has met a {@link Metric#isLong long} arc. */
    boolean run(Cores cores) {
        nextStart.set(0);
        cores.run(cores.count(), thread -> takeTurns());
        starts.clear();
        starts.trim(Delta.EPOCH);
        return hasMetLongArc;
    }

    private void takeTurns() {
        int[] placesBySlot = new int[Slots.COUNT];
        for (int first = nextStart.getAndAdd(STARTS_PER_TURN);
                first < starts.size();
                first = nextStart.getAndAdd(STARTS_PER_TURN)) {
            Abandonable.check();
            for (int i = first; i < Math.min(starts.size(), first + STARTS_PER_TURN); i++) {
                climbFrom(starts.getInt(i), placesBySlot);
            }
        }
    }

    private void climbFrom(int start, int[] placesBySlot) {
        for (int rank = start; rank != Arcs.NO_PARENT && isLastAt(rank); rank = arcs.parent(rank)) {
            beginRow(rank, placesBySlot);
            closeTrianglesBelow(rank, placesBySlot);
        }
    }

    /** The last to come needs no atomic step. */
    private boolean isLastAt(int rank) {
        if ((int) COUNTS.getAcquire(awaited, rank) > 1 && (int) COUNTS.getAndAdd(awaited, rank, -1) > 1) {
            return false;
        }
        awaited[rank] = 0;
        return true;
    }

    private void beginRow(int rank, int[] placesBySlot) {
        int[] edges = weights != null ? weights : lengths;
        for (int place = arcs.up.start(rank), end = arcs.up.end(rank); place < end; place++) {
            placesBySlot[arcs.slots.ofHigher[place]] = place;
            lengths[place] = edges[place];
            lengths[downOffset + place] = edges[downOffset + place];
        }
    }

    private void closeTrianglesBelow(int middle, int[] placesBySlot) {
        SortedLists up = arcs.up;
        SortedLists down = arcs.down;
        char[] slots = arcs.slots.ofHigher;
        for (int place = down.start(middle), end = down.end(middle); place < end; place++) {
            int twin = down.twins[place];
            int fromLow = lengths[twin];
            int toLow = lengths[downOffset + twin];
            lengthsFromAbove[place] = fromLow;
            lengthsFromAbove[downOffset + place] = toLow;
            if (Metric.isLong(fromLow) || Metric.isLong(toLow)) {
                hasMetLongArc = true;
            }
            for (int side = twin + 1, last = up.end(down.ranks[place]); side < last; side++) {
                int top = placesBySlot[slots[side]];
                lengths[top] = Math.min(lengths[top], toLow + lengths[side]);
                lengths[downOffset + top] = Math.min(lengths[downOffset + top], lengths[downOffset + side] + fromLow);
            }
        }
    }
}

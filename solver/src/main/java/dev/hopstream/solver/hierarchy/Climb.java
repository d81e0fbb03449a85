package dev.hopstream.solver.hierarchy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** One thread's walk up the tree from one end of a query, which passes distances on along the arcs of one sense. It needs no queue. */
final class Climb {
    /** The lists of this many ranks at the start are seldom in the cache. */
    private static final int FETCHED_RANKS = 32;

    /** By slot, the distances of the ranks just ahead. Between climbs every cell is {@link Metric#FAR}. */
    final int[] totals = new int[Slots.COUNT];

    /** The start and its ancestors, lowest first, and the distance of each that it has left. */
    int[] ranks = new int[1 << 8];

    int[] distances = new int[ranks.length];
    int size;

    /** How many arcs it has followed. */
    long followed;

    /** Only written: it keeps alive the loads that fetch lists ahead of their use. */
    int prefetched;

    private final Arcs arcs;
    private final SortedLists up;
    private final char[] slots;
    private final int offset;
    private int left;

    Climb(Arcs arcs, int sense) {
        this.arcs = arcs;
        up = arcs.up;
        slots = arcs.slots.ofHigher;
        offset = sense * arcs.capacity;
        Arrays.fill(totals, Metric.FAR);
    }

    /** The caller must then have it leave every rank, which resets the totals. */
    void start(int first, int[] lengths) {
        int count = 0;
        for (int rank = first; rank != Arcs.NO_PARENT; rank = arcs.parent(rank)) {
            if (count == ranks.length) {
                ranks = Arrays.copyOf(ranks, 2 * count);
                distances = new int[ranks.length];
            }
            ranks[count++] = rank;
        }
        int touched = 0;
        for (int i = 0; i < Math.min(count, FETCHED_RANKS); i++) {
            int place = up.start(ranks[i]);
            touched += slots[place] + lengths[offset + place];
        }
        prefetched = touched;
        totals[arcs.slots.of(first)] = 0;
        size = count;
        left = 0;
        followed = 0;
    }

    /** Leaves all but the highest few of its ranks. Those with a distance under the bound pass it on to their higher neighbours. */
    void leaveAllBut(int highest, int bound, int[] lengths) {
        while (left < size - highest) {
            if (left + 3 < size - highest && up.length(ranks[left]) == up.length(ranks[left + 3]) + 3) {
                leaveFour(bound, lengths);
            } else {
                leaveOne(bound, lengths);
            }
        }
    }

    /** Whether it has left a rank whose distance is long enough to have passed for {@link Metric#FAR} further on. */
    boolean hasGoneFar() {
        for (int i = 0; i < size; i++) {
            if (Metric.isLong(distances[i])) {
                return true;
            }
        }
        return false;
    }

    /** The ranks of a shortest path from this one down to the start. Each is followed by its distance. */
    IntArrayList wayDownFrom(int peak, int[] lengths) {
        IntArrayList way = new IntArrayList();
        for (int i = size - 1; i >= 0; i--) {
            if (way.isEmpty()
                    ? ranks[i] == peak
                    : leadsOn(ranks[i], way.peekInt(1), way.topInt() - distances[i], lengths)) {
                way.add(ranks[i]);
                way.add(distances[i]);
            }
        }
        return way;
    }

    private void leaveOne(int bound, int[] lengths) {
        int rank = ranks[left];
        int here = take(arcs.slots.of(rank), Metric.FAR);
        if (here < bound) {
            int[] totals = this.totals;
            for (int place = up.start(rank), end = up.end(rank); place < end; place++) {
                int slot = slots[place];
                totals[slot] = Math.min(totals[slot], here + lengths[offset + place]);
            }
            followed += up.length(rank);
        }
    }

    /** In a cut, each rank's list is its parent and then that parent's list. Four such lists in one loop take half as long as in four. */
    private void leaveFour(int bound, int[] lengths) {
        int start = up.start(ranks[left]);
        int count = up.length(ranks[left + 3]);
        int rowA = offset + start;
        int rowB = offset + up.start(ranks[left + 1]);
        int rowC = offset + up.start(ranks[left + 2]);
        int rowD = offset + up.start(ranks[left + 3]);
        int a = take(arcs.slots.of(ranks[left]), Metric.FAR);
        int b = take(slots[start], a + lengths[rowA]);
        int c = take(slots[start + 1], Math.min(a + lengths[rowA + 1], b + lengths[rowB]));
        int d = take(
                slots[start + 2], Math.min(Math.min(a + lengths[rowA + 2], b + lengths[rowB + 1]), c + lengths[rowC]));
        if (Math.min(Math.min(a, b), Math.min(c, d)) < bound) {
            int[] totals = this.totals;
            for (int i = 0; i < count; i++) {
                int slot = slots[start + 3 + i];
                int first = Math.min(a + lengths[rowA + 3 + i], b + lengths[rowB + 2 + i]);
                int second = Math.min(c + lengths[rowC + 1 + i], d + lengths[rowD + i]);
                totals[slot] = Math.min(totals[slot], Math.min(first, second));
            }
            followed += 4L * count;
        }
    }

    /** Notes the next rank's distance, which is that in its slot unless this other is less, and clears the slot. */
    private int take(int slot, int other) {
        int distance = Math.min(totals[slot], other);
        totals[slot] = Metric.FAR;
        distances[left++] = distance;
        return distance;
    }

    private boolean leadsOn(int low, int high, int length, int[] lengths) {
        int place = length < 0 ? -1 : up.placeOf(low, high);
        return place >= 0 && lengths[offset + place] == length;
    }
}

package dev.hopstream.solver.hierarchy;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Answers a run of queries that share an end. It climbs once from that end. A rank's distance then follows from those of its higher neighbours, so
 * each query works down to its other end from the lowest ancestor whose distance is known. It belongs to one thread, and takes 4 bytes a rank.
 */
final class SharedClimb {
    /** How many arcs and ranks the last call has been through. */
    long followed;

    long visited;

    /** As {@link Climb#hasGoneFar}, for the run so far. */
    boolean hasGoneFar;

    private final Arcs arcs;

    /** By rank, its distance plus one, or 0 if that is not known. */
    private final int[] known;

    private final IntArrayList knownRanks = new IntArrayList();
    private final int[] totals = new int[Slots.COUNT];
    private int offset;

    SharedClimb(Arcs arcs, int ranks) {
        this.arcs = arcs;
        known = new int[ranks];
    }

    /** Forgets the last run. The climb is of this sense. */
    void start(int end, Climb climb, int sense, int[] lengths) {
        for (int i = 0; i < knownRanks.size(); i++) {
            known[knownRanks.getInt(i)] = 0;
        }
        knownRanks.clear();
        offset = (1 - sense) * arcs.capacity;
        climb.start(end, lengths);
        climb.leaveAllBut(0, Metric.FAR, lengths);
        hasGoneFar = climb.hasGoneFar();
        followed = climb.followed;
        visited = climb.size;
        for (int i = climb.size - 1; i >= 0; i--) {
            knownRanks.add(climb.ranks[i]);
            settle(climb.ranks[i], climb.distances[i], lengths);
        }
    }

    /** The distance between the shared end and this rank, or {@link Metric#FAR}. */
    int distance(int end, int[] lengths) {
        followed = 0;
        int first = knownRanks.size();
        int rank = end;
        for (; rank != Arcs.NO_PARENT && known[rank] == 0; rank = arcs.parent(rank)) {
            knownRanks.add(rank);
        }
        visited = knownRanks.size() - first + 1L;
        if (rank != Arcs.NO_PARENT && rank != end) {
            recall(rank);
        }
        for (int i = knownRanks.size() - 1; i >= first; i--) {
            settle(knownRanks.getInt(i), Metric.FAR, lengths);
        }
        return known[end] - 1;
    }

    /** Puts the distances of the rank and its higher neighbours into their slots. */
    private void recall(int rank) {
        totals[arcs.slots.of(rank)] = known[rank] - 1;
        for (int place = arcs.up.start(rank), end = arcs.up.end(rank); place < end; place++) {
            totals[arcs.slots.ofHigher[place]] = known[arcs.up.ranks[place]] - 1;
        }
        followed += arcs.up.length(rank);
    }

    private void settle(int rank, int fromBelow, int[] lengths) {
        char[] slots = arcs.slots.ofHigher;
        int distance = fromBelow;
        for (int place = arcs.up.start(rank), end = arcs.up.end(rank); place < end; place++) {
            distance = Math.min(distance, totals[slots[place]] + lengths[offset + place]);
        }
        totals[arcs.slots.of(rank)] = distance;
        known[rank] = distance + 1;
        hasGoneFar |= Metric.isLong(distance);
        followed += arcs.up.length(rank);
    }
}

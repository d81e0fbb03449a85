package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.index.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The hierarchy's shape, which knows nothing of direction or length. Vertices go by their ranks. The ends of every edge
 * have an arc between them, and the higher neighbours of any one vertex all have arcs between them. So they lie on the
 * way up from that vertex through each one's <em>parent</em>, its lowest higher neighbour.
 */
final class Arcs {
    static final int NO_PARENT = Integer.MAX_VALUE;

    /** The least room for new arcs, so that a small graph can take new edges too. */
    private static final int LEAST_ROOM = 4096;

    private static final int LOOK_UP_COST = 16;
    private static final int INSERT_COST = 64;

    final SortedLists up;
    final SortedLists down;
    final int capacity;

    private final IntArrayList owed = new IntArrayList();
    private final IntArrayList freed = new IntArrayList();
    private final int countAtFirst;
    private int numbered;

    /** The rows hold each rank's higher neighbours, sorted. There is room for a quarter more arcs. */
    Arcs(Rows higher) {
        countAtFirst = higher.edges();
        up = new SortedLists(higher);
        down = new SortedLists(higher.reversed());
        capacity = higher.edges() + higher.edges() / 4 + LEAST_ROOM;
        for (int low = 0; low < higher.vertices(); low++) {
            for (int i = higher.starts[low]; i < higher.starts[low + 1]; i++) {
                insert(low, higher.neighbours[i]);
            }
        }
    }

    boolean isNearlyFull() {
        return capacity - numbered + freed.size() < (capacity - countAtFirst) / 3;
    }

    int parent(int rank) {
        return up.start(rank) == up.end(rank) ? NO_PARENT : up.ranks[up.start(rank)];
    }

    boolean areJoined(int one, int other) {
        return up.arc(Math.min(one, other), Math.max(one, other)) >= 0;
    }

    /**
     * Makes an arc between two ranks, and the further arcs that keep each rank's higher neighbours joined. Returns
     * false if room or budget runs out, and the arcs must then not be used again.
     */
    boolean join(int one, int other, Budget budget) {
        owed.clear();
        owed.add(Math.max(one, other));
        boolean grew = true;
        for (int rank = Math.min(one, other); grew && !owed.isEmpty(); rank = parent(rank)) {
            grew = false;
            long cost = (long) LOOK_UP_COST * owed.size();
            for (int i = 0; i < owed.size(); i++) {
                if (up.arc(rank, owed.getInt(i)) < 0) {
                    if (numbered == capacity && freed.isEmpty()) {
                        return false;
                    }
                    cost += INSERT_COST + insert(rank, owed.getInt(i));
                    grew = true;
                }
            }
            if (!budget.charge(cost)) {
                return false;
            }
            owed.clear();
            owed.addElements(0, up.ranks, up.start(rank) + 1, up.end(rank) - up.start(rank) - 1);
        }
        return true;
    }

    /**
     * Removes the arcs from this rank to its higher neighbours. The rank must have no lower neighbour, and the length
     * of those arcs must be {@link Metric#FAR} in every metric. The arcs among its neighbours stay.
     */
    void removeAllAbove(int rank) {
        while (up.length(rank) > 0) {
            int high = up.ranks[up.end(rank) - 1];
            freed.add(up.remove(rank, high));
            down.remove(high, rank);
        }
    }

    /** Returns how many entries it moved. */
    private int insert(int low, int high) {
        int arc = freed.isEmpty() ? numbered++ : freed.popInt();
        return up.insert(low, high, arc) + down.insert(high, low, arc);
    }
}

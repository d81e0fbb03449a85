package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.index.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * The hierarchy's shape, which knows nothing of direction or length. Vertices go by their ranks. The ends of every edge
 * have an arc between them, and the higher neighbours of any one vertex all have arcs between them. So they lie on the
 * way up from that vertex through each one's <em>parent</em>, its lowest higher neighbour.
 */
final class Arcs {
    static final int NO_PARENT = Integer.MAX_VALUE;

    /** The least room for new arcs, so that a small graph can take new edges too. */
    private static final int LEAST_ROOM = 1 << 14;

    private static final int LOOK_UP_COST = 4;
    private static final int INSERT_COST = 64;
    private static final int MOVE_COST = 4;

    final SortedLists up;
    final SortedLists down;
    final Slots slots;

    /** How many places each of the two kinds of list has. */
    final int capacity;

    private final int[] parents;
    private final IntArrayList owed = new IntArrayList();

    /** The arcs of a join that the lists of lower neighbours have yet to get, as pairs of the high end and the low. */
    private final LongArrayList made = new LongArrayList();

    /** The rows hold each rank's higher neighbours, sorted. There is room for a quarter more arcs. */
    Arcs(Rows higher) {
        capacity = higher.edges() + higher.edges() / 4 + LEAST_ROOM;
        int[] twinsOfUp = new int[capacity];
        int[] twinsOfDown = new int[capacity];
        Rows lower = higher.reversed();
        up = new SortedLists(higher, twinsOfUp, twinsOfDown);
        down = new SortedLists(lower, twinsOfDown, twinsOfUp);
        for (int place = 0; place < higher.edges(); place++) {
            pair(place, lower.starts[higher.neighbours[place]]++);
        }
        slots = new Slots(up, down, higher.vertices());
        up.addFollower(slots);
        parents = new int[higher.vertices()];
        Arrays.setAll(parents, this::lowestAbove);
    }

    boolean isNearlyFull() {
        return up.isNearlyFull() || down.isNearlyFull();
    }

    int parent(int rank) {
        return parents[rank];
    }

    boolean areJoined(int one, int other) {
        return up.placeOf(Math.min(one, other), Math.max(one, other)) >= 0;
    }

    /**
     * Makes an arc between two ranks, and the further arcs that keep each rank's higher neighbours joined. Returns
     * false if room or budget runs out, and the arcs must then not be used again.
     */
    boolean join(int one, int other, Budget budget) {
        made.clear();
        owed.clear();
        owed.add(Math.max(one, other));
        for (int rank = Math.min(one, other); !owed.isEmpty(); rank = parent(rank)) {
            long cost = (long) LOOK_UP_COST * (owed.size() + up.length(rank));
            keepOwedThatAreNew(rank);
            if (!budget.charge(cost + (long) INSERT_COST * owed.size()) || !up.makeRoom(rank, owed.size(), budget)) {
                return false;
            }
            if (!owed.isEmpty()) {
                insertOwedAbove(rank);
            }
        }
        return made.isEmpty() || (insertMadeBelow(budget) && partSlots(budget));
    }

    /**
     * Removes the arcs from this rank to its higher neighbours. The rank must have no lower neighbour, and the length
     * of those arcs must be {@link Metric#FAR}. The arcs among its neighbours stay.
     */
    void removeAllAbove(int rank) {
        while (up.length(rank) > 0) {
            int place = up.end(rank) - 1;
            down.remove(up.ranks[place], up.twins[place]);
            up.remove(rank, place);
        }
        parents[rank] = NO_PARENT;
    }

    private void keepOwedThatAreNew(int rank) {
        int kept = 0;
        for (int i = 0, place = up.start(rank); i < owed.size(); i++) {
            place = up.seek(place, up.end(rank), owed.getInt(i));
            if (place == up.end(rank) || up.ranks[place] != owed.getInt(i)) {
                owed.set(kept++, owed.getInt(i));
            }
        }
        owed.size(kept);
    }

    /** The parent is then owed all the rank's other higher neighbours. */
    private void insertOwedAbove(int low) {
        up.insert(low, owed.elements(), owed.size());
        parents[low] = lowestAbove(low);
        for (int i = 0; i < owed.size(); i++) {
            made.add(IdPairs.of(owed.getInt(i), low));
        }
        owed.clear();
        owed.addElements(0, up.ranks, up.start(low) + 1, up.length(low) - 1);
    }

    /** These lists can be long, so each takes all its new arcs in one merge. */
    private boolean insertMadeBelow(Budget budget) {
        LongArrays.unstableSort(made.elements(), 0, made.size());
        for (int next = 0; next < made.size(); ) {
            int high = IdPairs.from(made.getLong(next));
            owed.clear();
            while (next < made.size() && IdPairs.from(made.getLong(next)) == high) {
                owed.add(IdPairs.to(made.getLong(next++)));
            }
            if (!budget.charge((long) MOVE_COST * down.length(high)) || !down.makeRoom(high, owed.size(), budget)) {
                return false;
            }
            down.insert(high, owed.elements(), owed.size());
            for (int i = 0; i < owed.size(); i++) {
                pair(up.placeOf(owed.getInt(i), high), down.placeOf(high, owed.getInt(i)));
            }
        }
        return true;
    }

    private boolean partSlots(Budget budget) {
        for (int i = 0; i < made.size(); i++) {
            int low = IdPairs.to(made.getLong(i));
            if (slots.of(low) == slots.of(IdPairs.from(made.getLong(i)))
                    && !(slots.change(low)
                            && budget.charge((long) LOOK_UP_COST * (up.length(low) + down.length(low))))) {
                return false;
            }
        }
        return true;
    }

    private void pair(int upPlace, int downPlace) {
        up.twins[upPlace] = downPlace;
        down.twins[downPlace] = upPlace;
    }

    private int lowestAbove(int rank) {
        return up.length(rank) == 0 ? NO_PARENT : up.ranks[up.start(rank)];
    }
}

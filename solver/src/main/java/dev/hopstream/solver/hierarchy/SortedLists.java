package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.index.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * For each rank, the other ends of its arcs in rising order. An arc has one <em>place</em> in the list of its low end, and one in that of its high
 * end. Each is the other's <em>twin</em>. Whoever keeps an array by place hears of every move.
 */
final class SortedLists {
    /** Keeps arrays in step with the lists. */
    interface Follower {
        void moved(int from, int to);

        /** The place has a new arc. */
        void filled(int place);
    }

    private static final int PACK_COST = 2;

    final int[] ranks;
    final int[] twins;

    /** A rank's list runs from {@code bounds[2 * rank]} up to {@code bounds[2 * rank + 1]}. */
    private final int[] bounds;

    private final int[] limits;
    private final int[] twinsOfTwins;
    private final List<Follower> followers = new ArrayList<>();
    private final int roomAtFirst;
    private int arcs;

    /** The places from here on belong to no list. The very last never does, so it can stand for a twin that is yet to come. */
    private int used;

    /** The caller fills both arrays of twins, which are as long as there are places. */
    SortedLists(Rows rows, int[] twins, int[] twinsOfTwins) {
        this.twins = twins;
        this.twinsOfTwins = twinsOfTwins;
        bounds = new int[2 * rows.vertices()];
        limits = Arrays.copyOfRange(rows.starts, 1, rows.vertices() + 1);
        Arrays.setAll(bounds, i -> rows.starts[(i + 1) / 2]);
        arcs = rows.edges();
        used = arcs;
        roomAtFirst = twins.length - arcs;
        ranks = Arrays.copyOf(rows.neighbours, twins.length);
    }

    void addFollower(Follower follower) {
        followers.add(follower);
    }

    /** Always a place within the arrays, even for an empty list. */
    int start(int rank) {
        return bounds[2 * rank];
    }

    int end(int rank) {
        return bounds[2 * rank + 1];
    }

    int length(int rank) {
        return end(rank) - start(rank);
    }

    /** The first place from {@code from} up to {@code to} that holds this rank or a higher one. It is quick if that is near the start. */
    int seek(int from, int to, int rank) {
        int place = from;
        int step = 1;
        for (; place + step <= to && ranks[place + step - 1] < rank; step *= 2) {
            place += step;
        }
        for (step /= 2; step > 0; step /= 2) {
            place += place + step <= to && ranks[place + step - 1] < rank ? step : 0;
        }
        return place;
    }

    /** The place of the arc between the two, or -1. */
    int placeOf(int rank, int other) {
        int place = seek(start(rank), end(rank), other);
        return place < end(rank) && ranks[place] == other ? place : -1;
    }

    boolean isNearlyFull() {
        return ranks.length - arcs < roomAtFirst / 3;
    }

    /** Sees that the rank's list can take this many more arcs. Returns false if there is no room, or no budget to make it. */
    boolean makeRoom(int rank, int more, Budget budget) {
        int length = length(rank);
        if (end(rank) + more <= limits[rank]) {
            return true;
        }
        int room = length + more + length / 4 + 1;
        if (used + room >= ranks.length) {
            // With less to gain, packing would soon be needed again.
            if (ranks.length - arcs <= room + roomAtFirst / 8
                    || !budget.charge((long) PACK_COST * (arcs + limits.length))) {
                return false;
            }
            pack();
        }
        moveToEnd(rank, room);
        return true;
    }

    /** Merges in these ranks, which rise, are new and have room. The caller gives each its twin. */
    void insert(int rank, int[] others, int count) {
        int old = end(rank) - 1;
        int place = old + count;
        bounds[2 * rank + 1] += count;
        arcs += count;
        for (int next = count - 1; next >= 0; place--) {
            if (old >= start(rank) && ranks[old] > others[next]) {
                move(old--, place);
            } else {
                ranks[place] = others[next--];
                twins[place] = twinsOfTwins.length - 1;
                for (int i = 0; i < followers.size(); i++) {
                    followers.get(i).filled(place);
                }
            }
        }
    }

    void remove(int rank, int place) {
        bounds[2 * rank + 1]--;
        arcs--;
        for (int hole = place; hole < end(rank); hole++) {
            move(hole + 1, hole);
        }
    }

    /** Closes the gaps that moved lists have left, and leaves no list any spare room. */
    private void pack() {
        long[] byStart = new long[limits.length];
        Arrays.setAll(byStart, rank -> IdPairs.of(start(rank), rank));
        Arrays.sort(byStart);
        used = 0;
        for (long list : byStart) {
            moveToEnd(IdPairs.to(list), length(IdPairs.to(list)));
        }
    }

    private void moveToEnd(int rank, int room) {
        int length = length(rank);
        for (int i = 0; i < length && start(rank) != used; i++) {
            move(start(rank) + i, used + i);
        }
        bounds[2 * rank] = used;
        bounds[2 * rank + 1] = used + length;
        used += room;
        limits[rank] = used;
    }

    private void move(int from, int to) {
        ranks[to] = ranks[from];
        twins[to] = twins[from];
        twinsOfTwins[twins[to]] = to;
        for (int i = 0; i < followers.size(); i++) {
            followers.get(i).moved(from, to);
        }
    }
}

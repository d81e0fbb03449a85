package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * The length of each arc at one version, each way: that of the shortest path between its ends through lower ranks alone.
 * An arc's way up is {@code lengths[2 * arc]}, and its way down the next.
 *
 * <p>A length is 1 if the edge is there, and otherwise the least over the arc's <em>lower triangles</em>. A change can
 * so affect only arcs with a higher low end, and is passed on in that order. A new arc is {@link #FAR} at every earlier
 * version, or it would have been there already.
 */
final class Metric {
    static final int FAR = Integer.MAX_VALUE / 4;
    static final int UP = 0;
    static final int DOWN = 1;

    private static final int WAY_COST = 48;
    private static final int TRIANGLE_COST = 2;
    private static final int MERGE_COST = 1;

    final int[] lengths;
    final WriteLog writes = new WriteLog();

    /** The cost of all its repairs, in entries. */
    long cost;

    private final Arcs arcs;

    /** Ways that have changed, or may have to, as {@link #way} packs them. */
    private final LongHeapPriorityQueue pending = new LongHeapPriorityQueue(1 << 12);

    /** Whether the pending ways have become shorter, or else may have to become longer. */
    private boolean shortening;

    Metric(Ranks ranks, Layout layout) {
        arcs = ranks.arcs;
        lengths = new int[2 * arcs.capacity];
        Arrays.fill(lengths, FAR);
        IntArrayList targets = new IntArrayList();
        for (int source = 0; source < layout.ids().size(); source++) {
            layout.out().neighbours(source, 0, targets);
            for (int i = 0; i < targets.size(); i++) {
                if (targets.getInt(i) != source) {
                    lengths[indexOf(way(ranks.of(source), ranks.of(targets.getInt(i))))] = 1;
                }
            }
        }
        for (int low = 0; low < ranks.count(); low++) {
            Abandonable.check();
            closeTrianglesAbove(low);
        }
    }

    /** One way along an arc, packed so that ways sort by their low end. */
    static long way(int from, int to) {
        return way(Math.min(from, to), Math.max(from, to), from < to ? UP : DOWN);
    }

    /** Any number of adds may be repaired together, or any number of deletes, but not both. */
    void addEdge(long edge) {
        set(indexOf(edge), 1);
        shortening = true;
        pending.enqueue(edge);
    }

    /** Queues the way of a deleted edge. A triangle is at least 2 long, so a pending way of length 1 is always a deleted edge. */
    void deleteEdge(long edge) {
        shortening = false;
        pending.enqueue(edge);
    }

    boolean isRepaired() {
        return pending.isEmpty();
    }

    /** Passes changes on until none is pending, or the cost has reached the limit. */
    void repair(long limit) {
        while (!pending.isEmpty() && cost < limit) {
            long way = takePending();
            int index = indexOf(way);
            int before = lengths[index];
            set(index, shortening ? before : shortestTriangle(way, before));
            if (shortening || lengths[index] > before) {
                passOn(way, before, shortening);
            }
            cost += WAY_COST;
        }
    }

    /** Goes over the arcs that have this way in a lower triangle, and queues those that it shortens or that relied on it. */
    private void passOn(long way, int length, boolean shortened) {
        int low = low(way);
        int high = high(way);
        int sense = sense(way);
        SortedLists up = arcs.up;
        SortedLists across = arcs.down;
        int place = across.start(high);
        cost += (long) TRIANGLE_COST * up.length(low);
        for (int i = up.start(low), end = up.end(low); i < end; i++) {
            int third = up.ranks[i];
            if (third == high) {
                across = up;
                place = up.start(high);
                continue;
            }
            place = across.seek(place, across.end(high), third);
            int thirdSense = third < high ? sense : 1 - sense;
            int index = 2 * across.arcs[place++] + thirdSense;
            int through = length + lengths[2 * up.arcs[i] + 1 - sense];
            if (shortened ? through < lengths[index] : through == lengths[index]) {
                set(index, through);
                pending.enqueue(way(Math.min(third, high), Math.max(third, high), thirdSense));
            }
        }
    }

    /** Stops at a triangle as short as the bound, since none is shorter. With lengths in whole hops there often is one. */
    private int shortestTriangle(long way, int bound) {
        SortedLists down = arcs.down;
        int sense = sense(way);
        int first = down.start(low(way));
        int otherFirst = down.start(high(way));
        int other = down.seek(otherFirst, down.end(high(way)), low(way)) - 1;
        int shortest = FAR;
        int one = down.end(low(way)) - 1;
        cost += (long) MERGE_COST * (one + other);
        while (one >= first && other >= otherFirst && shortest > bound) {
            int rank = down.ranks[one];
            int otherRank = down.ranks[other];
            if (rank == otherRank) {
                shortest = Math.min(
                        shortest, lengths[2 * down.arcs[one] + 1 - sense] + lengths[2 * down.arcs[other] + sense]);
            }
            one -= rank >= otherRank ? 1 : 0;
            other -= otherRank >= rank ? 1 : 0;
        }
        cost -= (long) MERGE_COST * (one + other);
        return shortest;
    }

    private void closeTrianglesAbove(int low) {
        SortedLists up = arcs.up;
        for (int i = up.start(low); i < up.end(low); i++) {
            int middle = up.ranks[i];
            int toMiddle = 2 * up.arcs[i];
            int place = up.start(middle);
            for (int j = i + 1; j < up.end(low); j++) {
                place = up.seek(place, up.end(middle), up.ranks[j]);
                int top = 2 * up.arcs[place++];
                int toHigh = 2 * up.arcs[j];
                lengths[top + UP] = Math.min(lengths[top + UP], lengths[toMiddle + DOWN] + lengths[toHigh + UP]);
                lengths[top + DOWN] = Math.min(lengths[top + DOWN], lengths[toHigh + DOWN] + lengths[toMiddle + UP]);
            }
        }
    }

    private void set(int index, int length) {
        if (lengths[index] != length) {
            writes.add(index, lengths[index] ^ length);
            lengths[index] = length;
        }
    }

    private long takePending() {
        long way = pending.dequeueLong();
        while (!pending.isEmpty() && pending.firstLong() == way) {
            pending.dequeueLong();
        }
        return way;
    }

    private int indexOf(long way) {
        return 2 * arcs.up.arc(low(way), high(way)) + sense(way);
    }

    private static long way(int low, int high, int sense) {
        return ((long) low << Integer.SIZE) | ((long) high << 1) | sense;
    }

    private static int low(long way) {
        return (int) (way >>> Integer.SIZE);
    }

    private static int high(long way) {
        return (int) way >>> 1;
    }

    private static int sense(long way) {
        return (int) way & 1;
    }
}

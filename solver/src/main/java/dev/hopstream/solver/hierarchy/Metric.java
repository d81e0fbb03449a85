package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntMaps;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The length of each arc at one version, each way: that of the shortest path between its ends through lower ranks alone.
 * An arc's way up is {@code lengths[2 * arc]}, and its way down the next.
 *
 * <p>A length is the least of the edge's own, which is its weight or else 1, and those of the arc's <em>lower triangles</em>. A change can
 * so affect only arcs with a higher low end, and is passed on in that order. A new arc is {@link #FAR} at every earlier
 * version, or it would have been there already.
 */
final class Metric {
    /** There is no such path, or it is too long to be an answer. Two of these add up without overflow. */
    static final int FAR = Weights.MOST + 1;

    static final int UP = 0;
    static final int DOWN = 1;

    private static final int WAY_COST = 48;
    private static final int TRIANGLE_COST = 2;
    private static final int MERGE_COST = 1;

    final int[] lengths;
    final WriteLog writes = new WriteLog();

    /** The cost of all its repairs, in entries. */
    long cost;

    /** What {@link #computeAfresh} costs, as it was at first. It is 0 without weights, where no memory is set aside for that. */
    final long afreshCost;

    private final Ranks ranks;
    private final Arcs arcs;

    /** The length of each way's own edge. Without weights it needs no array: an edge is there if the way's length is 1, since a triangle's is more. */
    private final int @Nullable [] weights;

    /** Ways that have changed, or may have to, as {@link #way} packs them. */
    private final LongHeapPriorityQueue pending = new LongHeapPriorityQueue(1 << 12);

    /** Whether the pending ways have become shorter, or else may have to become longer. */
    private boolean shortening;

    Metric(Ranks ranks, Layout layout) {
        this.ranks = ranks;
        arcs = ranks.arcs;
        lengths = new int[2 * arcs.capacity];
        Arrays.fill(lengths, FAR);
        IntArrayList targets = new IntArrayList();
        for (int source = 0; source < layout.ids().size(); source++) {
            layout.out().neighbours(source, 0, targets);
            for (int i = 0; i < targets.size(); i++) {
                int target = targets.getInt(i);
                if (target != source) {
                    lengths[indexOf(way(ranks.of(source), ranks.of(target)))] = layout.length(source, target, 0);
                }
            }
        }
        weights = layout.isWeighted() ? lengths.clone() : null;
        afreshCost = layout.isWeighted() ? Customization.cost(ranks) : 0;
        Customization.run(ranks, lengths, Cores.ONE);
    }

    /** One way along an arc, packed so that ways sort by their low end. */
    static long way(int from, int to) {
        return way(Math.min(from, to), Math.max(from, to), from < to ? UP : DOWN);
    }

    /** The length of the way's own edge, or {@link #FAR}. No repair may be under way. */
    int edgeLength(long way) {
        return edgeLengthAt(indexOf(way));
    }

    /** No repair may be under way. */
    void changeEdge(long edge, int length) {
        int before = edgeLength(edge);
        if (length < before) {
            shortenEdge(edge, length);
        } else if (length > before) {
            lengthenEdge(edge, length);
        }
    }

    /** Any number of edges that become shorter may be repaired together, or any number that become longer, but not both. */
    void shortenEdge(long edge, int length) {
        int index = indexOf(edge);
        shortening = true;
        if (weights != null) {
            weights[index] = length;
        }
        if (length < lengths[index]) {
            set(index, length);
            pending.enqueue(edge);
        }
    }

    void lengthenEdge(long edge, int length) {
        int index = indexOf(edge);
        shortening = false;
        if (edgeLengthAt(index) == lengths[index]) {
            pending.enqueue(edge);
        }
        if (weights != null) {
            weights[index] = length;
        }
    }

    /** Gives these edges these lengths, and computes every arc again. No repair may be under way. */
    void computeAfresh(Long2IntMap changes, Cores cores) {
        int[] edges = Objects.requireNonNull(weights);
        Long2IntMaps.fastForEach(changes, change -> edges[indexOf(change.getLongKey())] = change.getIntValue());
        int[] fresh = edges.clone();
        Customization.run(ranks, fresh, cores);
        for (int index = 0; index < fresh.length; index++) {
            set(index, fresh[index]);
        }
        cost += afreshCost;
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
            // Without weights, an edge that is there is never pending.
            set(index, shortening ? before : shortestTriangle(way, before, weights == null ? FAR : weights[index]));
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

    /** The least of the edge and the triangles. It stops at one as short as the bound, since none is shorter. With whole hops there often is one. */
    private int shortestTriangle(long way, int bound, int edge) {
        SortedLists down = arcs.down;
        int sense = sense(way);
        int first = down.start(low(way));
        int otherFirst = down.start(high(way));
        int other = down.seek(otherFirst, down.end(high(way)), low(way)) - 1;
        int shortest = edge;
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

    private int edgeLengthAt(int index) {
        return weights != null ? weights[index] : lengths[index] == 1 ? 1 : FAR;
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

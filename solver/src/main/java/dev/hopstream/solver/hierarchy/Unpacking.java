package dev.hopstream.solver.hierarchy;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Turns the arcs of a path through the hierarchy back into edges. It belongs to one thread. */
final class Unpacking {

    private final Ranks ranks;

    /** The ranks that the path has yet to reach, the next on top, each below the length of the way to it. */
    private final IntArrayList ahead = new IntArrayList();

    /**
     * For a hash of a way, the places in its ends' lower lists of the triangle that last split it. Long arcs are on many paths and
     * have long lists. An entry is checked before use, so a stale one does no harm.
     */
    private final int[] lastSplits;

    /** It remembers this many splits, which is a power of two. */
    Unpacking(Ranks ranks, int remembered) {
        this.ranks = ranks;
        lastSplits = new int[2 * remembered];
    }

    /** Appends the vertices after {@code from} on the way to {@code to}, which is an arc of this length. */
    void append(int from, int to, int length, int[] lengths, IntArrayList path) {
        ahead.add(to);
        ahead.add(length);
        for (int here = from; !ahead.isEmpty(); ) {
            int hops = ahead.popInt();
            if (hops == 1) {
                here = ahead.popInt();
                path.add(ranks.vertexAt(here));
            } else {
                split(here, ahead.topInt(), hops, lengths);
            }
        }
    }

    /** An arc that is no edge is as long as one of its lower triangles. */
    private void split(int from, int to, int length, int[] lengths) {
        SortedLists down = ranks.arcs.down;
        int slot = 2 * (HashCommon.mix(HashCommon.mix(from) + to) & (lastSplits.length / 2 - 1));
        int one = lastSplits[slot];
        int other = lastSplits[slot + 1];
        if (one < down.start(from)
                || one >= down.end(from)
                || other < down.start(to)
                || other >= down.end(to)
                || !isTriangleOf(length, one, other, lengths)) {
            findTriangle(from, to, length, lengths, slot);
        }
        int first = lengths[2 * down.arcs[lastSplits[slot]] + Metric.DOWN];
        ahead.add(length - first);
        ahead.add(down.ranks[lastSplits[slot]]);
        ahead.add(first);
    }

    /** The highest are the likeliest. */
    private void findTriangle(int from, int to, int length, int[] lengths, int slot) {
        SortedLists down = ranks.arcs.down;
        int one = (from < to ? down.end(from) : down.seek(down.start(from), down.end(from), to)) - 1;
        int other = (to < from ? down.end(to) : down.seek(down.start(to), down.end(to), from)) - 1;
        while (one >= down.start(from) && other >= down.start(to)) {
            if (isTriangleOf(length, one, other, lengths)) {
                lastSplits[slot] = one;
                lastSplits[slot + 1] = other;
                return;
            }
            int rank = down.ranks[one];
            int otherRank = down.ranks[other];
            one -= rank >= otherRank ? 1 : 0;
            other -= otherRank >= rank ? 1 : 0;
        }
        throw new IllegalStateException("an arc is shorter than all its lower triangles");
    }

    private boolean isTriangleOf(int length, int one, int other, int[] lengths) {
        SortedLists down = ranks.arcs.down;
        return down.ranks[one] == down.ranks[other]
                && lengths[2 * down.arcs[one] + Metric.DOWN] + lengths[2 * down.arcs[other] + Metric.UP] == length;
    }
}

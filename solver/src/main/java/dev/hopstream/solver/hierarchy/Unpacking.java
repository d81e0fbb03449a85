package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Turns the arcs of a path through the hierarchy back into edges. It belongs to one thread. */
final class Unpacking {

    private final Ranks ranks;

    /**
     * A stack of pairs: a rank that the path has yet to reach, and then the length of the way to it. The next rank's
     * pair is on top.
     */
    private final IntArrayList ahead = new IntArrayList();

    private final Splits splits;

    Unpacking(Ranks ranks, Splits splits) {
        this.ranks = ranks;
        this.splits = splits;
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

    /** An arc that is no edge is as long as one of its lower triangles. A split is that triangle's places in the ends' lower lists. */
    private void split(int from, int to, int length, int[] lengths) {
        SortedLists down = ranks.arcs.down;
        long split = splits.guess(from, to);
        int one = IdPairs.from(split);
        int other = IdPairs.to(split);
        if (one < down.start(from)
                || one >= down.end(from)
                || other < down.start(to)
                || other >= down.end(to)
                || !isTriangleOf(length, one, other, lengths)) {
            split = findTriangle(from, to, length, lengths);
            splits.note(from, to, split);
            one = IdPairs.from(split);
        }

        int first = lengths[2 * down.arcs[one] + Metric.DOWN];
        ahead.add(length - first);
        ahead.add(down.ranks[one]);
        ahead.add(first);
    }

    /** Finds a lower triangle of this length. It tries the highest third ranks first, since those are the likeliest to fit. */
    private long findTriangle(int from, int to, int length, int[] lengths) {
        SortedLists down = ranks.arcs.down;
        int one = (from < to ? down.end(from) : down.seek(down.start(from), down.end(from), to)) - 1;
        int other = (to < from ? down.end(to) : down.seek(down.start(to), down.end(to), from)) - 1;
        while (one >= down.start(from) && other >= down.start(to)) {
            if (isTriangleOf(length, one, other, lengths)) {
                return IdPairs.of(one, other);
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

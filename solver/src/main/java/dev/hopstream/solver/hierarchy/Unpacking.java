package dev.hopstream.solver.hierarchy;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Turns the arcs of a path through the hierarchy back into edges. It belongs to one thread. */
final class Unpacking {
    private final Ranks ranks;

    /** The ranks that the path has yet to reach, the next on top, each below the length of the way to it. */
    private final IntArrayList ahead = new IntArrayList();

    Unpacking(Ranks ranks) {
        this.ranks = ranks;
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

    /** An arc that is no edge is as long as one of its lower triangles. The highest are the likeliest. */
    private void split(int from, int to, int length, int[] lengths) {
        SortedLists down = ranks.arcs.down;
        int low = Math.min(from, to);
        int one = (from == low ? down.end(from) : down.seek(down.start(from), down.end(from), low)) - 1;
        int other = (to == low ? down.end(to) : down.seek(down.start(to), down.end(to), low)) - 1;
        while (one >= down.start(from) && other >= down.start(to)) {
            int rank = down.ranks[one];
            int otherRank = down.ranks[other];
            if (rank == otherRank) {
                int first = lengths[2 * down.arcs[one] + Metric.DOWN];
                if (first + lengths[2 * down.arcs[other] + Metric.UP] == length) {
                    ahead.add(length - first);
                    ahead.add(rank);
                    ahead.add(first);
                    return;
                }
            }
            one -= rank >= otherRank ? 1 : 0;
            other -= otherRank >= rank ? 1 : 0;
        }
        throw new IllegalStateException("an arc is shorter than all its lower triangles");
    }
}

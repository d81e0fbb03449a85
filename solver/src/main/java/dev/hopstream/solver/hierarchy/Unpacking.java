package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/** Turns the arcs of a path through the hierarchy back into edges. It belongs to one thread. */
final class Unpacking {

    private final Ranks ranks;

    /**
     * A stack of pairs: a rank that the path has yet to reach, and then the length of the way to it. The next rank's
     * pair is on top.
     */
    private final IntArrayList ahead = new IntArrayList();

    private final Splits splits;

    private final Layout layout;

    /**
     * With weights: for each rank that the path has reached, the one that it first came from. Cycles that weigh nothing can bring it
     * to a rank again. Going straight back to such a rank keeps the path simple, and its unpacking from doubling at each level.
     */
    private final @Nullable Int2IntOpenHashMap cameFrom;

    private int version;

    Unpacking(Layout layout, Ranks ranks, Splits splits) {
        this.layout = layout;
        cameFrom = layout.isWeighted() ? new Int2IntOpenHashMap() : null;
        this.ranks = ranks;
        this.splits = splits;
    }

    /** Starts a path at this rank. The list has all of it only after {@link #end}. */
    void begin(int source, int atVersion, IntArrayList path) {
        version = atVersion;
        path.add(ranks.vertexAt(source));
        if (cameFrom != null) {
            cameFrom.clear();
            cameFrom.put(source, source);
        }
    }

    /** Goes on from {@code from} to {@code to}, which is an arc of this length. */
    void append(int from, int to, int length, int[] lengths, IntArrayList path) {
        ahead.add(to);
        ahead.add(length);
        for (int here = from; !ahead.isEmpty(); ) {
            int left = ahead.popInt();
            if (cameFrom == null && left == 1) {
                here = ahead.popInt();
                path.add(ranks.vertexAt(here));
            } else if (cameFrom != null
                    && (cameFrom.containsKey(ahead.topInt()) || isEdge(here, ahead.topInt(), left))) {
                cameFrom.putIfAbsent(ahead.topInt(), here);
                here = ahead.popInt();
            } else {
                split(here, ahead.topInt(), left, lengths);
            }
        }
    }

    void end(int target, IntArrayList path) {
        if (cameFrom != null) {
            int start = path.size();
            for (int rank = target; cameFrom.get(rank) != rank; rank = cameFrom.get(rank)) {
                path.add(ranks.vertexAt(rank));
            }
            IntArrays.reverse(path.elements(), start, path.size());
        }
    }

    private boolean isEdge(int from, int to, int weight) {
        return layout.length(ranks.vertexAt(from), ranks.vertexAt(to), version) == weight;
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

        int first = lengths[ranks.arcs.capacity + down.twins[one]];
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
                && lengths[ranks.arcs.capacity + down.twins[one]] + lengths[down.twins[other]] == length;
    }
}

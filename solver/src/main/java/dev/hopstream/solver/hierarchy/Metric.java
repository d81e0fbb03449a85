package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The length of each arc at one version, each way: that of the shortest path between its ends through lower ranks alone. A way's
 * <em>index</em> is its arc's place in a list, plus the {@link #offset} of its sense. So a search reads the lengths in the order of the lists.
 *
 * <p>A length is the least of the edge's own, which is its weight or else 1, and those of the arc's <em>lower triangles</em>. A new arc is
 * {@link #FAR} at every earlier version, or it would have been there already.
 */
final class Metric {
    /** There is no such path, or it is too long to be an answer. Two of these add up without overflow. */
    static final int FAR = Weights.MOST + 1;

    static final int UP = 0;
    static final int DOWN = 1;

    final Arcs arcs;

    /** By index in the lists of higher neighbours. Each repair, and each move to another place, goes into the log of writes. */
    final int[] lengths;

    /** The same lengths, by index in the lists of lower neighbours. */
    final int[] lengthsFromAbove;

    /** The length of each way's own edge. Without weights it needs no array: an edge is there if the way's length is 1, since a triangle's is more. */
    final int @Nullable [] weights;

    final WriteLog writes = new WriteLog();

    /** How many writes came before the first long length. Other threads read it, to compare with versions that have been reached. */
    volatile long writesBeforeLong = Long.MAX_VALUE;

    private final Customization customization;

    Metric(Ranks ranks, Layout layout) {
        arcs = ranks.arcs;
        lengths = new int[2 * arcs.capacity];
        lengthsFromAbove = new int[lengths.length];
        Arrays.fill(lengths, FAR);
        IntArrayList targets = new IntArrayList();
        for (int source = 0; source < layout.ids().size(); source++) {
            layout.out().neighbours(source, 0, targets);
            for (int i = 0; i < targets.size(); i++) {
                int target = targets.getInt(i);
                if (target != source) {
                    lengths[indexOf(IdPairs.of(ranks.of(source), ranks.of(target)))] = layout.length(source, target, 0);
                }
            }
        }
        weights = layout.isWeighted() ? lengths.clone() : null;
        customization = new Customization(arcs, ranks.count(), lengths, lengthsFromAbove, weights);
        for (int rank = 0; rank < ranks.count(); rank++) {
            if (arcs.up.length(rank) > 0) {
                customization.include(rank);
            }
        }
        computeAfresh(Cores.ONE);
        arcs.up.addFollower(new UpFollower());
        arcs.down.addFollower(new DownFollower());
    }

    /** Whether it is finite and over half the largest answer. Only a sum with such a part can be too large. */
    static boolean isLong(int length) {
        return length > Weights.MOST / 2 && length < FAR;
    }

    /** Gives the way's edge this length, for the next {@link #computeAfresh} to pass on. The graph must have weights. */
    void changeEdgeInBurst(long way, int length) {
        setEdgeLength(indexOf(way), length);
        customization.include(Math.min(IdPairs.from(way), IdPairs.to(way)));
    }

    /** It logs none of its writes. */
    void computeAfresh(Cores cores) {
        if (customization.run(cores)) {
            writesBeforeLong = -1;
        }
    }

    int offset(int sense) {
        return sense * arcs.capacity;
    }

    /** The way must have an arc. It is a pair of ranks, from one to the other. */
    int indexOf(long way) {
        int from = IdPairs.from(way);
        int to = IdPairs.to(way);
        return from < to ? arcs.up.placeOf(from, to) : offset(DOWN) + arcs.up.placeOf(to, from);
    }

    /** The length of the way's own edge, or {@link #FAR}. Without weights it is read from the lengths, so it is right only for a way that needs no repair. */
    int edgeLength(int index) {
        return weights != null ? weights[index] : lengths[index] == 1 ? 1 : FAR;
    }

    void setEdgeLength(int index, int length) {
        if (weights != null) {
            weights[index] = length;
        }
    }

    void set(int place, int sense, int length) {
        if (isLong(length) && writesBeforeLong == Long.MAX_VALUE) {
            writesBeforeLong = writes.end();
        }
        write(offset(sense) + place, length);
        lengthsFromAbove[offset(sense) + arcs.up.twins[place]] = length;
    }

    private void write(int index, int length) {
        if (lengths[index] != length) {
            writes.add(index, lengths[index] ^ length);
            lengths[index] = length;
        }
    }

    private final class UpFollower implements SortedLists.Follower {
        @Override
        public void moved(int from, int to) {
            for (int offset = 0; offset < lengths.length; offset += arcs.capacity) {
                write(offset + to, lengths[offset + from]);
                setEdgeLength(offset + to, edgeLength(offset + from));
            }
        }

        @Override
        public void filled(int place) {
            for (int index = place; index < lengths.length; index += arcs.capacity) {
                write(index, FAR);
                setEdgeLength(index, FAR);
            }
        }
    }

    private final class DownFollower implements SortedLists.Follower {
        @Override
        public void moved(int from, int to) {
            lengthsFromAbove[to] = lengthsFromAbove[from];
            lengthsFromAbove[offset(DOWN) + to] = lengthsFromAbove[offset(DOWN) + from];
        }

        @Override
        public void filled(int place) {
            lengthsFromAbove[place] = FAR;
            lengthsFromAbove[offset(DOWN) + place] = FAR;
        }
    }
}

package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;

/**
 * Each vertex's place in the hierarchy. A new vertex takes a spare rank, below all the first ones, and a vertex with nothing
 * below it may move to one. Its rank then depends on the version, until the epoch ends.
 */
final class Ranks {
    static final int NONE = -1;

    private static final int MOVE_FIELDS = 3;

    final Arcs arcs;
    private final int[] byVertex;

    /** A rank that its vertex has left keeps that vertex until it is given to another. */
    private final int[] byRank;

    private final int spareAtFirst;
    private int neverUsed;
    private final IntArrayList freed = new IntArrayList();

    /** This epoch's moves: a vertex, the version at which it moved, and the rank that it left. */
    private final IntArrayList moves = new IntArrayList();

    private final VertexSet moved;

    /** Pairs of a change, and a spare rank that no edge needs from that change on. */
    private final LongArrayFIFOQueue vacated = new LongArrayFIFOQueue();

    Ranks(int[] byVertex, int vertices, Arcs arcs) {
        this.byVertex = byVertex;
        this.arcs = arcs;
        spareAtFirst = byVertex.length - vertices;
        neverUsed = spareAtFirst;
        moved = new VertexSet(byVertex.length);
        byRank = new int[byVertex.length];
        for (int vertex = 0; vertex < byVertex.length; vertex++) {
            if (byVertex[vertex] != NONE) {
                byRank[byVertex[vertex]] = vertex;
            }
        }
    }

    int count() {
        return byVertex.length;
    }

    /** At the newest version. */
    int of(int vertex) {
        return byVertex[vertex];
    }

    int vertexAt(int rank) {
        return byRank[rank];
    }

    int at(int vertex, int version) {
        for (int i = 0; moved.contains(vertex) && i < moves.size(); i += MOVE_FIELDS) {
            if (moves.getInt(i) == vertex && version < moves.getInt(i + 1)) {
                return moves.getInt(i + 2);
            }
        }
        return byVertex[vertex];
    }

    /** Gives the vertex a spare rank from this version and this change on. Returns false if there is none. */
    boolean move(int vertex, int version, long change) {
        if (neverUsed + freed.size() == 0) {
            return false;
        }
        int left = byVertex[vertex];
        if (left != NONE && left < spareAtFirst) {
            vacated.enqueue(change);
            vacated.enqueue(left);
        }
        moves.add(vertex);
        moves.add(version);
        moves.add(left);
        moved.set(vertex, true);
        byVertex[vertex] = freed.isEmpty() ? --neverUsed : freed.popInt();
        byRank[byVertex[vertex]] = vertex;
        return true;
    }

    void endEpoch() {
        for (int i = 0; i < moves.size(); i += MOVE_FIELDS) {
            moved.set(moves.getInt(i), false);
        }
        moves.clear();
    }

    /** Frees the ranks that were left before this change, which the metric has passed. */
    void freeBefore(long change) {
        while (!vacated.isEmpty() && vacated.firstLong() <= change) {
            vacated.dequeueLong();
            int rank = (int) vacated.dequeueLong();
            arcs.removeAllAbove(rank);
            freed.add(rank);
        }
    }

    boolean isNearlyFull() {
        return neverUsed + freed.size() < spareAtFirst / 3 || arcs.isNearlyFull();
    }
}

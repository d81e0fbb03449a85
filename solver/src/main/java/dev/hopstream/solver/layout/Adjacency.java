package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** The base's edges in one direction, in one of the layouts. */
public sealed interface Adjacency permits PlainAdjacency, PackedAdjacency, WeightedAdjacency {
    ListPool lists();

    /** The cells of an {@link InlineAdjacency}, and none for any other. */
    default int[] inlineCells() {
        return IntArrays.EMPTY_ARRAY;
    }

    /** Called before a vertex's edges change in an epoch, and again once its list has taken the changes. */
    default void setChanging(int vertex, boolean changing) {
        lists().setFlag(vertex, changing);
    }

    default void widen(int vertexCapacity) {
        lists().widen(vertexCapacity);
    }

    boolean contains(int vertex, int neighbour);

    /** Adds a neighbour that is not there. */
    void add(int vertex, int neighbour, boolean inFront);

    /** Moves a neighbour to the front of the list, if it is in the list at all. */
    default void promote(int vertex, int neighbour) {
        lists().promote(vertex, lists().find(vertex, neighbour >>> keyShift()));
    }

    /** Moves to the front every neighbour that is in the set. */
    void promoteAll(int vertex, VertexSet leading);

    /** How far a neighbour is shifted to give the key of its entry. */
    int keyShift();

    /** Returns whether the neighbour was there. */
    boolean remove(int vertex, int neighbour);

    void appendNeighbours(int vertex, IntArrayList into);
}

package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The graph seen along its edges (side 0) or against them (side 1). The base holds the edges that exist
 * throughout the epoch. The delta holds the rest, and a vertex with any of those is flagged in its header.
 *
 * @param onward the vertices that may have a neighbour at some version of the epoch
 * @param leading the neighbours that stand in the front of each list: see {@link GiantComponent}
 */
public record Direction(int side, Adjacency base, Delta delta, VertexSet onward, VertexSet leading) {
    /** Stands for every version of the epoch at once. */
    public static final int ANY_VERSION = -1;

    /** The lists from this vertex on are empty. */
    static Direction of(int side, Adjacency base, Delta delta, VertexSet leading, int vertices) {
        int capacity = base.lists().headers.length;
        Direction direction = new Direction(side, base, delta, new VertexSet(capacity), leading);
        for (int vertex = 0; vertex < vertices; vertex++) {
            base.promoteAll(vertex, leading);
            direction.setChanging(vertex, false);
        }
        return direction;
    }

    public ListPool lists() {
        return base.lists();
    }

    /** Replaces the contents of {@code into} with the vertex's neighbours at that version. */
    public void neighbours(int vertex, int version, IntArrayList into) {
        into.clear();
        base.appendNeighbours(vertex, into);
        if (Header.isFlagged(lists().headers[vertex])) {
            appendChangedNeighbours(vertex, version, into);
        }
    }

    public boolean hasNeighbour(int vertex, int neighbour, int version) {
        if (Header.isFlagged(lists().headers[vertex])) {
            for (int life = delta.first(side, vertex); life != Delta.NONE; life = delta.next(side, life)) {
                if (delta.end(life, side) == vertex
                        && delta.end(life, 1 - side) == neighbour
                        && delta.existsAt(life, version)) {
                    return true;
                }
            }
        }
        return base.contains(vertex, neighbour);
    }

    public void appendChangedNeighbours(int vertex, int version, IntArrayList into) {
        for (int life = delta.first(side, vertex); life != Delta.NONE; life = delta.next(side, life)) {
            if (delta.end(life, side) == vertex && (version == ANY_VERSION || delta.existsAt(life, version))) {
                into.add(delta.end(life, 1 - side));
            }
        }
    }

    /** The weight of the edge at that version, or {@link Weights#NONE} if it is not there. The graph must have weights. */
    public int weight(int vertex, int neighbour, int version) {
        if (Header.isFlagged(lists().headers[vertex])) {
            for (int life = delta.first(side, vertex); life != Delta.NONE; life = delta.next(side, life)) {
                if (delta.end(life, side) == vertex
                        && delta.end(life, 1 - side) == neighbour
                        && delta.existsAt(life, version)) {
                    return delta.weight(life);
                }
            }
        }
        return weighted().weight(vertex, neighbour);
    }

    /** As {@link #neighbours}, with each followed by its weight. */
    public void weightedNeighbours(int vertex, int version, IntArrayList into) {
        into.clear();
        into.addElements(0, lists().cells, lists().start(vertex), WeightedAdjacency.WIDTH * lists().length(vertex));
        appendChangedWithWeights(vertex, version, into);
    }

    public void appendChangedWithWeights(int vertex, int version, IntArrayList into) {
        for (int life = delta.first(side, vertex); life != Delta.NONE; life = delta.next(side, life)) {
            if (delta.end(life, side) == vertex && delta.existsAt(life, version)) {
                into.add(delta.end(life, 1 - side));
                into.add(delta.weight(life));
            }
        }
    }

    WeightedAdjacency weighted() {
        return (WeightedAdjacency) base;
    }

    void add(int vertex, int neighbour) {
        base.add(vertex, neighbour, leading.contains(neighbour));
    }

    void setChanging(int vertex, boolean changing) {
        base.setChanging(vertex, changing);
        onward.set(vertex, changing || lists().length(vertex) > 0);
    }

    /** Starts loading the vertex's list into the cache. The caller keeps the result so that the load survives. */
    public int touch(int vertex) {
        ListPool lists = lists();
        return lists.cells[Header.start(lists.headers[vertex])];
    }

    /** As {@link ListPool#touch}. */
    public int touch(int[] vertices, int[] neighbours, int count, int[] scratch) {
        return lists().touch(vertices, neighbours, count, base.keyShift(), scratch);
    }

    void widen(int capacity) {
        base.widen(capacity);
        onward.widen(capacity);
        leading.widen(capacity);
    }
}

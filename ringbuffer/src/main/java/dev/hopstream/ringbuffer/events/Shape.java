package dev.hopstream.ringbuffer.events;

import dev.hopstream.solver.edges.VertexList;

/** What an operation's answer is. */
public enum Shape {
    NONE,
    DISTANCE,
    PATH,
    PATHS,
    NEIGHBOURHOOD,
    CHANGES;

    /** Whether it lists paths. Where several are shortest, another run may rightly list others. */
    public boolean hasPaths() {
        return this == PATH || this == PATHS;
    }

    /** An answer of this shape, which must have paths. If the graph has weights, its distances to each vertex mean nothing. */
    public VertexList ofPaths(int distance, int[] ids) {
        if (this != PATH) {
            return new VertexList.Paths(distance, ids);
        }
        return fits(distance, ids.length)
                ? new VertexList.ShortestPath(ids)
                : new VertexList.WeightedPath(distance, ids, new int[0]);
    }

    /** As the other, for a graph with weights or without. A total weight says almost nothing about the number of edges. */
    public boolean fits(int distance, int vertices, boolean isWeighted) {
        if (isWeighted && this == PATH && distance >= 0) {
            return vertices >= (distance == 0 ? 1 : 2);
        }
        return fits(distance, vertices);
    }

    /** Whether an answer of this shape, whose distance counts edges, could have this many vertices on its paths. */
    public boolean fits(int distance, int vertices) {
        if (distance < 0 || !hasPaths()) {
            return vertices == 0;
        }
        return this == PATH ? vertices == distance + 1L : vertices % (distance + 1L) == 0;
    }
}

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

    /** An answer of this shape, which must have paths. */
    public VertexList ofPaths(int distance, int[] ids) {
        return this == PATH ? new VertexList.ShortestPath(ids) : new VertexList.Paths(distance, ids);
    }

    /** Whether an answer of this shape and distance could have this many vertices on its paths. */
    public boolean fits(int distance, int vertices) {
        if (distance < 0 || !hasPaths()) {
            return vertices == 0;
        }
        return this == PATH ? vertices == distance + 1L : vertices % (distance + 1L) == 0;
    }
}

package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.Rows;

/** How neighbour lists are kept and scanned. No one way wins on every graph, and answers are the same for all. */
public enum ListLayout {
    /** Whichever of the others suits the graph. */
    AUTO,
    /** Lists of vertex numbers. */
    PLAIN,
    /** Plain lists, with a copy of each short one at a fixed place. */
    INLINE,
    /** Bit-compressed lists. */
    PACKED;

    /** Packing must shrink the lists to this share, or to half of it where they are in the cache anyway. */
    private static final double MOST_ENTRIES_WHEN_PACKED = 0.4;

    private static final double MOST_LONG_LISTS = 0.05;

    /**
     * A graph with a lower mean degree is not taken for a map. It is more often the start of a denser graph, whose
     * updates inline lists would slow.
     */
    private static final double LEAST_MEAN_DEGREE = 1.8;

    /** The rows must be sorted. */
    ListLayout suiting(Rows out, Rows in) {
        if (this != AUTO) {
            return this;
        }
        if (out.edges() >= LEAST_MEAN_DEGREE * out.vertices()
                && Math.max(longLists(out), longLists(in)) < MOST_LONG_LISTS * out.vertices()) {
            return INLINE;
        }
        double most =
                out.edges() > Layout.MOST_EDGES_IN_CACHE ? MOST_ENTRIES_WHEN_PACKED : MOST_ENTRIES_WHEN_PACKED / 2;
        return PackedAdjacency.entries(out) < most * out.edges() ? PACKED : PLAIN;
    }

    Adjacency adjacency(Rows rows, int vertexCapacity) {
        return switch (this) {
            case PACKED -> PackedAdjacency.of(rows, vertexCapacity);
            case INLINE -> new InlineAdjacency(rows, vertexCapacity);
            default -> new PlainAdjacency(rows, vertexCapacity);
        };
    }

    private static int longLists(Rows rows) {
        int count = 0;
        for (int vertex = 0; vertex < rows.vertices(); vertex++) {
            count += (InlineAdjacency.WIDTH - rows.degree(vertex)) >>> 31;
        }
        return count;
    }
}

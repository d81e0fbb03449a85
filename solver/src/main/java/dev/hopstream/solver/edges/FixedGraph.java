package dev.hopstream.solver.edges;

import java.util.Arrays;

/** A graph that never changes, with no repeated edges, for questions that look at all of it. */
public record FixedGraph(VertexIds ids, Rows out, Rows in) {
    /** Empties the edge list. */
    public static FixedGraph of(EdgeList edges) {
        VertexIds ids = VertexIds.renumber(edges);
        Rows sorted = edges.rows(ids.size(), 0, 1, Cores.ONE).reversed();
        edges.clear();
        Rows out = sorted.reversed();
        return new FixedGraph(ids, out, out.reversed());
    }

    public int vertices() {
        return ids.size();
    }

    public boolean hasReverseOf(int source, int target) {
        return Arrays.binarySearch(in.neighbours, in.starts[source], in.starts[source + 1], target) >= 0;
    }
}

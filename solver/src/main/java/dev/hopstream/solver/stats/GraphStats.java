package dev.hopstream.solver.stats;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.FixedGraph;
import dev.hopstream.solver.edges.Rows;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A graph in figures. Its vertices are those on its edges.
 *
 * @param edges distinct, self-loops included
 * @param joinedPairs unordered pairs of different vertices with an edge either way
 * @param trees in a depth-first forest that takes its roots in the order of their ids
 * @param outDegrees how many vertices have each out-degree
 */
public record GraphStats(
        long vertices,
        long edges,
        long selfLoops,
        long joinedPairs,
        long trees,
        SortedMap<Integer, Long> outDegrees,
        SortedMap<Integer, Long> inDegrees) {

    /** Empties the edge list. */
    public static GraphStats of(EdgeList edges) {
        FixedGraph graph = FixedGraph.of(edges);
        Rows out = graph.out();
        long selfLoops = 0;
        long joinedPairs = 0;
        for (int source = 0; source < graph.vertices(); source++) {
            for (int i = out.starts[source]; i < out.starts[source + 1]; i++) {
                int target = out.neighbours[i];
                selfLoops += target == source ? 1 : 0;
                joinedPairs += source < target || !graph.hasReverseOf(source, target) ? 1 : 0;
            }
        }
        return new GraphStats(
                graph.vertices(), out.edges(), selfLoops, joinedPairs, trees(graph), degrees(out), degrees(graph.in()));
    }

    /** The share of ordered pairs of different vertices that have an edge. */
    public double directedDensity() {
        return vertices < 2 ? 0 : (double) (edges - selfLoops) / (vertices * (vertices - 1));
    }

    public double undirectedDensity() {
        return vertices < 2 ? 0 : 2.0 * joinedPairs / (vertices * (vertices - 1));
    }

    /** Out-lists end to end: four bytes for each edge and for each list's bounds. */
    public long listBytes() {
        return Integer.BYTES * (edges + vertices + 1);
    }

    /** One bit for each ordered pair. */
    public long matrixBytes() {
        return (vertices * vertices + 7) / 8;
    }

    /**
     * Counts the trees of the depth-first forest. Each tree holds the vertices that its root reaches and no earlier
     * tree holds. That does not depend on the order of the walk, so a breadth-first walk will do.
     */
    private static long trees(FixedGraph graph) {
        int[] byId = IntStream.range(0, graph.vertices())
                .mapToLong(vertex -> (Integer.toUnsignedLong(graph.ids().id(vertex)) << 31) | vertex)
                .sorted()
                .mapToInt(key -> (int) key & Integer.MAX_VALUE)
                .toArray();
        int[] hops = new int[graph.out().vertices()];
        Arrays.fill(hops, -1);
        long trees = 0;
        for (int root : byId) {
            // In whatever order it is walked, a tree takes all that its root reaches and no earlier tree has.
            if (hops[root] < 0) {
                graph.out().walk(root, hops);
                trees++;
            }
        }
        return trees;
    }

    private static SortedMap<Integer, Long> degrees(Rows rows) {
        SortedMap<Integer, Long> counts = new TreeMap<>();
        IntStream.range(0, rows.vertices()).forEach(vertex -> counts.merge(rows.degree(vertex), 1L, Long::sum));
        return counts;
    }
}

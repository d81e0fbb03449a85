package dev.hopstream.solver.edges;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;

/** Fixed neighbour lists, end to end in one array: the form a graph has while it is being laid out. */
public final class Rows {
    /** Row {@code v} is {@code neighbours[starts[v]]} up to {@code neighbours[starts[v + 1]]}. */
    public final int[] starts;

    public final int[] neighbours;

    /** Sorts edges into rows by counting. It asks for them twice, and keeps their order within a row. */
    public Rows(int vertices, Consumer<EdgeSink> edges) {
        int[] next = new int[vertices + 2];
        EdgeBlock.inBlocks(edges, block -> block.count(next, 2));
        for (int i = 2; i < next.length; i++) {
            next[i] += next[i - 1];
        }
        int[] filled = new int[next[vertices + 1]];
        EdgeBlock.inBlocks(edges, block -> block.place(next, 1, filled));
        starts = next;
        neighbours = filled;
    }

    public int vertices() {
        return starts.length - 2;
    }

    public int edges() {
        return neighbours.length;
    }

    public int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    /**
     * Walks breadth first from the root over the vertices whose {@code hops} are -1, and gives each its distance.
     *
     * @return the vertices in the order reached
     */
    public IntArrayList walk(int root, int[] hops) {
        IntArrayList reached = IntArrayList.of(root);
        hops[root] = 0;
        for (int next = 0; next < reached.size(); next++) {
            int vertex = reached.getInt(next);
            for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
                if (hops[neighbours[i]] == -1) {
                    hops[neighbours[i]] = hops[vertex] + 1;
                    reached.add(neighbours[i]);
                }
            }
        }
        return reached;
    }

    /** The reverse graph, with sorted rows. An edge that repeats side by side is kept once. */
    public Rows reversed() {
        return new Rows(vertices(), sink -> {
            for (int vertex = 0; vertex < vertices(); vertex++) {
                reverseRow(vertex, sink);
            }
        });
    }

    /** The reverse graph, with sorted rows, in which vertex {@code order[i]} has become vertex {@code i}. */
    public Rows reversedInOrder(int[] order) {
        int[] rank = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            rank[order[i]] = i;
        }
        return new Rows(vertices(), sink -> {
            for (int vertex : order) {
                reverseRankedRow(vertex, rank, sink);
            }
        });
    }

    private void reverseRow(int vertex, EdgeSink sink) {
        int previous = VertexIds.NO_VERTEX;
        for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
            if (neighbours[i] != previous) {
                previous = neighbours[i];
                sink.edge(previous, vertex);
            }
        }
    }

    private void reverseRankedRow(int vertex, int[] rank, EdgeSink sink) {
        for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
            sink.edge(rank[neighbours[i]], rank[vertex]);
        }
    }
}

package dev.hopstream.solver;

import java.util.function.Consumer;

/** Fixed neighbour lists, end to end in one array: the form a graph has while it is being laid out. */
final class Rows {
    /** Row {@code v} is {@code neighbours[starts[v]]} up to {@code neighbours[starts[v + 1]]}. */
    final int[] starts;

    final int[] neighbours;

    /** Sorts edges into rows by counting. It asks for them twice, and keeps their order within a row. */
    Rows(int vertices, Consumer<EdgeSink> edges) {
        int[] next = new int[vertices + 2];
        edges.accept((from, to) -> next[from + 2]++);
        for (int i = 2; i < next.length; i++) {
            next[i] += next[i - 1];
        }
        int[] filled = new int[next[vertices + 1]];
        edges.accept((from, to) -> filled[next[from + 1]++] = to);
        starts = next;
        neighbours = filled;
    }

    int vertices() {
        return starts.length - 2;
    }

    int edges() {
        return neighbours.length;
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    /** The reverse graph, with sorted rows. An edge that repeats side by side is kept once. */
    Rows reversed() {
        return new Rows(vertices(), sink -> {
            for (int vertex = 0; vertex < vertices(); vertex++) {
                int previous = Graph.NO_VERTEX;
                for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
                    if (neighbours[i] != previous) {
                        previous = neighbours[i];
                        sink.edge(previous, vertex);
                    }
                }
            }
        });
    }

    /** The reverse graph, with sorted rows, in which vertex {@code order[i]} has become vertex {@code i}. */
    Rows reversedInOrder(int[] order) {
        int[] rank = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            rank[order[i]] = i;
        }
        return new Rows(vertices(), sink -> {
            for (int vertex : order) {
                for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
                    sink.edge(rank[neighbours[i]], rank[vertex]);
                }
            }
        });
    }
}

package dev.hopstream.solver.edges;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;

/** Fixed neighbour lists, end to end in one array: the form a graph has while it is being laid out. */
public final class Rows {
    /** Row {@code v} is {@code neighbours[starts[v]]} up to {@code neighbours[starts[v + 1]]}. */
    public final int[] starts;

    public final int[] neighbours;

    Rows(int[] starts, int[] neighbours) {
        this.starts = starts;
        this.neighbours = neighbours;
    }

    /** Sorts edges into rows by counting. It asks for them twice, and keeps their order within a row. */
    public Rows(int vertices, Consumer<EdgeSink> edges) {
        int[] next = new int[vertices + 2];
        edges.accept((row, neighbour) -> next[row + 2]++);
        for (int i = 2; i < next.length; i++) {
            next[i] += next[i - 1];
        }

        int[] filled = new int[next[vertices + 1]];
        edges.accept((row, neighbour) -> filled[next[row + 1]++] = neighbour);
        starts = next;
        neighbours = filled;
    }

    public int vertices() {
        return starts.length - 2;
    }

    public int edges() {
        return starts[vertices()];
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

    /** Adds to the set those of the vertex's neighbours that it lacks, and puts them in the queue from this place on. Returns where they end. */
    public int appendNew(int vertex, VertexSet seen, int[] queue, int size) {
        long[] words = seen.words();
        int end = size;
        for (int i = starts[vertex], last = starts[vertex + 1]; i < last; i++) {
            int neighbour = neighbours[i];
            if ((words[neighbour >>> 6] & (1L << neighbour)) == 0) {
                words[neighbour >>> 6] |= 1L << neighbour;
                queue[end++] = neighbour;
            }
        }
        return end;
    }

    /** The reverse graph, with sorted rows. An edge that repeats side by side is kept once. */
    public Rows reversed() {
        return new Rows(vertices(), sink -> {
            for (int vertex = 0; vertex < vertices(); vertex++) {
                reverseRow(vertex, sink);
            }
        });
    }

    /** The reverse graph, with sorted rows and no repeated edge, in which vertex {@code order[i]} has become vertex {@code i}. It spoils these rows. */
    public Rows reversedInOrder(int[] order, int[] rank, int threads, Cores cores) {
        Rows reversed = Reversal.of(this, order, rank, threads, cores);
        reversed.dropRepeats();
        return reversed;
    }

    /** The reverse graph, which these other rows already hold in another order. Each row starts with the neighbours whose own rows are the longest. */
    public Rows reversedByFallingDegreeIn(Rows reverse) {
        int longest = 0;
        for (int vertex = 0; vertex < vertices(); vertex++) {
            longest = Math.max(longest, reverse.degree(vertex));
        }
        int most = longest;
        int[] order = new Rows(most + 1, sink -> {
                    for (int vertex = 0; vertex < vertices(); vertex++) {
                        sink.edge(most - reverse.degree(vertex), vertex);
                    }
                })
                .neighbours;
        return new Rows(vertices(), sink -> {
            for (int vertex : order) {
                reverseRow(vertex, sink);
            }
        });
    }

    /** Starts loading the rows of this stretch of vertices. The caller keeps the result so that the loads survive. */
    public int touch(int[] vertices, int from, int to) {
        int touched = 0;
        for (int i = from, last = neighbours.length - 1; i < to && last >= 0; i++) {
            touched += neighbours[Math.min(last, starts[vertices[i]])];
        }
        return touched;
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

    /** The rows must be sorted. */
    private void dropRepeats() {
        int from = 0;
        for (int vertex = 0; vertex < vertices(); vertex++) {
            int to = starts[vertex + 1];
            starts[vertex + 1] = copyDistinct(from, to, starts[vertex]);
            from = to;
        }
    }

    /** Returns where the copy ends. */
    private int copyDistinct(int from, int to, int start) {
        int end = start;
        int previous = VertexIds.NO_VERTEX;
        for (int i = from; i < to; i++) {
            if (neighbours[i] != previous) {
                previous = neighbours[i];
                neighbours[end++] = previous;
            }
        }
        return end;
    }
}

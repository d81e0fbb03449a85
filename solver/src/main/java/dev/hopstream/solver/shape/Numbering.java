package dev.hopstream.solver.shape;

import dev.hopstream.solver.edges.Rows;

/** Orders vertices so that those a search meets together lie together in memory. */
public final class Numbering {
    private static final int CLUSTER = 64;

    private final Rows out;
    private final Rows in;
    private final boolean[] placed;
    private final int[] order;
    private int size;

    private Numbering(Rows out, Rows in) {
        this.out = out;
        this.in = in;
        placed = new boolean[out.vertices()];
        order = new int[out.vertices()];
    }

    /** Small breadth-first clusters, themselves in breadth-first order from the largest hub. Direction is ignored. */
    public static int[] forLocality(Rows out, Rows in) {
        Numbering numbering = new Numbering(out, in);
        if (out.vertices() > 0) {
            numbering.placeComponentOf(largestHub(out, in));
        }
        for (int vertex = 0; vertex < out.vertices(); vertex++) {
            numbering.placeComponentOf(vertex);
        }
        return numbering.order;
    }

    private static int largestHub(Rows out, Rows in) {
        int hub = 0;
        for (int vertex = 1; vertex < out.vertices(); vertex++) {
            if ((long) out.degree(vertex) * in.degree(vertex) > (long) out.degree(hub) * in.degree(hub)) {
                hub = vertex;
            }
        }
        return hub;
    }

    private void placeComponentOf(int root) {
        int next = size;
        placeCluster(root);
        for (; next < size; next++) {
            placeClustersAround(out, order[next]);
            placeClustersAround(in, order[next]);
        }
    }

    private void placeClustersAround(Rows rows, int vertex) {
        for (int i = rows.starts[vertex]; i < rows.starts[vertex + 1]; i++) {
            placeCluster(rows.neighbours[i]);
        }
    }

    private void placeCluster(int root) {
        int first = size;
        place(root);
        for (int next = first; next < size && size - first < CLUSTER; next++) {
            placeNeighbours(out, order[next]);
            placeNeighbours(in, order[next]);
        }
    }

    private void placeNeighbours(Rows rows, int vertex) {
        for (int i = rows.starts[vertex]; i < rows.starts[vertex + 1]; i++) {
            place(rows.neighbours[i]);
        }
    }

    private void place(int vertex) {
        if (!placed[vertex]) {
            placed[vertex] = true;
            order[size++] = vertex;
        }
    }
}

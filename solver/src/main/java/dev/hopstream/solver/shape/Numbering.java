package dev.hopstream.solver.shape;

import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.VertexSet;

/** Orders vertices so that those a search meets together lie together in memory. */
final class Numbering {
    private static final int CLUSTER = 64;

    /** How many vertices' rows are fetched together, so that their cache misses overlap. */
    private static final int BLOCK = 64;

    private final Rows out;
    private final Rows in;
    private final VertexSet placed;
    private final int[] order;
    private int size;

    /** Only written: it keeps alive the loads that fetch rows ahead of their use. */
    int prefetched;

    private Numbering(Rows out, Rows in) {
        this.out = out;
        this.in = in;
        placed = new VertexSet(out.vertices());
        order = new int[out.vertices()];
    }

    /** Small breadth-first clusters, themselves in breadth-first order from the hub. Direction is ignored. */
    static int[] forLocality(Rows out, Rows in, int hub) {
        Numbering numbering = new Numbering(out, in);
        for (int root = hub, next = 0; numbering.size < out.vertices(); root = next++) {
            if (!numbering.placed.contains(root)) {
                numbering.placeComponentOf(root);
            }
        }
        return numbering.order;
    }

    private void placeComponentOf(int root) {
        int next = size;
        placeCluster(root);
        while (next < size && size < order.length) {
            int end = Math.min(size, next + BLOCK);
            placeClustersAround(next, end);
            next = end;
        }
    }

    private void placeClustersAround(int from, int to) {
        prefetched = out.touch(order, from, to) + in.touch(order, from, to);
        for (int i = 2 * from; i < 2 * to; i++) {
            Rows rows = i % 2 == 0 ? out : in;
            int end = rows.starts[order[i / 2] + 1];
            for (int edge = placed.firstAbsent(rows.neighbours, rows.starts[order[i / 2]], end);
                    edge < end;
                    edge = placed.firstAbsent(rows.neighbours, edge + 1, end)) {
                placeCluster(rows.neighbours[edge]);
            }
        }
    }

    private void placeCluster(int root) {
        int first = size;
        placed.set(root, true);
        order[size++] = root;
        for (int next = first; next < size && size - first < CLUSTER; next++) {
            size = out.appendNew(order[next], placed, order, size);
            size = in.appendNew(order[next], placed, order, size);
        }
    }
}

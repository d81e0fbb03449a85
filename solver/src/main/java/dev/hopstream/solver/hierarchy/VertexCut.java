package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.Rows;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The fewest vertices that part the sources of an undirected graph from its sinks. It packs as many paths between them
 * as it can with no vertex in common. Each vertex is split into two <em>nodes</em>: {@code 2 * vertex} in, and the next out.
 */
final class VertexCut {
    private static final int NONE = -1;
    private static final int START = -2;

    private final Rows graph;
    private final IntPredicate isSource;
    private final IntPredicate isSink;

    /** By vertex: the one before it on its path, {@link #START}, or {@link #NONE} if it is on no path. */
    private final int[] previous;

    /** By node: the one from which the last search came, {@link #START}, or {@link #NONE} if it never came. */
    private final int[] cameFrom;

    private final int[] origins;
    private final int[] queue;
    private int tail;
    private int size;
    private long steps;

    /** Gives up, with a size of {@code limit} or more, once there are that many paths. */
    VertexCut(Rows graph, IntPredicate isSource, IntPredicate isSink, int limit) {
        this.graph = graph;
        this.isSource = isSource;
        this.isSink = isSink;
        previous = new int[graph.vertices()];
        cameFrom = new int[2 * graph.vertices()];
        origins = new int[cameFrom.length];
        queue = new int[cameFrom.length];
        Arrays.fill(previous, NONE);
        for (int before = NONE; size > before && size < limit; ) {
            Abandonable.check();
            before = size;
            addPaths();
        }
    }

    int size() {
        return size;
    }

    long steps() {
        return steps;
    }

    /** Whether the vertex is in the cut: the last search, which found no path, reached its in-node but not its out-node. */
    boolean contains(int vertex) {
        return cameFrom[2 * vertex] != NONE && cameFrom[2 * vertex + 1] == NONE;
    }

    /** One search from all the sources at once. Their trees share no node, so each can give a path. */
    private void addPaths() {
        Arrays.fill(cameFrom, NONE);
        boolean[] served = new boolean[graph.vertices()];
        tail = 0;
        for (int vertex = 0; vertex < graph.vertices(); vertex++) {
            if (isSource.test(vertex)) {
                reach(2 * vertex, START, vertex);
            }
        }
        for (int head = 0; head < tail; head++) {
            int node = queue[head];
            if (served[origins[node]]) {
                continue;
            }
            if (node % 2 == 1 && isSink.test(node / 2)) {
                served[origins[node]] = true;
                reroute(node);
            } else {
                leave(node);
            }
        }
        steps += graph.edges();
    }

    /** A vertex on a path cannot be crossed, but that path can be followed backwards, to be given another end. */
    private void leave(int node) {
        int vertex = node / 2;
        if (node % 2 == 1) {
            for (int i = graph.starts[vertex]; i < graph.starts[vertex + 1]; i++) {
                reach(2 * graph.neighbours[i], node, origins[node]);
            }
            reach(2 * vertex, node, origins[node]);
        } else if (previous[vertex] != START) {
            reach(2 * (previous[vertex] == NONE ? vertex : previous[vertex]) + 1, node, origins[node]);
        }
    }

    private void reach(int node, int from, int origin) {
        if (cameFrom[node] == NONE) {
            cameFrom[node] = from;
            origins[node] = origin;
            queue[tail++] = node;
        }
    }

    private void reroute(int last) {
        for (int node = last; node != START; node = cameFrom[node]) {
            if (node % 2 == 0) {
                int from = cameFrom[node];
                previous[node / 2] = from == START ? START : from == node + 1 ? NONE : from / 2;
            }
        }
        size++;
    }
}

package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Rows;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Makes up coordinates for a connected, undirected graph, from each vertex's distances to four far corners. */
final class HopCoordinates {
    private HopCoordinates() {}

    /** Each vertex's place along the graph, across it, and on both diagonals. */
    static int[][] axes(Rows graph) {
        int vertices = graph.vertices();
        // If it is numbered breadth first, its last vertex lies at its rim.
        int[] west = hopsFrom(vertices - 1, graph);
        int[] east = hopsFrom(farthest(vertices, vertex -> west[vertex]), graph);
        int[] north = hopsFrom(farthest(vertices, vertex -> Math.min(west[vertex], east[vertex])), graph);
        int[] south =
                hopsFrom(farthest(vertices, vertex -> north[vertex] + Math.min(west[vertex], east[vertex])), graph);
        int[][] axes = new int[4][vertices];
        for (int vertex = 0; vertex < vertices; vertex++) {
            int along = west[vertex] - east[vertex];
            int across = north[vertex] - south[vertex];
            axes[0][vertex] = along;
            axes[1][vertex] = across;
            axes[2][vertex] = along + across;
            axes[3][vertex] = along - across;
        }
        return axes;
    }

    private static int farthest(int vertices, IntUnaryOperator hops) {
        int farthest = 0;
        for (int vertex = 1; vertex < vertices; vertex++) {
            farthest = hops.applyAsInt(vertex) > hops.applyAsInt(farthest) ? vertex : farthest;
        }
        return farthest;
    }

    private static int[] hopsFrom(int root, Rows graph) {
        int[] hops = new int[graph.vertices()];
        Arrays.fill(hops, -1);
        graph.walk(root, hops);
        return hops;
    }
}

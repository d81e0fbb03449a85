package dev.hopstream.testkit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;

/** The textbook's breadth-first search. JGraphT's own maps every reachable vertex, however near the target is, so it only checks this one. */
public final class PlainSearch {
    private PlainSearch() {}

    public static int distance(Graph<Integer, DefaultEdge> graph, int from, int to) {
        if (from == to) {
            return 0;
        }
        if (!graph.containsVertex(from) || !graph.containsVertex(to)) {
            return -1;
        }
        IntArrayList queue = IntArrayList.of(from);
        IntSet seen = new IntOpenHashSet(256);
        seen.add(from);
        for (int head = 0, depth = 1; head < queue.size(); depth++) {
            for (int levelEnd = queue.size(); head < levelEnd; head++) {
                for (DefaultEdge edge : graph.outgoingEdgesOf(queue.getInt(head))) {
                    int next = graph.getEdgeTarget(edge);
                    if (next == to) {
                        return depth;
                    }
                    if (seen.add(next)) {
                        queue.add(next);
                    }
                }
            }
        }
        return -1;
    }
}

package dev.hopstream.solver.shape;

import dev.hopstream.solver.edges.Rows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Finds the largest strongly connected component by Tarjan's algorithm, without recursion. */
final class StrongComponents {
    private static final int UNSEEN = 0;
    private static final int DONE = Integer.MAX_VALUE;

    private final Rows out;
    private final int[] low;

    /** The vertices whose component is not yet known. A vertex's number in the search is its place here, from 1. */
    private final IntArrayList open = new IntArrayList();

    /** For each vertex on the current path: its place in {@code open}, and its next edge. */
    private final IntArrayList path = new IntArrayList();

    private int[] largest = {};

    private StrongComponents(Rows out) {
        this.out = out;
        low = new int[out.vertices()];
    }

    static int[] largest(Rows out) {
        StrongComponents search = new StrongComponents(out);
        for (int root = 0; root < out.vertices(); root++) {
            if (search.low[root] == UNSEEN) {
                search.enter(root);
                while (!search.path.isEmpty()) {
                    search.resume();
                }
            }
        }
        return search.largest;
    }

    private void enter(int vertex) {
        path.push(open.size());
        path.push(out.starts[vertex]);
        open.push(vertex);
        low[vertex] = open.size();
    }

    private void resume() {
        int place = path.peekInt(1);
        int vertex = open.getInt(place);
        for (int edge = path.popInt(); edge < out.starts[vertex + 1]; edge++) {
            int next = out.neighbours[edge];
            if (low[next] == UNSEEN) {
                // Saves this edge and not the next, so that the child's low number is read when the search returns
                // here.
                path.push(edge);
                enter(next);
                return;
            }
            low[vertex] = Math.min(low[vertex], low[next]);
        }
        path.popInt();
        if (low[vertex] == place + 1) {
            if (open.size() - place > largest.length) {
                largest = Arrays.copyOfRange(open.elements(), place, open.size());
            }
            while (open.size() > place) {
                low[open.popInt()] = DONE;
            }
        }
    }
}

package dev.hopstream.solver.shape;

import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/**
 * Guesses where a giant component will form in a graph that has none: at a vertex that many reach and that reaches many, since one
 * new edge from below it to above it closes a cycle. Any vertex gives right answers.
 */
final class Pivot {
    private static final int CANDIDATES = 256;

    private final Rows[] rows;
    private final IntArrayList[] reached = {new IntArrayList(), new IntArrayList()};
    private final VertexSet[] seen;
    private long steps;

    private Pivot(Rows out, Rows in) {
        rows = new Rows[] {out, in};
        seen = new VertexSet[] {new VertexSet(out.vertices()), new VertexSet(out.vertices())};
    }

    /** The best of the largest hub and some sampled vertices, at the cost of a few traversals at most. */
    static int of(Rows out, Rows in) {
        Pivot search = new Pivot(out, in);
        SplittableRandom random = new SplittableRandom(0);
        int hub = Numbering.largestHub(out, in);
        int best = hub;
        int most = search.smallerSide(hub);
        search.steps = 0;
        for (int i = 0; i < Math.min(CANDIDATES, out.edges()) && search.steps < out.edges(); i++) {
            int candidate = out.neighbours[random.nextInt(out.edges())];
            int size = candidate == hub ? 0 : search.smallerSide(candidate);
            if (size > most) {
                most = size;
                best = candidate;
            }
        }

        return best;
    }

    /** How many vertices it reaches, or how many reach it, whichever is fewer. */
    private int smallerSide(int root) {
        reach(0, root);
        reach(1, root);
        int next = 0;
        for (; next < reached[0].size() && next < reached[1].size(); next++) {
            for (int side = 0; side < 2; side++) {
                int vertex = reached[side].getInt(next);
                for (int i = rows[side].starts[vertex]; i < rows[side].starts[vertex + 1]; i++) {
                    reach(side, rows[side].neighbours[i]);
                }
            }
        }
        for (int side = 0; side < 2; side++) {
            while (!reached[side].isEmpty()) {
                seen[side].set(reached[side].popInt(), false);
            }
        }
        return next;
    }

    private void reach(int side, int vertex) {
        steps++;
        if (!seen[side].contains(vertex)) {
            seen[side].set(vertex, true);
            reached[side].add(vertex);
        }
    }
}

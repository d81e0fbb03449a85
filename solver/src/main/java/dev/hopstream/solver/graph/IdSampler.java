package dev.hopstream.solver.graph;

import java.util.SplittableRandom;

/** Draws a graph's ids at random, for made-up queries. An empty graph gives 0. */
public final class IdSampler {
    /** Vertices whose numbers differ by less than this are mostly near each other. */
    private static final int NEAR = 64;

    private final SplittableRandom random = new SplittableRandom(0);
    private final Graph graph;
    private int last;

    public IdSampler(Graph graph) {
        this.graph = graph;
    }

    public int any() {
        last = random.nextInt(Integer.MAX_VALUE);
        return idOf(last);
    }

    /** One that is probably near the last that {@link #any} gave. */
    public int nearLast() {
        return idOf((long) last + random.nextInt(NEAR));
    }

    private int idOf(long number) {
        return graph.vertexCount() == 0 ? 0 : graph.id((int) (number % graph.vertexCount()));
    }
}

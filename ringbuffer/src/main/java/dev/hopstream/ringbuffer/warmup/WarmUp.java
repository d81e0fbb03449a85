package dev.hopstream.ringbuffer.warmup;

import dev.hopstream.solver.graph.Graph;

/** How long to warm up before the first batch. */
public enum WarmUp {
    /** For when nobody times the first batches. */
    NONE,
    /** In proportion to the graph, up to a limit. A small graph gets none. */
    PROPORTIONATE,
    /** The longest whatever the graph, for when the timings matter more than the wait. */
    FULL;

    private static final int MIN_EDGES = 20_000;
    private static final long NANOS_PER_EDGE = 4_000;
    private static final long MAX_NANOS = 1_200_000_000;

    public long nanosFor(Graph graph) {
        return switch (this) {
            case NONE -> 0;
            case PROPORTIONATE ->
                graph.edgeCount() < MIN_EDGES ? 0 : Math.min(MAX_NANOS, NANOS_PER_EDGE * graph.edgeCount());
            case FULL -> MAX_NANOS;
        };
    }
}

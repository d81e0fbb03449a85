package dev.hopstream.ringbuffer.warmup;

import dev.hopstream.solver.graph.Graph;

/** How long to warm up before the first batch, at the most. It ends sooner once the compiler has nothing left to do. */
public enum WarmUp {
    /** For when nobody times the first batches. */
    NONE,
    /** One round, which loads the classes and compiles nothing. */
    ONCE,
    /** Longer for a larger graph, up to a limit. A tiny graph gets none. */
    PROPORTIONATE,
    /** The longest whatever the graph, for when the timings matter more than the wait. */
    FULL;

    private static final int MIN_EDGES = 5_000;
    private static final long MIN_NANOS = 1_250_000_000;
    private static final long NANOS_PER_EDGE = 2_000;
    private static final long MAX_NANOS = 2_000_000_000L;

    public long nanosFor(Graph graph) {
        return switch (this) {
            case NONE -> 0;
            case ONCE -> 1;
            case PROPORTIONATE ->
                graph.edgeCount() < MIN_EDGES ? 0 : Math.min(MAX_NANOS, MIN_NANOS + NANOS_PER_EDGE * graph.edgeCount());
            case FULL -> MAX_NANOS;
        };
    }
}

package dev.hopstream.solver.edges;

/** A sink that passes weights on or keeps them. An edge of a graph that has none comes with {@link Weights#NONE}. */
@FunctionalInterface
public interface WeightedEdgeSink extends EdgeSink {
    /** Gives a lambda this type. */
    static WeightedEdgeSink of(WeightedEdgeSink sink) {
        return sink;
    }

    @Override
    void edge(int from, int to, int weight);

    @Override
    default void edge(int from, int to) {
        edge(from, to, Weights.NONE);
    }
}

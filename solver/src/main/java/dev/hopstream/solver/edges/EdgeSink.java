package dev.hopstream.solver.edges;

/** Takes directed edges between users' ids, each an unsigned 32-bit number held in an {@code int}. */
@FunctionalInterface
public interface EdgeSink {
    void edge(int from, int to);

    /** Takes an edge of a weighted graph. A sink that has no use for the weight need not override it. */
    default void edge(int from, int to, int weight) {
        edge(from, to);
    }

    /** Takes this many edges, each as two ids in a row. */
    default void edges(int[] ids, int count) {
        for (int i = 0; i < count; i++) {
            edge(ids[2 * i], ids[2 * i + 1]);
        }
    }
}

package dev.hopstream.solver.graph;

/**
 * Adds and deletes edges by their ids, for a graph that no pipeline is running. It opens epochs as they fill. It holds updates
 * back in blocks, so that their cache misses overlap.
 */
public final class Updater {
    private static final int BLOCK = 128;

    private final Graph graph;
    private final boolean[] isAdd = new boolean[BLOCK];
    private final int[] weights = new int[BLOCK];
    private final int[] ids = new int[2 * BLOCK];
    private final int[] sources = new int[BLOCK];
    private final int[] targets = new int[BLOCK];
    private final Listener listener;
    private int held;

    /** Hears of each add or delete that changed the graph, be it only a weight, in order, by the time that {@link #flush} returns. */
    @FunctionalInterface
    public interface Listener {
        void changed(boolean isAdd, int from, int to);
    }

    public Updater(Graph graph, Listener listener) {
        this.graph = graph;
        this.listener = listener;
    }

    /** The weight counts only for an add, and is {@link Weights#NONE} if the graph has none. */
    public void update(boolean adds, int from, int to, int weight) {
        weights[held] = weight;
        isAdd[held] = adds;
        ids[2 * held] = from;
        ids[2 * held + 1] = to;
        if (++held == BLOCK) {
            flush();
        }
    }

    /** Returns the graph, which has every update in its newest version. */
    public Graph flush() {
        if (graph.version() + held > Graph.EPOCH) {
            graph.openEpoch();
        }
        for (int i = 0; i < held; i++) {
            sources[i] = graph.vertex(ids[2 * i]);
            targets[i] = graph.vertex(ids[2 * i + 1]);
        }
        graph.prefetch(sources, targets, held);
        for (int i = 0; i < held; i++) {
            int from = ids[2 * i];
            int to = ids[2 * i + 1];
            if (isAdd[i]
                    ? graph.add(graph.createVertex(from), graph.createVertex(to), weights[i])
                    : graph.delete(graph.vertex(from), graph.vertex(to))) {
                listener.changed(isAdd[i], from, to);
            }
        }
        held = 0;
        return graph;
    }
}

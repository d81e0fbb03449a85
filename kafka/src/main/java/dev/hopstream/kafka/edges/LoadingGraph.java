package dev.hopstream.kafka.edges;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import org.jspecify.annotations.Nullable;

/** The graph while the topic's history is read, before there is an engine. Each edge is as its latest record left it. */
public final class LoadingGraph implements EdgeDecoder.Target {
    private final @Nullable Long2IntMap weights;

    /** If there are weights, it is a view of their keys. */
    private final LongSet present;

    public LoadingGraph(boolean isWeighted) {
        weights = isWeighted ? new Long2IntOpenHashMap() : null;
        present = weights != null ? weights.keySet() : new LongOpenHashSet();
    }

    @Override
    public boolean has(int from, int to) {
        return present.contains(IdPairs.of(from, to));
    }

    @Override
    public void update(Operation operation, int from, int to, int weight) {
        long edge = IdPairs.of(from, to);
        if (operation != Operation.ADD) {
            present.remove(edge);
        } else if (weights != null) {
            weights.put(edge, weight);
        } else {
            present.add(edge);
        }
    }

    int size() {
        return present.size();
    }

    /** Sorted, since a source's edges together are quicker to lay out and smaller in a log. */
    public EdgeList edges() {
        EdgeList sorted = new EdgeList(weights != null);
        present.longStream()
                .sorted()
                .forEach(edge -> sorted.edge(
                        IdPairs.from(edge), IdPairs.to(edge), weights == null ? Weights.NONE : weights.get(edge)));
        return sorted;
    }
}

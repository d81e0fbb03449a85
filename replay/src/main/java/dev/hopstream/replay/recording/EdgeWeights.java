package dev.hopstream.replay.recording;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The weight of each edge, as a workload's lines go by. No query can tell an edge's weight, since a detour may be lighter. It is kept
 * apart from any engine, in 20 to 45 bytes for each edge.
 */
public final class EdgeWeights {
    /** For each edge, as {@link IdPairs} packs them: how many vertices had been deleted when it got its weight, and that weight. */
    private final Long2LongOpenHashMap edges = new Long2LongOpenHashMap();

    /** Each vertex's latest place among the deletes of vertices, from 1. An edge is gone if either end went after it came. */
    private final Int2IntOpenHashMap deletedAs = new Int2IntOpenHashMap();

    private int verticesDeleted;

    private EdgeWeights() {
        edges.defaultReturnValue(IdPairs.of(0, Weights.NONE));
    }

    /** The state must have weights, and is left as it is. */
    public static EdgeWeights of(State start) {
        EdgeWeights weights = new EdgeWeights();
        start.edges().forEach(WeightedEdgeSink.of(weights::keepLightest));
        return weights;
    }

    public void apply(Line line) {
        switch (line.operation().effect()) {
            case ADD -> put(line.from(), line.to(), line.weight());
            case DELETE -> edges.remove(IdPairs.of(line.from(), line.to()));
            case DELETE_VERTEX -> deletedAs.put(line.from(), ++verticesDeleted);
            default -> {}
        }
    }

    /** {@link Weights#NONE} if there is no such edge. */
    public int between(int from, int to) {
        long entry = edges.get(IdPairs.of(from, to));
        boolean hasLostAnEnd = IdPairs.from(entry) < Math.max(deletedAs.get(from), deletedAs.get(to));
        return hasLostAnEnd ? Weights.NONE : IdPairs.to(entry);
    }

    /** Why these vertices are not now a path of this total weight, in the words that would follow "the path". */
    public Optional<String> faultOf(int[] path, int total, IntFunction<String> name) {
        long sum = 0;
        for (int step = 1; step < path.length; step++) {
            int weight = between(path[step - 1], path[step]);
            if (weight == Weights.NONE) {
                return Optional.of("has no edge from " + name.apply(path[step - 1]) + " to " + name.apply(path[step]));
            }
            sum += weight;
        }
        if (sum != total) {
            return Optional.of("weighs " + sum + ", and not " + total);
        }
        // The total does not show a cycle that weighs nothing.
        return new IntOpenHashSet(path).size() < path.length ? Optional.of("has a vertex twice") : Optional.empty();
    }

    private void keepLightest(int from, int to, int weight) {
        int earlier = between(from, to);
        put(from, to, earlier == Weights.NONE ? weight : Math.min(earlier, weight));
    }

    private void put(int from, int to, int weight) {
        edges.put(IdPairs.of(from, to), IdPairs.of(verticesDeleted, weight));
    }
}

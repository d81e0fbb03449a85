package dev.hopstream.logs.copies;

import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;

/** A list of edges and the updates since. It knows only of edges, which is all that the batches among a copy's slices can change in that copy. */
public final class UpdatedEdges {
    private static final long DELETED = 0;
    private static final int LEAST_TO_FORGET = 1 << 16;

    private EdgeList base;
    private long operations;
    private long deletesHeld;

    /**
     * For each edge that an update has touched: {@link #DELETED}, or the operation that added it. That is negated if it has
     * no weight and no delete came before, since the add did nothing if the base has the edge.
     */
    private final Long2LongMap changes = new Long2LongLinkedOpenHashMap();

    /** For each vertex that has been deleted, the last operation that did so. It ends every earlier edge at that vertex. */
    private final Int2LongMap vertexDeletes = new Int2LongOpenHashMap();

    /** The last weight of each added edge. It replaces any that the base has, even a lighter one. */
    private final Long2IntMap weights = new Long2IntOpenHashMap();

    public UpdatedEdges(boolean isWeighted) {
        base = new EdgeList(isWeighted);
        weights.defaultReturnValue(Weights.NONE);
    }

    /** Takes the edges from before the updates. They may come among those, but not after any other method has been called. */
    public EdgeSink base() {
        return base;
    }

    /** Takes the next operation, of any kind. */
    public void apply(Line line) {
        apply(line.operation().effect(), line.from(), line.to(), line.weight());
    }

    void apply(Effect effect, int from, int to, int weight) {
        long pair = IdPairs.of(from, to);
        operations++;
        if (effect == Effect.ADD && base.isWeighted()) {
            changes.put(pair, operations);
            weights.put(pair, weight);
        } else if (effect == Effect.ADD && !isAdded(pair)) {
            changes.put(pair, changes.containsKey(pair) || lastVertexDelete(pair) > 0 ? operations : -operations);
        } else if (effect == Effect.DELETE) {
            changes.put(pair, DELETED);
            deletesHeld++;
        } else if (effect == Effect.DELETE_VERTEX) {
            vertexDeletes.put(from, operations);
            // Each may stand for many edges.
            deletesHeld += Long.SIZE;
        }
    }

    /** Call it now and then, so that memory follows the graph and not the stream. */
    public void forgetDeletedIfMany() {
        if (deletesHeld > LEAST_TO_FORGET + base.size() + changes.size() / 2) {
            forgetDeleted();
        }
    }

    /** The edges that are there now: first those from before the updates, and then the added ones, each in the order in which it came. */
    public EdgeList list() {
        if (!changes.isEmpty() || !vertexDeletes.isEmpty()) {
            forgetDeleted();
            changes.keySet().forEach((long pair) -> base.edge(IdPairs.from(pair), IdPairs.to(pair), weights.get(pair)));
            changes.clear();
            weights.clear();
        }
        return base;
    }

    private boolean isAdded(long pair) {
        return Math.abs(changes.get(pair)) > lastVertexDelete(pair);
    }

    private long lastVertexDelete(long pair) {
        return vertexDeletes.isEmpty()
                ? 0
                : Math.max(vertexDeletes.get(IdPairs.from(pair)), vertexDeletes.get(IdPairs.to(pair)));
    }

    /** Takes every changed edge out of the base, so that deletes need not be remembered. */
    private void forgetDeleted() {
        EdgeList kept = new EdgeList(base.isWeighted());
        base.forEach(WeightedEdgeSink.of((from, to, weight) -> {
            long pair = IdPairs.of(from, to);
            if (changes.get(pair) < 0) {
                changes.remove(pair);
            }
            if (!changes.containsKey(pair) && lastVertexDelete(pair) == 0) {
                kept.edge(from, to, weight);
            }
        }));
        base = kept;
        changes.long2LongEntrySet()
                .removeIf(change -> Math.abs(change.getLongValue()) <= lastVertexDelete(change.getLongKey()));
        weights.keySet().removeIf((long pair) -> !changes.containsKey(pair));
        vertexDeletes.clear();
        deletesHeld = 0;
    }
}

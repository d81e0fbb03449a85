package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.RingBuffer;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.timing.Clock;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.graph.Graph;
import org.jspecify.annotations.Nullable;

/** The single writer: the only code that changes the graph. Any thread may run it, but only one at a time. */
final class WriterStage implements Turn.Work {
    /** Less than this within one step is part of what updates cost. */
    private static final int NOTABLE_UPKEEP = 4096;

    private final RingBuffer<Chunk> ring;
    private final @Nullable Clock clock;
    private final Graph graph;
    private final Sequences sequences;
    private final int[] sources = new int[Chunk.CAPACITY];
    private final int[] targets = new int[Chunk.CAPACITY];

    private long stepStart;
    private long upkeepAtStart;

    WriterStage(RingBuffer<Chunk> ring, Graph graph, Sequences sequences, @Nullable Clock clock) {
        this.clock = clock;
        this.ring = ring;
        this.graph = graph;
        this.sequences = sequences;
    }

    boolean hasWork() {
        return sequences.isOver()
                && (sequences.needsFold() || sequences.written.get() < sequences.published.get())
                && sequences.isUnlocked();
    }

    /** Folds the last epoch, and applies what is published of the next. Returns whether it had the turn. */
    @Override
    public boolean work() {
        long stamp = hasWork() ? sequences.lock.tryWriteLock() : 0;
        if (stamp == 0) {
            return false;
        }
        // A failure keeps the lock, so that nothing reads a graph that is half changed.
        if (sequences.isOver()) {
            if (sequences.needsFold()) {
                fold();
            }
            applyPublished();
        }
        sequences.lock.unlockWrite(stamp);
        return true;
    }

    private void fold() {

        beginStep();
        graph.openEpoch();
        endStep();
        // A chunk with no queries may have been emitted without any handler having begun it.
        sequences.claimed.set(sequences.released.get());
        sequences.folded.set(sequences.released.get());
    }

    private void applyPublished() {
        for (long next = sequences.written.get() + 1; next <= sequences.published.get(); next++) {
            Chunk chunk = ring.get(next);
            beginStep();
            apply(chunk);
            endStep();
            sequences.written.set(next);
            if (chunk.endsEpoch) {
                sequences.released.set(next);
                return;
            }
        }
    }

    private void beginStep() {
        if (clock != null) {
            stepStart = clock.nowNanos();
            upkeepAtStart = graph.upkeep();
        }
    }

    private void endStep() {
        if (clock != null && graph.upkeep() - upkeepAtStart >= NOTABLE_UPKEEP) {
            sequences.housekeepingEnd = clock.nowNanos();
            sequences.housekeepingNanos += sequences.housekeepingEnd - stepStart;
        }
    }

    /** Each step goes over the whole chunk, so that the cache misses of different updates overlap. */
    private void apply(Chunk chunk) {
        if (chunk.size == 1 && chunk.kinds[0] == Effect.DELETE_VERTEX.code) {
            graph.deleteVertex(chunk.from(Chunk.update(0)));
            return;
        }
        chunk.version = graph.version();
        int updates = chunk.updates();
        chunk.findVertices(graph, Chunk.update(0), updates, sources, targets);
        graph.prefetch(sources, targets, updates);
        for (int i = 0; i < updates; i++) {
            apply(chunk, Chunk.update(i), sources[i], targets[i]);
        }
        if (chunk.opensEpoch && chunk.queries == 0) {
            graph.forgetEarlierVersions();
        }
    }

    /** Ends that were unknown are looked up again, since an earlier add of this chunk may have created them. */
    private void apply(Chunk chunk, int update, int source, int target) {
        boolean known = source != VertexIds.NO_VERTEX && target != VertexIds.NO_VERTEX;
        if (chunk.kind(update) == Effect.ADD.code) {
            int from = known ? source : graph.createVertex(chunk.from(update));
            int to = known ? target : graph.createVertex(chunk.to(update));
            if (graph.isWeighted()) {
                graph.add(from, to, chunk.weight(update));
            } else {
                graph.add(from, to);
            }
        } else if (chunk.kind(update) == Effect.OTHER_UPDATE) {
            graph.skipVersion();
        } else {
            graph.delete(
                    known ? source : graph.vertex(chunk.from(update)), known ? target : graph.vertex(chunk.to(update)));
        }
    }
}

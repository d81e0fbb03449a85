package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequencer;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.search.Queries;
import org.jspecify.annotations.Nullable;

/**
 * Answers queries, on one thread. It begins a chunk of its own while there is one, and then joins in those of other
 * handlers, since one query can cost a thousand times the next. It takes them in groups, which are smaller where they cost more.
 */
final class QueryHandler implements Turn.Work {
    private final RingBuffer<Chunk> ring;
    private final Graph graph;
    private final Sequences sequences;
    private final GroupSearch groups;
    private final MixedChunks mixed;

    /** The end of the last epoch in which it found nothing left to take. */
    private long exhausted = Sequencer.INITIAL_CURSOR_VALUE;

    QueryHandler(RingBuffer<Chunk> ring, Graph graph, Sequences sequences, GroupSearch groups, MixedChunks mixed) {
        this.ring = ring;
        this.graph = graph;
        this.sequences = sequences;
        this.groups = groups;
        this.mixed = mixed;
    }

    boolean hasWork() {
        return exhausted < sequences.released.get() && !sequences.lock.isWriteLocked();
    }

    /** Answers what it can of one chunk. Returns whether it had the turn. */
    @Override
    public boolean work() {
        long stamp = hasWork() ? sequences.lock.tryReadLock() : 0;
        if (stamp == 0) {
            return false;
        }

        long released = sequences.released.get();
        Chunk chunk = choose(released);
        if (chunk == null) {
            exhausted = released;
        } else {
            chunk.finished.addAndGet(chunk.isPlain ? answer(chunk) : mixed.answer(chunk));
        }
        sequences.lock.unlockRead(stamp);
        return true;
    }

    private @Nullable Chunk choose(long released) {
        for (long last = sequences.claimed.get(); last < released; last = sequences.claimed.get()) {
            if (sequences.claimed.compareAndSet(last, last + 1)) {
                return ring.get(last + 1);
            }
        }
        for (long sequence = released; sequence > sequences.emitted.get(); sequence--) {
            if (ring.get(sequence).hasUntakenQueries()) {
                return ring.get(sequence);
            }
        }
        return null;
    }

    /** Returns how many queries it took. */
    private int answer(Chunk chunk) {
        int size = graph.groupSize();
        int done = 0;
        for (int first = chunk.taken.getAndAdd(size); first < chunk.queries; first = chunk.taken.getAndAdd(size)) {
            int count = Math.min(size, chunk.queries - first);
            groups.distances(chunk, first, count, Queries.CommonEnd.NONE);
            done += count;
        }
        return done;
    }
}

package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequencer;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import org.jspecify.annotations.Nullable;

/**
 * Answers queries, on one thread. It begins a chunk of its own while there is one, and then joins in those of other
 * handlers, since one query can cost a thousand times the next.
 */
final class QueryHandler {
    private final RingBuffer<Chunk> ring;
    private final Graph graph;
    private final Sequences sequences;
    final AnswerLimits limits;
    private final Search search;
    private final int[] sources = new int[Chunk.CAPACITY];
    private final int[] targets = new int[Chunk.CAPACITY];
    private final int[] following = new int[Chunk.CAPACITY];

    /** The end of the last epoch in which it found nothing left to take. */
    private long exhausted = Sequencer.INITIAL_CURSOR_VALUE;

    QueryHandler(RingBuffer<Chunk> ring, Graph graph, Sequences sequences, AnswerLimits limits) {
        this.limits = limits;
        this.ring = ring;
        this.graph = graph;
        this.sequences = sequences;
        search = new Search(graph);
    }

    boolean hasWork() {
        return exhausted < sequences.released.get() && !sequences.lock.isWriteLocked();
    }

    /** Answers what it can of one chunk. Returns whether it had the turn. */
    boolean work() {
        long stamp = hasWork() ? sequences.lock.tryReadLock() : 0;
        if (stamp == 0) {
            return false;
        }
        long released = sequences.released.get();
        Chunk chunk = choose(released);
        if (chunk == null) {
            exhausted = released;
        } else {
            answer(chunk);
        }
        sequences.lock.unlockRead(stamp);
        return true;
    }

    /** Answers a query that lists vertices. The ordered stage calls it too, for a chunk that it holds back, so no writer can run. */
    VertexList list(Chunk chunk, int query) {
        long scannedBefore = search.scanned();
        Operation operation = chunk.operation(query);
        VertexList list = operation == Operation.PATH
                ? search.path(chunk.from(query), chunk.to(query), chunk.versionAt(query), chunk.hops(query))
                : search.around(
                        graph.vertex(chunk.from(query)),
                        operation == Operation.NEIGHBOURS_IN,
                        chunk.hops(query),
                        chunk.versionAt(query),
                        limits.perAnswer());
        chunk.scanned[query] = search.scanned() - scannedBefore;
        return list;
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

    /** A vertex that the epoch creates after a query is found too, but has no edges at that query's version. */
    private void answer(Chunk chunk) {
        int queries = chunk.queries;
        int first = chunk.taken.get();
        chunk.findVertices(graph, 0, queries, sources, targets);
        search.prefetch(sources, targets, first, queries);
        Search.countRuns(sources, targets, queries, following);
        // A handler that only joins in will get few of a run's queries, so it is not told of them.
        int done = 0;
        for (int i = chunk.taken.getAndIncrement(); i < queries; i = chunk.taken.getAndIncrement()) {
            if (chunk.isBasic || !chunk.operation(i).listsVertices()) {
                long scannedBefore = search.scanned();
                chunk.answers[i] = chunk.from(i) == chunk.to(i)
                        ? 0
                        : search.distance(
                                sources[i],
                                targets[i],
                                chunk.versionAt(i),
                                first == 0 ? following[i] : 0,
                                chunk.hops(i));
                chunk.scanned[i] = search.scanned() - scannedBefore;
            } else {
                listIfThereIsRoom(chunk, i);
            }
            done++;
        }
        chunk.finished.addAndGet(done);
    }

    /** An epoch's lists could fill the heap before the first is passed on. Those that are left are found one at a time. */
    private void listIfThereIsRoom(Chunk chunk, int query) {
        if (sequences.listedAhead.get() < limits.perAnswer()) {
            VertexList list = list(chunk, query);
            chunk.lists[query] = list;
            sequences.listedAhead.addAndGet(list.ids().length);
        }
    }
}

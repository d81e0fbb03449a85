package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.RingBuffer;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.timing.Stage;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Passes answered chunks on in order: to the journal, and then to the output. It runs on the pipeline's owner. */
final class OrderedStage {
    private final RingBuffer<Chunk> ring;
    private final Graph graph;
    private final Sequences sequences;
    private final AnswerSink answers;
    private final @Nullable Journal journal;
    private final @Nullable Meter meter;

    /** The owner's own. */
    private final QueryHandler handler;

    private long listedInBatch;
    private boolean isWorking;
    private boolean isBatchLogged = true;

    OrderedStage(RingBuffer<Chunk> ring, Graph graph, Sequences sequences, Wiring wiring, QueryHandler handler) {
        this.handler = handler;
        this.ring = ring;
        this.graph = graph;
        this.sequences = sequences;
        answers = wiring.answers();
        journal = wiring.journal();
        meter = wiring.meter();
    }

    boolean hasWork() {
        long next = sequences.emitted.get() + 1;
        return next <= sequences.released.get() && ring.get(next).isAnswered();
    }

    /** Whether its last turn ended in an exception. */
    boolean hasFailed() {
        return isWorking;
    }

    /** Passes one chunk on. Returns whether there was one. */
    boolean work() throws IOException {
        if (!hasWork()) {
            return false;
        }
        isWorking = true;
        long sequence = sequences.emitted.get() + 1;
        Chunk chunk = ring.get(sequence);
        if (!chunk.isBasic) {
            completeLists(chunk);
        }
        if (journal != null && meter != null) {
            record(chunk, journal, meter);
        }
        emit(chunk);
        // The fold may start now, and overlap both flushes and the client's turn.
        sequences.emitted.set(sequence);
        if (chunk.endsBatch) {
            listedInBatch = 0;
            if (journal != null && meter != null) {
                flush(journal, meter);
            }
            if (isBatchLogged) {
                answers.endBatch();
            } else {
                answers.endUnnumberedBatch();
            }
        }
        if (meter != null) {
            meter.lap(Stage.OUTPUT);
            if (chunk.endsBatch) {
                meter.endBatch();
            }
        }
        isWorking = false;
        return true;
    }

    /** Finds the lists that the handlers left. Limits are applied here, in order, so that every run refuses the same answers. */
    private void completeLists(Chunk chunk) {
        for (int query = 0; query < chunk.queries; query++) {
            if (chunk.operation(query).listsVertices()) {
                VertexList found = chunk.lists[query];
                sequences.listedAhead.addAndGet(found == null ? 0 : -found.ids().length);
                VertexList list = found != null ? found : handler.list(chunk, query);
                if (list.ids().length
                        > Math.min(handler.limits.perAnswer(), handler.limits.perBatch() - listedInBatch)) {
                    list = new VertexList.TooLarge();
                }
                listedInBatch += list.ids().length;
                chunk.lists[query] = list;
                chunk.answers[query] = list.number();
            }
        }
        if (meter != null) {
            meter.lap(Stage.SEARCH);
        }
    }

    private void record(Chunk chunk, Journal journal, Meter meter) throws IOException {
        int query = 0;
        for (int place = 0; place < chunk.size; place++) {
            int isUpdate = Chunk.isUpdate(chunk.kinds[place]);
            int index = query + (-isUpdate & (Chunk.update(place - query) - query));
            if (chunk.isBasic) {
                journal.operation(
                        Chunk.OPERATIONS[chunk.kinds[place]], chunk.from(index), chunk.to(index), chunk.answers[query]);
            } else {
                journal.operation(logged(chunk, index));
            }
            query += 1 - isUpdate;
        }
        if (chunk.endsBatch) {
            if (chunk.unfinished != null) {
                journal.markUnfinished(chunk.unfinished);
            }
            isBatchLogged = journal.endBatch(meter.startNanos());
            long ended = meter.nowNanos();
            if (journal.continueSnapshot(graph)) {
                meter.snapshot(meter.nowNanos() - ended);
            }
        }
        meter.lap(Stage.LOG);
    }

    private static LoggedOperation logged(Chunk chunk, int index) {
        Operation operation = chunk.operation(index);
        VertexList list = operation.isQuery() ? chunk.lists[index] : null;
        return list == null
                ? new LoggedOperation(
                        operation,
                        chunk.from(index),
                        chunk.to(index),
                        chunk.hops(index),
                        operation.isQuery() ? chunk.answers[index] : 0)
                : new LoggedOperation(
                        operation,
                        chunk.from(index),
                        chunk.to(index),
                        chunk.hops(index),
                        list.number(),
                        LoggedOperation.detailsOf(list));
    }

    /** The sink holds a batch's answers until its end, so none goes out before this. */
    private static void flush(Journal journal, Meter meter) throws IOException {
        meter.lap(Stage.OUTPUT);
        journal.flush();
        long flushed = meter.nowNanos();
        if (journal.sync()) {
            meter.sync(meter.nowNanos() - flushed);
        }
        meter.lap(Stage.LOG);
    }

    private void emit(Chunk chunk) throws IOException {
        long scanned = 0;
        for (int query = 0; query < chunk.queries; query++) {
            VertexList list = chunk.isBasic ? null : chunk.lists[query];
            if (list == null) {
                answers.answer(chunk.answers[query]);
            } else {
                chunk.lists[query] = null;
                answers.answer(list);
            }
            scanned += chunk.scanned[query];
        }

        if (meter != null) {
            if (chunk.queries > 0) {
                meter.queries(chunk.queries, scanned, chunk.costliest());
            }
            meter.housekeeping(sequences.housekeepingNanos, sequences.housekeepingEnd, graph.isRebuilding());
            sequences.housekeepingNanos = 0;
            int adds = chunk.adds();
            meter.updates(adds, chunk.updates() - adds);
        }
    }
}

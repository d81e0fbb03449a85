package dev.hopstream.ringbuffer.pipeline;

import com.lmax.disruptor.RingBuffer;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.timing.Stage;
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

    OrderedStage(RingBuffer<Chunk> ring, Graph graph, Sequences sequences, Wiring wiring) {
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

    /** Passes one chunk on. Returns whether there was one. */
    boolean work() throws IOException {
        if (!hasWork()) {
            return false;
        }
        long sequence = sequences.emitted.get() + 1;
        Chunk chunk = ring.get(sequence);
        if (journal != null && meter != null) {
            record(chunk, journal, meter);
        }
        emit(chunk);
        // The fold may start now, and overlap both flushes and the client's turn.
        sequences.emitted.set(sequence);
        if (chunk.endsBatch) {
            if (journal != null && meter != null) {
                flush(journal, meter);
            }
            answers.endBatch();
        }
        if (meter != null) {
            meter.lap(Stage.OUTPUT);
            if (chunk.endsBatch) {
                meter.endBatch();
            }
        }
        return true;
    }

    private void record(Chunk chunk, Journal journal, Meter meter) throws IOException {
        int query = 0;
        for (int place = 0; place < chunk.size; place++) {
            int isUpdate = (chunk.kinds[place] + 1) >> 1;
            int index = query + (-isUpdate & (Chunk.update(place - query) - query));
            journal.operation(
                    Chunk.OPERATIONS[chunk.kinds[place]], chunk.from(index), chunk.to(index), chunk.answers[query]);
            query += 1 - isUpdate;
        }
        if (chunk.endsBatch) {
            if (chunk.unfinished != null) {
                journal.markUnfinished(chunk.unfinished);
            }
            journal.endBatch(meter.startNanos());
            long ended = meter.nowNanos();
            if (journal.continueSnapshot(graph)) {
                meter.snapshot(meter.nowNanos() - ended);
            }
        }
        meter.lap(Stage.LOG);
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
            answers.answer(chunk.answers[query]);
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

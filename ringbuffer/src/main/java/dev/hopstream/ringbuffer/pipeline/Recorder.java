package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.timing.Stage;
import dev.hopstream.ringbuffer.timing.Technique;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The part of the ordered stage that tells the meter, and any journal, of each chunk. */
final class Recorder {
    private final Graph graph;
    private final Sequences sequences;
    private final @Nullable Journal journal;
    private final Meter meter;
    private final OperationBlock block = new OperationBlock();
    private VertexIds numbering;
    private boolean isBatchLogged = true;

    Recorder(Graph graph, Sequences sequences, @Nullable Journal journal, Meter meter) {
        this.graph = graph;
        this.sequences = sequences;
        this.journal = journal;
        this.meter = meter;
        numbering = graph.numbering();
    }

    /** Takes an answered chunk, while its epoch is still open. */
    void record(Chunk chunk) throws IOException {
        if (!chunk.isBasic) {
            meter.lap(Stage.SEARCH);
        }
        if (journal != null) {
            append(chunk, journal);
            if (chunk.endsBatch) {
                endBatch(chunk, journal);
            }
            meter.lap(Stage.LOG);
        }
        count(chunk);
    }

    void endChunk() {
        meter.lap(Stage.OUTPUT);
    }

    /** Comes before a batch's answers go out. Returns false if the journal has left the batch out. */
    boolean flush() throws IOException {
        if (journal != null) {
            meter.lap(Stage.OUTPUT);
            journal.flush();
            long flushed = meter.nowNanos();
            if (journal.sync()) {
                meter.sync(meter.nowNanos() - flushed);
            }
            meter.lap(Stage.LOG);
        }
        return isBatchLogged;
    }

    void endBatch() throws IOException {
        meter.lap(Stage.OUTPUT);
        meter.endBatch();
    }

    private void append(Chunk chunk, Journal journal) throws IOException {
        if (chunk.isBasic) {
            chunk.copyTo(block);
            journal.operations(block, chunk.answers);
            return;
        }
        for (int place = 0, query = 0; place < chunk.size; place++) {
            journal.operation(
                    logged(chunk, Chunk.isUpdate(chunk.kinds[place]) == 1 ? Chunk.update(place - query) : query++));
        }
    }

    private void endBatch(Chunk chunk, Journal journal) throws IOException {
        if (chunk.unfinished != null) {
            journal.markUnfinished(chunk.unfinished);
        }
        isBatchLogged = journal.endBatch(meter.startNanos());
        long ended = meter.nowNanos();
        if (journal.continueSnapshot(graph)) {
            meter.snapshot(meter.nowNanos() - ended);
        }
    }

    private static LoggedOperation logged(Chunk chunk, int index) {
        Line line = chunk.line(index);
        if (!line.operation().isQuery()) {
            return new LoggedOperation(line, 0);
        }
        VertexList list = chunk.lists[index];
        return list == null ? new LoggedOperation(line, chunk.answers[index]) : LoggedOperation.of(line, list);
    }

    @SuppressWarnings("ReferenceEquality") // Each layout has a numbering of its own.
    private void count(Chunk chunk) {
        if (chunk.queries > 0) {
            long scanned = 0;
            for (int query = 0; query < chunk.queries; query++) {
                scanned += chunk.scanned[query];
            }
            meter.queries(chunk.queries, scanned, chunk.costliest());
        }
        int adds = chunk.count(Effect.ADD.code);
        meter.updates(adds, chunk.updates() - adds - (chunk.isBasic ? 0 : chunk.count(Effect.OTHER_UPDATE)));

        if (chunk.endsEpoch) {
            meter.housekeeping(sequences.housekeepingNanos, sequences.housekeepingEnd, graph.isRebuilding());
            sequences.housekeepingNanos = 0;
            meter.servedBy(Technique.of(graph, numbering != graph.numbering()));
            numbering = graph.numbering();
        }
    }
}

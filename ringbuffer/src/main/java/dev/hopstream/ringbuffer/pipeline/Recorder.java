package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.timing.BatchProfile;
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
    private final boolean hasTimeout;
    private boolean isBatchLogged = true;

    /** If not, the journal and the meter hear of no read, and of no batch that has nothing else. So the two number alike. */
    boolean logsReads = true;

    /** Whether the journal has had any operation of the open batch. */
    private boolean hasOperations;

    /** Whether the batch that has just ended was kept from both. */
    private boolean isBatchSkipped;

    Recorder(Graph graph, Sequences sequences, @Nullable Journal journal, Meter meter, boolean hasTimeout) {
        this.hasTimeout = hasTimeout;
        this.graph = graph;
        this.sequences = sequences;
        this.journal = journal;
        this.meter = meter;
        numbering = graph.numbering();
    }

    /** Takes an answered chunk that is basic. */
    void recordBasic(Chunk chunk) throws IOException {
        if (journal == null) {
            return;
        }
        if (logsReads && !(hasTimeout && chunk.hasTimedOutQuery())) {
            chunk.copyTo(block);
            journal.operations(block, chunk.answers);
            hasOperations |= chunk.size > 0;
        } else {
            append(chunk, chunk.whole(), journal);
        }
        meter.lap(Stage.LOG);
    }

    /** Takes the next answered stretch of any other chunk. */
    void record(Chunk chunk, Chunk.Stretch stretch) throws IOException {
        meter.lap(Stage.SEARCH);
        if (journal != null) {
            append(chunk, stretch, journal);
            meter.lap(Stage.LOG);
        }
    }

    /** Comes once the sink has a chunk's answers, while its epoch is still open. */
    void finish(Chunk chunk) throws IOException {
        endOutput();
        if (journal != null && chunk.endsBatch) {
            endBatch(chunk, journal);
        }
        count(chunk);
    }

    /** The number in the workload of this query of the unfinished chunk, or 0 while reads are not counted. */
    long numberOf(int query) {
        return logsReads ? meter.queriesSoFar() + query + 1 : 0;
    }

    void endOutput() {
        meter.lap(Stage.OUTPUT);
    }

    /** Comes before a batch's answers go out. Returns false if the journal has left the batch out. */
    boolean flush() throws IOException {
        if (journal != null && !isBatchSkipped) {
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
        if (isBatchSkipped) {
            meter.forgetBatch();
        } else {
            meter.endBatch();
        }
    }

    private void append(Chunk chunk, Chunk.Stretch stretch, Journal journal) throws IOException {
        for (int place = stretch.firstPlace(), query = stretch.firstQuery(); place < stretch.endPlace(); place++) {
            boolean isUpdate = Chunk.isUpdate(chunk.kinds[place]) == 1;
            int index = isUpdate ? Chunk.update(place - query) : query++;
            if (logsReads || isUpdate || !chunk.isRead(index)) {
                journal.operation(logged(chunk, index));
                hasOperations = true;
            }
        }
    }

    private void endBatch(Chunk chunk, Journal journal) throws IOException {
        isBatchSkipped = !logsReads && !hasOperations;
        hasOperations = false;
        if (isBatchSkipped) {
            isBatchLogged = false;
            return;
        }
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

    private void countWatchQueries(Chunk chunk) {
        for (int query = 0; chunk.hasWatchLines && query < chunk.queries; query++) {
            if (!chunk.isRead(query)) {
                long scanned = chunk.scanned[query];
                meter.queries(1, scanned, new BatchProfile.Query(1, chunk.line(query), chunk.answers[query], scanned));
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // Each layout has a numbering of its own.
    private void count(Chunk chunk) {
        if (!logsReads) {
            countWatchQueries(chunk);
        } else if (chunk.queries > 0) {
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

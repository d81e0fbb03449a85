package dev.hopstream.replay.recording;

import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Passes replayed answers on. Of several shortest paths a replay may find others, so it gives those that the log holds. It also gives
 * the log's refusals.
 */
final class AsRecorded implements AnswerSink {
    /** A read, and its stand-in's number among the distances. */
    private record TimedOutRead(long number, boolean listsVertices) {}

    private final AnswerSink next;

    private final boolean isFromLog;
    private final boolean isWeighted;
    private final StandIns standIns = new StandIns();
    private final Queue<LoggedOperation> queries = new ArrayDeque<>();
    private final Queue<TimedOutRead> timedOut = new ArrayDeque<>();

    // Counts of the queries that reach the engine as distances, with the stand-ins.
    private long distancesAsked;
    private long distancesAnswered;

    AsRecorded(AnswerSink next, boolean isFromLog, boolean isWeighted) {
        this.isWeighted = isWeighted;
        this.isFromLog = isFromLog;
        this.next = next;
    }

    void recorded(LoggedOperation query) {
        standIns.operation(query);
        if (query.isTimedOut()) {
            timedOut.add(new TimedOutRead(++distancesAsked, query.operation().listsVertices()));
        } else if (query.operation().listsVertices()) {
            queries.add(query);
        } else {
            distancesAsked++;
        }
    }

    /** The way to the engine for the operations whose answers it is to get. */
    OperationSink before(OperationSink engine) {
        return isFromLog ? standIns.before(engine) : engine;
    }

    @Override
    public void begin(VertexNames names, long batches) {
        next.begin(names, batches);
    }

    @Override
    public void answer(int distance) throws IOException {
        distancesAnswered++;
        if (timedOut.isEmpty() || timedOut.element().number() != distancesAnswered) {
            next.answer(distance);
        } else if (timedOut.remove().listsVertices()) {
            next.answer(new VertexList.TimedOut());
        } else {
            next.answer(VertexList.TimedOut.NUMBER);
        }
    }

    @Override
    public void refusedWatch() throws IOException {
        distancesAnswered++;
        next.refusedWatch();
    }

    @Override
    public void answer(VertexList list) throws IOException {
        LoggedOperation recorded = queries.poll();
        if (recorded != null && Refusals.mayExplain(recorded, list, isWeighted)) {
            next.answer(new VertexList.TooLarge());
        } else if (recorded != null && !list.paths().isEmpty() && recorded.answer() == list.number()) {
            next.answer(recorded.paths());
        } else {
            next.answer(list);
        }
    }

    @Override
    public boolean limitsBatches() {
        return !isFromLog;
    }

    @Override
    public void endBatch() throws IOException {
        next.endBatch();
    }
}

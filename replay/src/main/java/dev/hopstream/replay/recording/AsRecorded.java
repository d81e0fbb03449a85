package dev.hopstream.replay.recording;

import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;

/** Passes replayed answers on. Of several shortest paths a replay may find others, so it gives those that the log holds. */
final class AsRecorded implements AnswerSink {
    private final AnswerSink next;

    private final boolean isFromLog;
    private final Queue<LoggedOperation> queries = new ArrayDeque<>();

    AsRecorded(AnswerSink next, boolean isFromLog) {
        this.isFromLog = isFromLog;
        this.next = next;
    }

    void recorded(LoggedOperation query) {
        if (query.operation().listsVertices()) {
            queries.add(query);
        }
    }

    @Override
    public void begin(VertexNames names, long batches) {
        next.begin(names, batches);
    }

    @Override
    public void answer(int distance) throws IOException {
        next.answer(distance);
    }

    @Override
    public void answer(VertexList list) throws IOException {
        LoggedOperation recorded = queries.poll();
        if (recorded != null && recorded.answer() == VertexList.TooLarge.NUMBER) {
            next.answer(new VertexList.TooLarge());
        } else if (recorded != null && recorded.operation().shape().hasPaths() && recorded.answer() == list.number()) {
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

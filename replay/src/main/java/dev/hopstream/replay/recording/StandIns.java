package dev.hopstream.replay.recording;

import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.journal.LoggedOperation;

/**
 * Keeps a log's timed-out reads from being run again, which could take any time. Each gives way to a query that needs no search, so
 * that every operation keeps its number and every query has an answer. It must hear of each query just before the query is sent.
 */
public final class StandIns implements Operations.Sink {
    private boolean isNextTimedOut;

    /** What stands in for a timed-out read. Its answer is a distance. */
    static Line standInFor(Line read) {
        return new Line(Operation.QUERY, read.from(), read.from());
    }

    @Override
    public void operation(LoggedOperation query) {
        isNextTimedOut = query.isTimedOut();
    }

    public OperationSink before(OperationSink sink) {
        return sink.behind(line -> {
            sink.operation(isNextTimedOut ? standInFor(line) : line);
            isNextTimedOut = false;
        });
    }
}

package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Unfinished;
import java.io.IOException;
import java.io.InputStream;

/** Follows each add and delete with its reverse. Both are operations like any other, so a log needs no reader to know of this. */
record SymmetricRunner(BatchRunner runner) implements BatchRunner {
    static boolean hasReverse(Operation operation, int from, int to) {
        return (operation == Operation.ADD || operation == Operation.DELETE) && from != to;
    }

    @Override
    public void operation(Operation operation, int from, int to, int hops) throws IOException {
        send(runner, operation, from, to, hops);
    }

    @Override
    public void endBatch() throws IOException {
        runner.endBatch();
    }

    @Override
    public void endUnfinishedBatch(Unfinished why) throws IOException {
        runner.endUnfinishedBatch(why);
    }

    @Override
    public void runThrough(Feed feed) throws IOException {
        runner.runThrough(
                sink -> feed.sendTo(sink.behind((operation, from, to, hops) -> send(sink, operation, from, to, hops))));
    }

    @Override
    public void finishBatches() throws IOException {
        runner.finishBatches();
    }

    @Override
    public InputStream watch(InputStream input) {
        return runner.watch(input);
    }

    private static void send(OperationSink sink, Operation operation, int from, int to, int hops) throws IOException {
        sink.operation(operation, from, to, hops);
        if (hasReverse(operation, from, to)) {
            sink.operation(operation, /* from= */ to, /* to= */ from, hops);
        }
    }
}

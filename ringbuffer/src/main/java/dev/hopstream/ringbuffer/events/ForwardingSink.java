package dev.hopstream.ringbuffer.events;

import java.io.Flushable;
import java.io.IOException;

/** A sink made of three functions, one for each of its methods. */
public record ForwardingSink(Handler operations, Flushable batchEnd, UnfinishedEnd unfinishedEnd)
        implements OperationSink {
    @FunctionalInterface
    public interface UnfinishedEnd {
        void end(Unfinished why) throws IOException;
    }

    @Override
    public void operation(Line line) throws IOException {
        operations.operation(line);
    }

    @Override
    public void endBatch() throws IOException {
        batchEnd.flush();
    }

    @Override
    public void endUnfinishedBatch(Unfinished why) throws IOException {
        unfinishedEnd.end(why);
    }
}

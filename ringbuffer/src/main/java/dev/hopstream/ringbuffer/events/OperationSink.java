package dev.hopstream.ringbuffer.events;

import java.io.Flushable;
import java.io.IOException;

/** Takes batches of operations. Ids are the user's: unsigned 32-bit numbers held in an {@code int}. */
public interface OperationSink {
    OperationSink NONE = of((operation, from, to) -> {}, () -> {});

    @FunctionalInterface
    interface Handler {
        void operation(Operation operation, int from, int to) throws IOException;
    }

    static OperationSink of(Handler operations, Flushable batchEnd) {
        return new OperationSink() {
            @Override
            public void operation(Operation operation, int from, int to) throws IOException {
                operations.operation(operation, from, to);
            }

            @Override
            public void endBatch() throws IOException {
                batchEnd.flush();
            }
        };
    }

    void operation(Operation operation, int from, int to) throws IOException;

    void endBatch() throws IOException;

    /** Ends a batch that its sender did not. */
    default void endUnfinishedBatch(Unfinished why) throws IOException {
        endBatch();
    }
}

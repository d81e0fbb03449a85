package dev.hopstream.ringbuffer.events;

import java.io.Flushable;
import java.io.IOException;

/** Takes batches of operations. Ids are the user's: unsigned 32-bit numbers held in an {@code int}. */
public interface OperationSink {
    OperationSink NONE = of((operation, from, to, hops) -> {}, () -> {});

    @FunctionalInterface
    interface Handler {
        void operation(Operation operation, int from, int to, int hops) throws IOException;
    }

    static OperationSink of(Handler operations, Flushable batchEnd) {
        return new ForwardingSink(operations, batchEnd, why -> batchEnd.flush());
    }

    /** The hops limit a query, and are otherwise {@link Operation#ANY_HOPS}. */
    void operation(Operation operation, int from, int to, int hops) throws IOException;

    default void operation(Operation operation, int from, int to) throws IOException {
        operation(operation, from, to, Operation.ANY_HOPS);
    }

    /** Does as {@link #operation} for each. */
    default void operations(OperationBlock block) throws IOException {
        for (int i = 0; i < block.size; i++) {
            operation(Operation.of(block.kinds[i]), block.ids[2 * i], block.ids[2 * i + 1]);
        }
    }

    void endBatch() throws IOException;

    /** This sink, behind a handler that gets each operation in its place. */
    default OperationSink behind(Handler operations) {
        return new ForwardingSink(operations, this::endBatch, this::endUnfinishedBatch);
    }

    /** Ends a batch that its sender did not. */
    default void endUnfinishedBatch(Unfinished why) throws IOException {
        endBatch();
    }
}

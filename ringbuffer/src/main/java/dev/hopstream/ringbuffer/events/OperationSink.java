package dev.hopstream.ringbuffer.events;

import java.io.Flushable;
import java.io.IOException;

/** Takes batches of operations. */
public interface OperationSink {
    OperationSink NONE = of(line -> {}, () -> {});

    @FunctionalInterface
    interface Handler {
        void operation(Line line) throws IOException;
    }

    static OperationSink of(Handler operations, Flushable batchEnd) {
        return new ForwardingSink(operations, batchEnd, why -> batchEnd.flush());
    }

    void operation(Line line) throws IOException;

    /** Takes an operation of the contest. A sink that is on their path takes it without making a line. */
    default void operation(Operation operation, int from, int to) throws IOException {
        operation(new Line(operation, from, to));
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

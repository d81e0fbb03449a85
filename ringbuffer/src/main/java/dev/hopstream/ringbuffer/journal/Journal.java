package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;

/** The ring stage between the query handlers and the output. It runs on the pipeline's owner. */
public interface Journal extends ProfileSink {

    /** Takes a basic operation, and makes no garbage. The answer means something only for a query. */
    void operation(Operation operation, int from, int to, int answer) throws IOException;

    /** Does as the other for each. The answers are those of the block's queries, in order. */
    default void operations(OperationBlock block, int[] answers) throws IOException {
        for (int i = 0, query = 0; i < block.size; i++) {
            Operation operation = Operation.of(block.kinds[i]);
            operation(operation, block.ids[2 * i], block.ids[2 * i + 1], operation.isQuery() ? answers[query++] : 0);
        }
    }

    /** Takes any operation. */
    void operation(LoggedOperation operation) throws IOException;

    /** Comes just before the end of such a batch. */
    void markUnfinished(Unfinished why) throws IOException;

    /** Returns whether it kept the batch. The next three follow it, and then the batch's answers are released. */
    boolean endBatch(long arrivalNanos) throws IOException;

    /**
     * Adds a slice of a snapshot if one is due, and returns whether it did. The graph is at the batch's last version, and
     * may be read only during this call.
     */
    boolean continueSnapshot(Graph graph) throws IOException;

    /** Hands everything to the operating system. */
    void flush() throws IOException;

    /** Forces everything to disk if the user asked for that, and returns whether it did. */
    boolean sync() throws IOException;

    /** Comes last, if the run ends between batches. It finishes what {@link #continueSnapshot} has begun. */
    void finish(Graph graph) throws IOException;

    /** Between batches: if it rolls, it rolls now, and so has the names without an edge or a watch forgotten. */
    default void forgetNames(Graph graph) throws IOException {}

    @Override
    Journal forWarmUp();
}

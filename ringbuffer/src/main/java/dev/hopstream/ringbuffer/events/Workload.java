package dev.hopstream.ringbuffer.events;

import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.watch.Watches;
import java.io.IOException;

/** An initial graph and then batches, read once and in that order. */
public interface Workload {
    void readGraph(EdgeSink sink) throws IOException;

    /** Sends one batch, with its end, to the sink. Returns false if none is left. */
    boolean readBatch(OperationSink sink) throws IOException;

    default void readBatches(OperationSink sink) throws IOException {
        boolean more = true;
        while (more) {
            more = readBatch(sink);
        }
    }

    /** The watches that come with its graph. Call it after {@link #readGraph}. */
    default Watches watches() {
        return new Watches();
    }

    /** What its ids stand for, as far as it has been read. */
    default VertexNames names() {
        return VertexNames.NUMBERS;
    }
}

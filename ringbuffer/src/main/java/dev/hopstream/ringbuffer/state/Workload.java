package dev.hopstream.ringbuffer.state;

import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.EdgeSink;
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

    /** In place of {@link #readGraph}: that graph, with all the state that comes with it. */
    default State readState() throws IOException {
        EdgeList edges = new EdgeList(isWeighted());
        readGraph(edges);
        return State.of(edges, names() instanceof Dictionary dictionary ? dictionary : null);
    }

    /** After {@link #readState}: how many reports of the watches it is sure to have yet. */
    default long reportsAhead() throws IOException {
        return 0;
    }

    /** Whether its edges and adds have weights. It is known before anything is read. */
    default boolean isWeighted() {
        return false;
    }

    /** What its ids stand for, as far as it has been read. */
    default VertexNames names() {
        return VertexNames.NUMBERS;
    }
}

package dev.hopstream.ingest.protocol;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeSink;
import java.io.IOException;
import java.util.function.Consumer;

/** How the two vertices of a line are written, and what they come to. */
sealed interface Spelling permits IdSpelling, NameSpelling {
    String LACKS_S =
            "a batch begins here, but the initial graph has not ended; put a line that says S before the first batch";

    String WEIGHTED_EDGE = "a b w";

    VertexNames names();

    /** Whether the line, which comes before S, is an edge. It takes nothing. */
    boolean isEdge() throws BadInputException;

    void readEdge(EdgeSink sink) throws BadInputException;

    /** Reads the rest of the line. The operation may be held back until {@link #flush}. */
    void readOperation(Operation operation, OperationSink sink) throws IOException;

    /** Reads as many of the next lines as have the commonest form, if this spelling has a quick way to. Returns how many. */
    default int readPlainOperations(OperationSink sink) throws IOException {
        return 0;
    }

    /** As {@link #readPlainOperations}, for edges. */
    default int readPlainEdges(EdgeSink sink) throws IOException {
        return 0;
    }

    default void onDoubt(Consumer<String> warnings) {}

    default void beginBatch() {}

    default void flush(OperationSink sink) throws IOException {}

    /** Checks a line before S that starts as a comment does. */
    default void checkComment() throws BadInputException {}
}

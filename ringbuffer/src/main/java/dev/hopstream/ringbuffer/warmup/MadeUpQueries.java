package dev.hopstream.ringbuffer.warmup;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.IdSampler;
import java.io.IOException;
import java.util.function.IntSupplier;

/** Batches of queries about the real graph's own vertices. */
final class MadeUpQueries {

    private static final int RUN = 48;

    private final IdSampler ids;

    MadeUpQueries(Graph graph) {
        ids = new IdSampler(graph);
    }

    void uniform(int count, OperationSink sink) throws IOException {
        pairs(count, ids::any, sink);
    }

    void near(int count, OperationSink sink) throws IOException {
        pairs(count, ids::nearLast, sink);
    }

    /** Queries in runs that share a source or a target. */
    void runs(int count, OperationSink sink) throws IOException {
        int[] ends = new int[2];
        int varying = 0;
        for (int i = 0; i < count; i++) {
            if (i % RUN == 0) {
                ends[varying] = ids.any();
                varying = 1 - varying;
            }
            ends[varying] = ids.any();
            sink.operation(Operation.QUERY, ends[0], ends[1]);
        }
        sink.endBatch();
    }

    private void pairs(int count, IntSupplier targets, OperationSink sink) throws IOException {
        for (int i = 0; i < count; i++) {
            sink.operation(Operation.QUERY, ids.any(), targets.getAsInt());
        }
        sink.endBatch();
    }
}

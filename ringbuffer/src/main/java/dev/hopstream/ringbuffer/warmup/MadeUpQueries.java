package dev.hopstream.ringbuffer.warmup;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;
import java.util.SplittableRandom;

/** Batches of queries about the real graph's own vertices. */
final class MadeUpQueries {
    /** Vertices whose numbers differ by less than this are mostly near each other. */
    private static final int NEAR = 64;

    private static final int RUN = 48;

    private final SplittableRandom random = new SplittableRandom(0);
    private final Graph graph;

    MadeUpQueries(Graph graph) {
        this.graph = graph;
    }

    void uniform(int count, OperationSink sink) throws IOException {
        pairs(count, Integer.MAX_VALUE, sink);
    }

    void near(int count, OperationSink sink) throws IOException {
        pairs(count, NEAR, sink);
    }

    /** Queries in runs that share a source or a target. */
    void runs(int count, OperationSink sink) throws IOException {
        int[] ends = new int[2];
        int varying = 0;
        for (int i = 0; i < count; i++) {
            if (i % RUN == 0) {
                ends[varying] = idOf(random.nextInt(Integer.MAX_VALUE));
                varying = 1 - varying;
            }
            ends[varying] = idOf(random.nextInt(Integer.MAX_VALUE));
            sink.operation(Operation.QUERY, ends[0], ends[1]);
        }
        sink.endBatch();
    }

    private void pairs(int count, int reach, OperationSink sink) throws IOException {
        for (int i = 0; i < count; i++) {
            int source = random.nextInt(Integer.MAX_VALUE);
            sink.operation(Operation.QUERY, idOf(source), idOf((long) source + random.nextInt(reach)));
        }
        sink.endBatch();
    }

    private int idOf(long number) {
        return graph.vertexCount() == 0 ? 0 : graph.id((int) (number % graph.vertexCount()));
    }
}

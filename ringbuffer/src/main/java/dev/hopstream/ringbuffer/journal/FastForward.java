package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Workload;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import java.io.IOException;

/** Brings a graph to a later version by applying updates and passing over queries, which needs no ring. */
public final class FastForward implements OperationSink {
    private final Graph graph;
    private long batches;
    private long operations;
    private long queries;

    // Adds and deletes are held back in blocks, so that their cache misses overlap.
    private final OperationBlock held = new OperationBlock();
    private final int[] sources = new int[OperationBlock.CAPACITY];
    private final int[] targets = new int[OperationBlock.CAPACITY];

    /** Reads the workload's graph, which stands at this position. */
    public FastForward(Workload workload, Position start, Tuning tuning, Cores cores) throws IOException {
        EdgeList edges = new EdgeList();
        workload.readGraph(edges);
        graph = new Graph(edges, tuning, cores);
        batches = start.batches();
        operations = start.operations();
        queries = start.queries();
    }

    /** Its ids are the workload's own, so it has no dictionary. */
    public GraphState state() {
        applyHeld();
        return new GraphState(graph, position(), null);
    }

    public Position position() {
        return new Position(batches, operations, queries);
    }

    @Override
    public void operation(Line line) {
        switch (line.operation().effect()) {
            case QUERY -> queries++;
            case ADD -> hold(Operation.ADD, line);
            case DELETE -> hold(Operation.DELETE, line);
            case DELETE_VERTEX -> {
                applyHeld();
                graph.deleteVertex(line.from());
            }
        }
        operations++;
    }

    @Override
    public void endBatch() {
        batches++;
    }

    private void hold(Operation update, Line line) {
        held.add(update, line.from(), line.to());
        if (held.size == OperationBlock.CAPACITY) {
            applyHeld();
        }
    }

    private void applyHeld() {
        if (graph.version() + held.size > Graph.EPOCH) {
            graph.openEpoch();
        }
        for (int i = 0; i < held.size; i++) {
            sources[i] = graph.vertex(held.ids[2 * i]);
            targets[i] = graph.vertex(held.ids[2 * i + 1]);
        }
        graph.prefetch(sources, targets, held.size);

        for (int i = 0; i < held.size; i++) {
            if (held.kinds[i] == Operation.ADD.code()) {
                graph.add(graph.createVertex(held.ids[2 * i]), graph.createVertex(held.ids[2 * i + 1]));
            } else {
                graph.delete(graph.vertex(held.ids[2 * i]), graph.vertex(held.ids[2 * i + 1]));
            }
        }
        held.size = 0;
    }
}

package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Workload;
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

    /** Reads the workload's graph, which stands at this position. */
    public FastForward(Workload workload, Position start, Tuning tuning) throws IOException {
        EdgeList edges = new EdgeList();
        workload.readGraph(edges);
        graph = new Graph(edges, tuning);
        batches = start.batches();
        operations = start.operations();
        queries = start.queries();
    }

    /** Its ids are the workload's own, so it has no dictionary. */
    public GraphState state() {
        return new GraphState(graph, position(), null);
    }

    public Position position() {
        return new Position(batches, operations, queries);
    }

    @Override
    public void operation(Operation operation, int from, int to, int hops) {
        if (graph.version() == Graph.EPOCH) {
            graph.openEpoch();
        }
        switch (operation) {
            case ADD -> graph.add(graph.createVertex(from), graph.createVertex(to));
            case DELETE -> graph.delete(graph.vertex(from), graph.vertex(to));
            case DELETE_VERTEX -> graph.deleteVertex(from);
            case QUERY, PATH, NEIGHBOURS_OUT, NEIGHBOURS_IN -> queries++;
        }
        operations++;
    }

    @Override
    public void endBatch() {
        batches++;
    }
}

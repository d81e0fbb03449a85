package dev.hopstream.ringbuffer.journal;

import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Workload;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.watch.WatchSearch;
import dev.hopstream.solver.watch.Watches;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Brings a graph to a later version by applying updates and passing over queries, which needs no ring. */
public final class FastForward implements OperationSink {
    private final Graph graph;
    private final Watches watches;
    private @Nullable Window window;
    private @Nullable Search search;
    private @Nullable WatchSearch watchSearch;
    private final Cores cores;
    private long reportsToSkip;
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
        watches = workload.watches();
        this.cores = cores;
        batches = start.batches();
        operations = start.operations();
        queries = start.queries();
    }

    /** Keeps the window of its graph up to date too. The workload has the expiries. Call it before any operation. */
    public void follow(Window timed) {
        window = timed;
        graph.edges().advance(Long.MAX_VALUE, timed::keepUnlessTimed);
    }

    /** Passes over this many reports of the watches. The next leaves them the same as if it had not. */
    public void skipReports(long count) {
        reportsToSkip = count;
    }

    /** Its ids are the workload's own, so it has no dictionary. */
    public GraphState state() {
        applyHeld();
        return new GraphState(graph, position(), null, new StreamState(watches, window));
    }

    public Position position() {
        return new Position(batches, operations, queries);
    }

    @Override
    public void operation(Line line) {
        switch (line.operation().effect()) {
            case QUERY -> {}
            case ADD, DELETE -> update(line);
            case DELETE_VERTEX -> deleteVertex(line.from());
            case CLOCK -> {
                if (window != null) {
                    window.moveClockTo(line.time());
                }
            }
            case WATCH ->
                watches.put(line.from(), line.to(), line.hops(), settledSearch().distance(line.route(), 0));
            case UNWATCH -> watches.remove(line.from(), line.to());
            case REPORT -> {
                if (reportsToSkip-- <= 0) {
                    report();
                }
            }
        }
        queries += line.operation().isQuery() ? 1 : 0;
        operations++;
    }

    @Override
    public void endBatch() {
        batches++;
    }

    private void update(Line line) {
        boolean isAdd = line.operation().effect() == Effect.ADD;
        held.add(isAdd ? Operation.ADD : Operation.DELETE, line.from(), line.to());
        if (held.size == OperationBlock.CAPACITY) {
            applyHeld();
        }
        if (isAdd) {
            watches.noteAdd(line.from(), line.to());
        } else {
            watches.noteDelete(line.from(), line.to());
        }
        if (window != null) {
            window.update(line.operation(), line.from(), line.to());
        }
    }

    private void deleteVertex(int id) {
        applyHeld();
        graph.edgesAt(id, watches::noteDelete);
        if (window != null) {
            graph.edgesAt(id, window::forget);
        }
        graph.deleteVertex(id);
    }

    private void report() {
        Search own = settledSearch();
        watchSearch = watchSearch != null ? watchSearch : new WatchSearch(graph, own, cores);
        watches.report(watchSearch, 0);
    }

    /** The graph is then at version 0 of an epoch. */
    private Search settledSearch() {
        applyHeld();
        graph.openEpoch();
        search = search != null ? search : new Search(graph);
        return search;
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

package dev.hopstream.ringbuffer.warmup;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.search.Queries;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A small made-up graph that takes the warm-up's updates, and batches for it. */
final class ScratchGraph {
    private static final int VERTICES = 1 << 11;
    private static final int EDGES = 4 * VERTICES;
    private static final int MAP_WIDTH = 8;
    private static final int SET = 5;
    private static final int MOST_WEIGHT = 1000;

    private final SplittableRandom random = new SplittableRandom(0);
    private final int[] sources = new int[EDGES];
    private final int[] targets = new int[EDGES];
    private final Tuning tuning;

    private final boolean isWeighted;

    ScratchGraph(Tuning tuning, boolean isWeighted) {
        this.isWeighted = isWeighted;
        this.tuning = tuning;
        // These indexes last only on something like a map.
        boolean isMap = tuning.index() == IndexKind.HIERARCHY || tuning.index() == IndexKind.LANDMARKS;
        for (int i = 0; i < EDGES; i++) {
            sources[i] = isMap ? i / 4 : skewedId();
            targets[i] = isMap ? i / 4 + (i % 2 == 0 ? 1 : MAP_WIDTH) * (i % 4 < 2 ? 1 : -1) : skewedId();
        }
    }

    Graph newGraph() {
        EdgeList edges = new EdgeList(isWeighted);
        for (int i = 0; i < EDGES; i++) {
            if (i % 16 != 0) {
                edges.edge(sources[i], targets[i], weight());
            }
        }
        return new Graph(edges, tuning);
    }

    /** Deletes edges and brings them back later, at hubs and at leaves, with queries between. */
    void batches(int count, int size, OperationSink sink) throws IOException {
        for (int batch = 0; batch < count; batch++) {
            for (int left = 1 + size / 2 + random.nextInt(size); left > 0; left--) {
                int edge = random.nextInt(EDGES);
                int kind = random.nextInt(8);
                if (kind < 2) {
                    sink.operation(Operation.QUERY, sources[edge], targets[random.nextInt(EDGES)] + kind * (edge % 7));
                } else {
                    // An add at a new vertex makes the giant component spread.
                    int target = random.nextInt(64) == 0 ? random.nextInt() : targets[edge];
                    update(kind < 6 ? Operation.ADD : Operation.DELETE, sources[edge], target, sink);
                }
            }
            sink.endBatch();
        }
    }

    /** Closes edges and opens them again, with a query after each. Unlike {@link #batches}, it changes as much each time that it is played. */
    void closuresAndQueries(OperationSink sink) throws IOException {
        for (int i = 1; i <= Queries.CAPACITY; i++) {
            int edge = random.nextInt(EDGES);
            for (Operation operation : List.of(Operation.DELETE, Operation.ADD)) {
                update(operation, sources[edge], targets[edge], sink);
                sink.operation(Operation.QUERY, sources[random.nextInt(EDGES)], targets[random.nextInt(EDGES)]);
            }
            if (i % (Queries.CAPACITY / 4) == 0) {
                sink.endBatch();
            }
        }
    }

    /** What an index has its own code for: a burst of updates, edges between vertices that had none, and runs. */
    void burstsAndRuns(OperationSink sink) throws IOException {
        for (int i = 0; i < Queries.CAPACITY; i++) {
            int edge = random.nextInt(EDGES);
            update(Operation.DELETE, sources[edge], targets[edge], sink);
            update(Operation.ADD, sources[edge], targets[edge], sink);
        }
        sink.endBatch();
        for (int i = 0; i < Queries.CAPACITY; i++) {
            int shared = sources[i / SET];
            int other = targets[random.nextInt(EDGES)];
            sink.operation(Operation.QUERY, i % (2 * SET) < SET ? shared : other, i % (2 * SET) < SET ? other : shared);
        }
        for (int i = 0; i < Queries.CAPACITY / 4; i++) {
            int from = random.nextInt(VERTICES - SET * MAP_WIDTH);
            update(Operation.ADD, from, from + 1 + random.nextInt(2 * MAP_WIDTH), sink);
        }
        sink.endBatch();
    }

    /** Brings pairs of new vertices into both sets of the giant component. That happens only once to a graph. */
    void joinGiantComponent(OperationSink sink) throws IOException {
        for (int vertex = 2 * VERTICES; vertex < 3 * VERTICES + VERTICES / 2; vertex += 2) {
            update(Operation.ADD, vertex, vertex + 1, sink);
            update(Operation.ADD, vertex + 1, targets[random.nextInt(EDGES)], sink);
            update(Operation.ADD, sources[random.nextInt(EDGES)], vertex, sink);
            if (vertex % Queries.CAPACITY == 0) {
                sink.endBatch();
            }
        }
        sink.endBatch();
    }

    /** Joins small sets of new vertices each to each, and parts them again, so that their lists must move both times. */
    void growAndShrinkLists(OperationSink sink) throws IOException {
        for (Operation operation : List.of(Operation.ADD, Operation.DELETE)) {
            for (int i = 0; i < Graph.EPOCH / 4; i++) {
                int source = i / SET;
                update(operation, VERTICES + 2 * source, VERTICES + 2 * (source - source % SET + i % SET) + 1, sink);
            }
            sink.endBatch();
        }
    }

    /** One batch with a little of everything but the contest's operations, so that compiled code has a branch for each. */
    void rareOperations(OperationSink sink) throws IOException {
        for (int i = 0; i < 2 * Queries.SHORTEST_RUN; i++) {
            sink.operation(Operation.QUERY, sources[1], targets[i]);
        }
        sink.endBatch();
        sink.operation(new Line(Operation.PATH, sources[1], targets[2]));
        sink.endBatch();
    }

    /** Paths, detours, and runs that are cheap enough to be played many times. */
    void pathsAndRuns(OperationSink sink) throws IOException {
        for (int i = 0; i < Queries.CAPACITY; i++) {
            int from = sources[random.nextInt(EDGES)];
            int to = targets[random.nextInt(EDGES)];
            sink.operation(
                    i % 2 == 0
                            ? new Line(Operation.PATH, from, to)
                            : new Line(Operation.QUERY, from, to).avoiding(Arrays.copyOfRange(targets, i, i + SET)));
        }
        sink.endBatch();
        for (int i = 0; i < Graph.EPOCH / 4; i++) {
            sink.operation(Operation.QUERY, sources[i / SET], targets[random.nextInt(EDGES)]);
        }
        sink.endBatch();
    }

    private void update(Operation operation, int from, int to, OperationSink sink) throws IOException {
        if (isWeighted && operation == Operation.ADD) {
            sink.operation(new Line(operation, from, to).weighing(weight()));
        } else {
            sink.operation(operation, from, to);
        }
    }

    private int weight() {
        return isWeighted ? 1 + random.nextInt(MOST_WEIGHT) : Weights.NONE;
    }

    /** Some are hashed and some are long, as users' may be. */
    private int skewedId() {
        double even = random.nextDouble();
        int rank = (int) (even * even * even * even * VERTICES);
        return rank % 8 == 7 ? -rank : rank;
    }
}

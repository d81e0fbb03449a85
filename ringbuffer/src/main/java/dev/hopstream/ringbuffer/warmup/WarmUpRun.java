package dev.hopstream.ringbuffer.warmup;

import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.planner.IndexKind;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs made-up batches through a pipeline until the JIT has compiled it, so that the first real batch is as quick as
 * the rest. It leaves no trace: the real graph is only queried, and updates go to a stand-in.
 */
public final class WarmUpRun {
    /** Batches in the form that real ones will come in, ready to be played any number of times. */
    @FunctionalInterface
    public interface Script {
        void play(BatchRunner runner) throws IOException;
    }

    /** Puts batches into the form that real ones will come in. */
    @FunctionalInterface
    public interface Encoding {
        /** For a caller who hands operations straight to the engine. */
        Encoding DIRECT = (batches, hasNames) -> batches::sendTo;

        Script encode(BatchRunner.Feed batches, boolean hasNames) throws IOException;
    }

    private static final int STAND_IN_VERTICES = 1 << 12;
    private static final int MAP_WIDTH = 8;
    private static final int STAND_IN_EDGES = 4 * STAND_IN_VERTICES;

    /** Vertices whose numbers differ by less than this are mostly near each other. */
    private static final int NEAR = 64;

    private static final int RUN = 48;
    private static final int ROUNDS = 5;
    private static final int SCRIPTS = 16;
    private static final Duration QUIET_SPELL = Duration.ofMillis(40);

    private final SplittableRandom random = new SplittableRandom(0);
    private final int[] sources = new int[STAND_IN_EDGES];
    private final int[] targets = new int[STAND_IN_EDGES];
    private final Graph graph;
    private final Tuning tuning;
    private final Wiring wiring;
    private final long deadline;

    private WarmUpRun(Graph graph, Wiring wiring, long deadline) {
        this.deadline = deadline;
        this.graph = graph;
        this.wiring = wiring;
        tuning = graph.tuningInUse();
        for (int i = 0; i < STAND_IN_EDGES; i++) {
            // These last only on something like a map.
            boolean map = tuning.index() == IndexKind.HIERARCHY || tuning.index() == IndexKind.LANDMARKS;
            sources[i] = map ? i / 4 : skewedId();
            targets[i] = map ? i / 4 + (i % 2 == 0 ? 1 : MAP_WIDTH) * (i % 4 < 2 ? 1 : -1) : skewedId();
        }
    }

    /** Plays for about this long, and waits for the compiler for at most as long again. Nothing goes to the wiring's own sinks. */
    public static void run(Graph graph, Wiring wiring, long nanos, Encoding encoding, boolean hasNames)
            throws IOException {
        if (nanos > 0) {
            new WarmUpRun(graph, wiring.standIn(), System.nanoTime() + 2 * nanos - nanos / 8)
                    .exercise(nanos, encoding, hasNames);
            graph.forgetQueries();
            // Loading's garbage goes now, and not in the middle of a batch.
            System.gc();
        }
    }

    private void exercise(long nanos, Encoding encoding, boolean hasNames) throws IOException {
        List<Script> queries = new ArrayList<>();
        List<Script> nearQueries = new ArrayList<>();
        List<Script> runs = new ArrayList<>();
        List<Script> paths = new ArrayList<>();
        List<Script> updates = new ArrayList<>();
        List<Script> singles = List.of(encoding.encode(this::singles, hasNames));
        for (int i = 0; i < SCRIPTS; i++) {
            int count = Math.min(1 << i, Graph.EPOCH / 4);
            queries.add(encoding.encode(sink -> queries(Operation.QUERY, count, Integer.MAX_VALUE, sink), hasNames));
            paths.add(encoding.encode(sink -> queries(Operation.PATH, count, Integer.MAX_VALUE, sink), hasNames));
            nearQueries.add(encoding.encode(sink -> queries(Operation.QUERY, count, NEAR, sink), hasNames));
            runs.add(encoding.encode(sink -> runs(count, sink), hasNames));
            updates.add(encoding.encode(this::updates, hasNames));
        }
        // An index can be dropped in any batch, so the search that then takes over must be ready too.
        Tuning unindexed = new Tuning(tuning.lists(), tuning.pruning(), IndexKind.NONE);

        try (Pipeline onReal = new Pipeline(graph, wiring);
                Pipeline onIndexed = new Pipeline(standIn(tuning), wiring)) {
            // In turns, so that the compiler has seen them all before it settles on its code.
            for (int round = 0; round < ROUNDS && timeLeft() > 0; round++) {
                try (Pipeline onFresh = new Pipeline(standIn(unindexed), wiring)) {
                    play(onFresh, updates, nanos / ROUNDS / 3);
                    play(onFresh, singles, wiring.meter() == null ? 0 : nanos / ROUNDS / 3);
                }
                play(onIndexed, updates, nanos / ROUNDS / 6);
                play(onReal, nearQueries, nanos / ROUNDS / 10);
                play(onReal, runs, nanos / ROUNDS / 10);
                play(onReal, paths, nanos / ROUNDS / 20);
                play(onReal, queries, nanos / ROUNDS * 3 / 10);
                awaitCompiler(timeLeft() - (ROUNDS - 1 - round) * nanos / ROUNDS);
            }
        }
    }

    private Graph standIn(Tuning techniques) {
        EdgeList edges = new EdgeList();
        for (int i = 0; i < STAND_IN_EDGES; i++) {
            if (i % 16 != 0) {
                edges.edge(sources[i], targets[i]);
            }
        }
        return new Graph(edges, techniques);
    }

    /** Goes through the scripts in order, and starts again from the first where the next, if twice as long, would overrun. */
    private void play(Pipeline pipeline, List<Script> scripts, long nanos) throws IOException {

        long end = System.nanoTime() + Math.min(nanos, timeLeft());
        int next = 0;
        for (long start = System.nanoTime(); end - start > 0; start = System.nanoTime()) {
            scripts.get(next).play(pipeline);
            long now = System.nanoTime();
            next = 2 * (now - start) > end - now ? 0 : (next + 1) % scripts.size();
        }
    }

    private long timeLeft() {
        return deadline - System.nanoTime();
    }

    /** Leaves the cores to the compiler until the process falls quiet, which is the only sign that it has caught up. */
    private static void awaitCompiler(long maxNanos) {
        for (long waited = 0; waited + QUIET_SPELL.toNanos() <= maxNanos; waited += QUIET_SPELL.toNanos()) {
            Duration before = cpuTime();
            LockSupport.parkNanos(QUIET_SPELL.toNanos());
            if (cpuTime().minus(before).compareTo(QUIET_SPELL.dividedBy(2)) < 0) {
                return;
            }
        }
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** Scripts of these start with one query, since nothing tells how long a query of the real graph will take. */
    private void queries(Operation kind, int count, int reach, OperationSink sink) throws IOException {
        for (int i = 0; i < count; i++) {
            int source = random.nextInt(Integer.MAX_VALUE);
            sink.operation(kind, idOf(source), idOf((long) source + random.nextInt(reach)));
            endSomeBatches(sink, i, count * 2 / 3);
        }
        sink.endBatch();
    }

    /** Queries in runs that share a source or a target. */
    private void runs(int count, OperationSink sink) throws IOException {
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

    /** Deletes edges and brings them back later, at hubs and at leaves, with a few queries between. */
    private void updates(OperationSink sink) throws IOException {
        int oneBatch = random.nextInt(Graph.EPOCH * 5 / 4);
        for (int i = 0; i < Graph.EPOCH * 3 / 2; i++) {
            int edge = random.nextInt(STAND_IN_EDGES);
            int kind = random.nextInt(8);
            // Each query makes an index catch up, which would leave no time for the rest.
            boolean asks = kind == 0 && (tuning.index() == IndexKind.NONE || i % 512 < 128);
            Operation operation = asks ? Operation.QUERY : kind < 6 ? Operation.ADD : Operation.DELETE;
            // An add at a new vertex makes the giant component spread.
            boolean fresh = i % 8 == 0;
            int target = operation == Operation.QUERY ? skewedId() + i % 7 : fresh ? random.nextInt() : targets[edge];
            sink.operation(operation, sources[edge], target);
            endSomeBatches(sink, i, oneBatch);
        }
        sink.endBatch();
    }

    /** Batches of one. A meter, a log and a profile do most of their work once a batch, and need many to get compiled. */
    private void singles(OperationSink sink) throws IOException {
        for (int edge = 0; edge < Graph.EPOCH / 4; edge++) {
            sink.operation(edge % 2 == 0 ? Operation.QUERY : Operation.ADD, sources[edge], targets[edge]);
            sink.endBatch();
        }
    }

    /** One large batch and then small ones, for the code that runs once a batch. */
    private void endSomeBatches(OperationSink sink, int operation, int firstSize) throws IOException {
        if (operation > firstSize && random.nextInt(16) == 0) {
            sink.endBatch();
        }
    }

    private int idOf(long number) {
        return graph.vertexCount() == 0 ? 0 : graph.id((int) (number % graph.vertexCount()));
    }

    private int skewedId() {
        int rank = (int) (Math.pow(random.nextDouble(), 4) * STAND_IN_VERTICES);
        return rank % 2 == 0 ? rank : -rank;
    }
}

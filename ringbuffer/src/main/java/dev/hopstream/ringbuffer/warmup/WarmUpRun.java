package dev.hopstream.ringbuffer.warmup;

import dev.hopstream.ringbuffer.events.BatchRunner;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.IndexKind;
import dev.hopstream.solver.graph.Tuning;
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
    private static final int ROUNDS = 5;
    private static final int SCRIPTS = 16;
    private static final Duration QUIET_SPELL = Duration.ofMillis(40);

    private final SplittableRandom random = new SplittableRandom(0);
    private final int[] sources = new int[STAND_IN_EDGES];
    private final int[] targets = new int[STAND_IN_EDGES];
    private final Graph graph;
    private final Tuning tuning;
    private final Wiring wiring;

    private WarmUpRun(Graph graph, Wiring wiring) {
        this.graph = graph;
        this.wiring = wiring;
        tuning = graph.tuningInUse();
        for (int i = 0; i < STAND_IN_EDGES; i++) {
            // An index lasts only on something like a map.
            boolean map = tuning.index() != IndexKind.NONE;
            sources[i] = map ? i / 4 : skewedId();
            targets[i] = map ? i / 4 + (i % 2 == 0 ? 1 : MAP_WIDTH) * (i % 4 < 2 ? 1 : -1) : skewedId();
        }
    }

    /** Nothing goes to the wiring's own sinks. */
    public static void run(Graph graph, Wiring wiring, long nanos, Encoding encoding, boolean hasNames)
            throws IOException {
        if (nanos > 0) {
            new WarmUpRun(graph, wiring.standIn()).exercise(nanos, encoding, hasNames);
            // Loading's garbage goes now, and not in the middle of a batch.
            System.gc();
        }
    }

    private void exercise(long nanos, Encoding encoding, boolean hasNames) throws IOException {
        List<Script> queries = new ArrayList<>();
        List<Script> updates = new ArrayList<>();
        List<Script> singles = List.of(encoding.encode(this::singles, hasNames));
        for (int i = 0; i < SCRIPTS; i++) {
            queries.add(encoding.encode(this::queries, hasNames));
            updates.add(encoding.encode(this::updates, hasNames));
        }
        // An index can be dropped in any batch, so the search that then takes over must be ready too.
        Tuning unindexed = new Tuning(tuning.lists(), tuning.pruning(), IndexKind.NONE);
        // In turns, so that the compiler has seen them all before it settles on its code.
        for (int round = 0; round < ROUNDS; round++) {
            play(standIn(tuning), updates, nanos / ROUNDS / 4);
            play(standIn(unindexed), updates, nanos / ROUNDS / 4);
            if (wiring.meter() != null) {
                play(standIn(unindexed), singles, nanos / ROUNDS / 3);
            }
            play(graph, queries, nanos / ROUNDS / 2);
            awaitCompiler(2 * nanos / ROUNDS);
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

    private void play(Graph stage, List<Script> scripts, long nanos) throws IOException {
        try (Pipeline pipeline = new Pipeline(stage, wiring)) {
            for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
                scripts.get(random.nextInt(scripts.size())).play(pipeline);
            }
        }
    }

    /** Leaves the cores to the compiler until the process falls quiet, which is the only sign that it has caught up. */
    private static void awaitCompiler(long maxNanos) {
        for (long waited = 0; waited < maxNanos; waited += QUIET_SPELL.toNanos()) {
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

    private void queries(OperationSink sink) throws IOException {
        for (int i = 0; i < Graph.EPOCH / 4; i++) {
            sink.operation(Operation.QUERY, anyId(), anyId());
            endSomeBatches(sink, i, Graph.EPOCH / 6);
        }
        sink.endBatch();
    }

    /** Deletes edges and brings them back later, at hubs and at leaves, with a few queries between. */
    private void updates(OperationSink sink) throws IOException {
        int oneBatch = random.nextInt(Graph.EPOCH * 5 / 4);
        for (int i = 0; i < Graph.EPOCH * 3 / 2; i++) {
            int edge = random.nextInt(STAND_IN_EDGES);
            int kind = random.nextInt(8);
            Operation operation = kind == 0 ? Operation.QUERY : kind < 6 ? Operation.ADD : Operation.DELETE;
            // An add at a new vertex makes the giant component spread.
            boolean fresh = i % 8 == 0 && tuning.index() == IndexKind.NONE;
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

    private int anyId() {
        return graph.vertexCount() == 0 ? 0 : graph.id(random.nextInt(graph.vertexCount()));
    }

    private int skewedId() {
        int rank = (int) (Math.pow(random.nextDouble(), 4) * STAND_IN_VERTICES);
        return rank % 2 == 0 ? rank : -rank;
    }
}

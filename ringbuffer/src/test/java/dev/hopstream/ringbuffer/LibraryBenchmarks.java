package dev.hopstream.ringbuffer;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.OperatingSystemMXBean;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.testkit.Calls;
import dev.hopstream.testkit.Script.Line;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Run only by name, as CONTRIBUTING.md shows, on a workload in protocol text with ids and no comments.
 * It prints times, and asserts only that results agree.
 */
@EnabledIfSystemProperty(named = "workload", matches = ".+")
class LibraryBenchmarks {
    private static final int ROUNDS = 3;
    private static final int CALLERS = 8;
    private static final int IN_FLIGHT = 100;
    private static final int BATCH = 1000;
    private static final int JGRAPHT_OPERATIONS = 3000;

    private final EdgeList edges = new EdgeList();
    private final List<Line> operations = new ArrayList<>();

    @BeforeEach
    void read() throws IOException {
        try (Stream<String> lines = Files.lines(Path.of(System.getProperty("workload")))) {
            lines.map(line -> line.strip().split("\\s+", -1)).forEach(fields -> {
                if (fields.length == 2) {
                    edges.edge(Integer.parseUnsignedInt(fields[0]), Integer.parseUnsignedInt(fields[1]));
                } else if (fields.length == 3) {
                    operations.add(new Line(
                            fields[0].charAt(0),
                            Integer.parseUnsignedInt(fields[1]),
                            Integer.parseUnsignedInt(fields[2])));
                }
            });
        }
    }

    /** Each round sends the whole workload again, to both engines in turn. */
    @Test
    void manyCallersAgainstBatches() {
        try (Hopstream batched = builder().build();
                SharedHopstream shared = builder().buildShared()) {
            for (int round = 0; round <= ROUNDS; round++) {
                long start = System.nanoTime();
                inBatches(batched, operations);
                long middle = System.nanoTime();
                IntStream.range(0, CALLERS)
                        .mapToObj(caller -> CompletableFuture.runAsync(
                                () -> call(shared, caller), task -> new Thread(task).start()))
                        .toList()
                        .forEach(CompletableFuture::join);
                double batches = perSecond(operations.size(), middle - start);
                double callers = perSecond(operations.size(), System.nanoTime() - middle);
                System.out.printf(
                        "round %d: %.0f a second in batches, %.0f from callers: %.0f%%%n",
                        round, batches, callers, 100 * callers / batches);
            }
            assertThat(shared.query(0, 0).join().sequence()).isEqualTo((ROUNDS + 1L) * operations.size() + 1);
        }
    }

    @Test
    void oneCallerAndThenNone() throws InterruptedException {
        try (SharedHopstream shared = builder().buildShared()) {
            long[] nanos = operations.stream()
                    .filter(line -> line.letter() == 'Q')
                    .limit(50_000)
                    .mapToLong(line -> {
                        long start = System.nanoTime();
                        assertThat(Calls.submit(shared, line).join().distance()).isGreaterThanOrEqualTo(-1);
                        return System.nanoTime() - start;
                    })
                    .sorted()
                    .toArray();
            OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
            Thread.sleep(2000);
            long before = system.getProcessCpuTime();
            Thread.sleep(5000);
            System.out.printf(
                    "one caller: median %.1f us, p99 %.1f us; idle: %.1f%% of a core%n",
                    nanos[nanos.length / 2] / 1e3,
                    nanos[nanos.length * 99 / 100] / 1e3,
                    (system.getProcessCpuTime() - before) / 5e7);
        }
    }

    /** Its bidirectional Dijkstra is JGraphT's quickest way to one distance. */
    @Test
    void theFirstOperationsOnJGraphT() {
        var graph = new DefaultDirectedGraph<Integer, DefaultEdge>(DefaultEdge.class);
        edges.forEach((from, to) -> org.jgrapht.Graphs.addEdgeWithVertices(graph, from, to));
        List<Line> first = operations.subList(0, Math.min(JGRAPHT_OPERATIONS, operations.size()));
        List<Integer> answers = new ArrayList<>();
        long start = System.nanoTime();
        for (Line line : first) {
            graph.addVertex(line.from());
            graph.addVertex(line.to());
            switch (line.letter()) {
                case 'A' -> graph.addEdge(line.from(), line.to());
                case 'D' -> graph.removeEdge(line.from(), line.to());
                default -> {
                    var path = BidirectionalDijkstraShortestPath.findPathBetween(graph, line.from(), line.to());
                    answers.add(path == null ? -1 : path.getLength());
                }
            }
        }
        System.out.printf("JGraphT: %.0f a second%n", perSecond(first.size(), System.nanoTime() - start));
        try (Hopstream engine = builder().warmUp(false).build()) {
            assertThat(inBatches(engine, first).intStream()).containsExactlyElementsOf(answers);
        }
    }

    private Hopstream.Builder builder() {
        Hopstream.Builder builder = Hopstream.builder().warmUp(true);
        edges.forEach((from, to) -> builder.edge(Integer.toUnsignedLong(from), Integer.toUnsignedLong(to)));
        return builder;
    }

    private static IntList inBatches(Hopstream engine, List<Line> lines) {
        IntList answers = new IntArrayList();
        for (int i = 1; i <= lines.size(); i++) {
            Line line = lines.get(i - 1);
            switch (line.letter()) {
                case 'A' -> engine.add(Integer.toUnsignedLong(line.from()), Integer.toUnsignedLong(line.to()));
                case 'D' -> engine.delete(Integer.toUnsignedLong(line.from()), Integer.toUnsignedLong(line.to()));
                default -> engine.query(Integer.toUnsignedLong(line.from()), Integer.toUnsignedLong(line.to()));
            }
            if (i % BATCH == 0 || i == lines.size()) {
                answers.addElements(answers.size(), engine.endBatch());
            }
        }
        return answers;
    }

    private void call(SharedHopstream engine, int caller) {
        Queue<CompletableFuture<Answer>> inFlight = new ArrayDeque<>();
        for (int i = caller; i < operations.size(); i += CALLERS) {
            if (inFlight.size() == IN_FLIGHT) {
                inFlight.remove().join();
            }
            inFlight.add(Calls.submit(engine, operations.get(i)));
        }
        inFlight.forEach(CompletableFuture::join);
    }

    private static double perSecond(long count, long nanos) {
        return count * 1e9 / nanos;
    }
}

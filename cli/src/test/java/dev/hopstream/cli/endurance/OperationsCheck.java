package dev.hopstream.cli.endurance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hopstream.cli.endurance.RandomStream.Phase;
import dev.hopstream.cli.endurance.RandomStream.Shape;
import dev.hopstream.ingest.protocol.ProtocolSession;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Many operations against a plain search. Each episode has its own seed, so {@code -Dseed=N -Doperations=1} replays one. */
class OperationsCheck {
    private static final List<String> INDEXES = List.of("LANDMARKS", "HIERARCHY", "CENTRES");

    /** The operations in batches that a technique was in use throughout, and counts of its comings and goings. */
    private final Map<String, Long> tally = new TreeMap<>();

    @Test
    void agreesWithAPlainSearch() throws IOException {
        long goal = Long.getLong("operations", 300_000_000);
        long operations = 0;
        for (long seed = Long.getLong("seed", 1); operations < goal; seed++) {
            operations += new Episode(seed).run();
        }

        System.out.println(operations + " operations: " + tally);
        assumeTrue(goal >= 300_000_000, "too few operations to expect every technique");
        assertThat(tally).containsKeys("shared runs", "rebuilds");
        INDEXES.forEach(index -> assertThat(tally).containsKeys(index + " came", index + " went"));
        Stream.concat(INDEXES.stream(), Stream.of("PLAIN", "INLINE", "PACKED", "pruning"))
                .forEach(technique -> "QPLNADXWUC"
                        .chars()
                        .forEach(letter -> assertThat(tally).containsKey(technique + " " + (char) letter)));
        assertThat(tally)
                .containsKeys(
                        "weighted rebuilds", "weighted HIERARCHY came", "weighted HIERARCHY went", "weighted too far");
        Stream.of("HIERARCHY", "PLAIN", "pruning")
                .forEach(technique -> "QPNADXWUC"
                        .chars()
                        .forEach(letter ->
                                assertThat(tally).containsKey("weighted " + technique + " " + (char) letter)));
    }

    /** A window is a step of the engine, in front of the pipeline that the other check drives. It gets one operation in a hundred. */
    @Test
    void agreesWithAPlainWindow() throws IOException {
        long operations = 0;
        for (long seed = Long.getLong("seed", 1); operations < Long.getLong("operations", 300_000_000) / 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            long window = 1L + random.nextInt(100);
            boolean isSymmetric = random.nextBoolean();
            boolean isWeighted = seed % 2 == 1;
            TimedStream stream = new TimedStream(random, 10 + random.nextInt(200), window, isSymmetric, isWeighted);
            String graph = stream.initialGraph(random.nextInt(50));
            List<TimedStream.Batch> batches =
                    Stream.generate(() -> stream.nextBatch(2500)).limit(4).toList();
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            ProtocolSession session = new ProtocolSession(
                    new ByteArrayInputStream((graph
                                    + batches.stream()
                                            .map(TimedStream.Batch::text)
                                            .collect(Collectors.joining()))
                            .getBytes(UTF_8)),
                    "stream");
            EngineSettings settings = new EngineSettings(2, new AnswerWriter(out))
                    .symmetric(isSymmetric)
                    .window(WindowSettings.of(1_000_000 * window, null, false, warning -> {}));
            try (Engine engine =
                    Engine.open(settings, () -> session.readGraph(random.nextBoolean(), isWeighted, Progress.NONE))) {
                session.run(engine);
            }
            assertThat(TimedStream.inOneOrder(out.toString(UTF_8)))
                    .as("seed " + seed)
                    .isEqualTo(batches.stream().map(TimedStream.Batch::answers).collect(Collectors.joining()));
            operations += 10_000;
        }
        System.out.println(operations + " operations: under a window");
    }

    private final class Episode implements AnswerSink {
        private final long seed;
        private final SplittableRandom random;
        private final RandomStream stream;
        private final int idFactor;
        private final int meanBatch;
        private final Oracle oracle;
        private final List<int[]> answers = new ArrayList<>();

        Episode(long seed) {
            this.seed = seed;
            random = new SplittableRandom(seed);
            stream = new RandomStream(random);
            idFactor = random.nextBoolean() ? 1 : random.nextInt() | 1;
            oracle = new Oracle(idFactor, stream.isWeighted());
            // Short batches put epochs with no change between others, which tries whatever a search keeps across them.
            meanBatch = random.nextInt(6) == 0 ? 12 : 2000;
        }

        @Override
        public void answer(int distance) {
            answers.add(new int[] {distance});
        }

        @Override
        public void answer(VertexList list) {
            int[] distances = list instanceof VertexList.Changes changes
                    ? changes.answers()
                    : stream.isWeighted() ? list.distances() : new int[0];
            answers.add(Stream.of(new int[] {list.number()}, list.ids(), distances)
                    .flatMapToInt(Arrays::stream)
                    .toArray());
        }

        long run() throws IOException {
            // A large graph that arrives as adds gets its index from a rebuild.
            boolean arrives = stream.isLarge() && random.nextBoolean();
            List<Line> initial = stream.initialEdges();
            EdgeList edges = new EdgeList(stream.isWeighted());
            for (Line edge : initial) {
                if (arrives) {
                    oracle.accepts(edge, answers.iterator());
                } else {
                    oracle.addInitial(edge);
                    edges.edge(idFactor * edge.from(), idFactor * edge.to(), edge.weight());
                }
            }
            IndexKind index =
                    (stream.shape == Shape.MAP || random.nextInt(4) == 0) ? pick(IndexKind.values()) : IndexKind.AUTO;
            Graph graph = new Graph(edges, new Tuning(pick(ListLayout.values()), random.nextInt(8) > 0, index));
            long operations = 0;
            try (Pipeline pipeline = new Pipeline(graph, new Wiring(1 + random.nextInt(8), this))) {
                send(arrives ? initial : List.of(), pipeline);
                pipeline.settle();
                for (int phases = 0; phases < 8; phases++) {
                    operations +=
                            runPhase(Phase.values()[random.nextInt(Phase.NEW_VERTICES.ordinal())], graph, pipeline);
                }
                if (random.nextInt(8) == 0) {
                    operations += runPhase(Phase.NEW_VERTICES, graph, pipeline);
                }
            }
            count("shared runs", graph.sharedQueries());
            return operations;
        }

        private long runPhase(Phase phase, Graph graph, Pipeline pipeline) throws IOException {
            // It takes many queries to earn the price of central vertices.
            int mostBatches = stream.shape == Shape.WEB && phase == Phase.MANY_QUERIES ? 400 : 12;
            long operations = 0;
            for (int batches = 1 + random.nextInt(mostBatches); batches > 0; batches--) {
                if (random.nextInt(mostBatches) == 0) {
                    graph.requestRebuild();
                }
                Tuning before = graph.tuningInUse();
                VertexIds numbering = graph.numbering();
                List<Line> steps = Stream.generate(() -> stream.next(phase))
                        .limit(random.nextInt(random.nextBoolean() ? 100 : 5000))
                        .toList();
                pipeline.runThrough(sink -> send(steps, sink));
                pipeline.settle();
                check(steps);
                countTechniques(steps, before, graph.tuningInUse(), !numbering.equals(graph.numbering()));
                operations += steps.size();
            }
            return operations;
        }

        private void send(List<Line> steps, OperationSink sink) throws IOException {
            for (Line step : steps) {
                sink.operation(step.renamed(vertex -> idFactor * vertex));
                if (random.nextInt(meanBatch) == 0) {
                    sink.endBatch();
                }
            }
            sink.endBatch();
        }

        private void check(List<Line> steps) {
            count(
                    "too far",
                    answers.stream()
                            .filter(answer -> answer[0] == PlainGraph.TOO_FAR)
                            .count());
            Iterator<int[]> given = answers.iterator();
            assertThat(steps.stream()
                            .filter(step -> !oracle.accepts(step, given))
                            .findFirst())
                    .as("the first wrong answer with seed " + seed)
                    .isEmpty();
            assertThat(given).as("seed " + seed).isExhausted();
            answers.clear();
        }

        private void countTechniques(List<Line> steps, Tuning before, Tuning after, boolean rebuilt) {
            count("rebuilds", rebuilt ? 1 : 0);
            if (before.index() != after.index()) {
                count(before.index() + " went", 1);
                count(after.index() + " came", 1);
            } else if (!rebuilt) {
                List<?> techniques = after.index() != IndexKind.NONE
                        ? List.of(after.index())
                        : after.pruning() ? List.of(after.lists(), "pruning") : List.of(after.lists());
                steps.stream()
                        .collect(Collectors.groupingBy(step -> step.operation().letter(), Collectors.counting()))
                        .forEach((letter, times) ->
                                techniques.forEach(technique -> count(technique + " " + letter, times)));
            }
        }

        private <T> T pick(T[] choices) {
            return choices[random.nextInt(choices.length)];
        }

        private void count(String event, long times) {
            if (times > 0) {
                tally.merge((stream.isWeighted() ? "weighted " : "") + event, times, Long::sum);
            }
        }
    }
}

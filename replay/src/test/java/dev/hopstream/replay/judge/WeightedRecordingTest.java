package dev.hopstream.replay.judge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.output.reports.Format;
import dev.hopstream.replay.explain.Explainer;
import dev.hopstream.replay.generator.Family;
import dev.hopstream.replay.generator.Generator;
import dev.hopstream.replay.profiler.Profiler;
import dev.hopstream.replay.recording.OutputKind;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.replay.recording.Replay;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.testkit.Recordings;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every tool for recordings, on workloads with weights. */
class WeightedRecordingTest {
    private static final int VERTICES = 7;
    private static final int[] WEIGHTS = {0, 0, 1, 1, 2, 3, 600_000_000, Weights.MOST};

    /** Two lightest paths lead from 1 to 4, and 6 is too far from 1. */
    private static final String GRAPH = "1 2 2\n2 4 3\n1 3 1\n3 5 1\n5 4 3\n1 4 9\n2 7 0\n7 2 0\n4 6 1000000000\nS\n";

    /** It gives the lines of a file as its answers. */
    private static final String RECITER = "exec 3< \"$0\"; while read a; do case $a in S) echo R;;"
            + " [QPNW]*) read b <&3; echo \"$b\";; esac; done";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private Path folder;

    /** A seeded workload, with JGraphT's answers. */
    private static final class Model {
        final Graph<Integer, DefaultWeightedEdge> graph = new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
        final StringBuilder initial = new StringBuilder();
        final List<LoggedOperation> lines = new ArrayList<>();

        /** By query: the operation after the last version at which it had a path, if it has none now, or else 0. */
        final List<Integer> cuts = new ArrayList<>();

        private final List<double[][]> totalsByVersion = new ArrayList<>();

        Model(int seed) {
            SplittableRandom random = new SplittableRandom(seed);
            IntStream.range(0, VERTICES).forEach(graph::addVertex);
            for (int i = 0; i < 16; i++) {
                Line add = anyAdd(random);
                initial.append(add.toString().substring(2)).append('\n');
                graph.setEdgeWeight(graph.addEdge(add.from(), add.to()), add.weight());
            }
            initial.append("S\n");
            for (int i = 0; i < 60; i++) {
                totalsByVersion.add(totals());
                lines.add(random.nextInt(3) == 0 ? ask(random) : new LoggedOperation(update(random), 0));
            }
        }

        String text() {
            StringBuilder text = new StringBuilder(initial);
            lines.forEach(logged -> text.append(logged.line()).append("\nF\n"));
            return text.toString();
        }

        List<LoggedOperation> queries() {
            return lines.stream().filter(logged -> logged.operation().isQuery()).toList();
        }

        String answers() {
            StringBuilder text = new StringBuilder();
            for (LoggedOperation query : queries()) {
                text.append(query.answer());
                IntStream.of(query.details()).forEach(id -> text.append(' ').append(id));
                text.append('\n');
            }
            return text.toString();
        }

        private Line update(SplittableRandom random) {
            Line add = anyAdd(random);
            int kind = random.nextInt(20);
            if (kind == 0) {
                graph.removeVertex(add.from());
                graph.addVertex(add.from());
                return new Line(Operation.DELETE_VERTEX, add.from(), add.from());
            }
            graph.removeAllEdges(add.from(), add.to());
            if (kind < 9) {
                return new Line(Operation.DELETE, add.from(), add.to());
            }
            graph.setEdgeWeight(graph.addEdge(add.from(), add.to()), add.weight());
            return add;
        }

        private LoggedOperation ask(SplittableRandom random) {
            int limit = random.nextBoolean() ? Operation.ANY_HOPS : random.nextInt(4);
            Operation operation = random.nextBoolean() ? Operation.PATH : Operation.QUERY;
            Line line = new Line(operation, random.nextInt(VERTICES), random.nextInt(VERTICES), limit);
            double most = limit == Operation.ANY_HOPS ? Double.MAX_VALUE : limit;
            int cut = totalsByVersion.size();
            while (cut > 0 && totalsByVersion.get(cut - 1)[line.from()][line.to()] > most) {
                cut--;
            }
            boolean hasPath = cut == totalsByVersion.size();
            cuts.add(hasPath ? 0 : cut);
            if (!hasPath) {
                return new LoggedOperation(line, -1);
            }
            GraphPath<Integer, DefaultWeightedEdge> path =
                    DijkstraShortestPath.findPathBetween(graph, line.from(), line.to());
            int answer = path.getWeight() > 1e9 ? -2 : (int) path.getWeight();
            return operation == Operation.QUERY || answer < 0
                    ? new LoggedOperation(line, answer)
                    : new LoggedOperation(
                            line,
                            answer,
                            path.getVertexList().stream().mapToInt(id -> id).toArray());
        }

        private double[][] totals() {
            DijkstraShortestPath<Integer, DefaultWeightedEdge> search = new DijkstraShortestPath<>(graph);
            return IntStream.range(0, VERTICES)
                    .mapToObj(from -> IntStream.range(0, VERTICES)
                            .mapToDouble(search.getPaths(from)::getWeight)
                            .toArray())
                    .toArray(double[][]::new);
        }

        private static Line anyAdd(SplittableRandom random) {
            return new Line(Operation.ADD, random.nextInt(VERTICES), random.nextInt(VERTICES))
                    .weighing(WEIGHTS[random.nextInt(WEIGHTS.length)]);
        }
    }

    @BeforeEach
    void useFolder(@TempDir Path temporary) {
        folder = temporary;
    }

    @Test
    void replayAndJudgeTakeTheLightestPathsOfAnotherSearch() throws IOException {
        for (int seed = 0; seed < 12; seed++) {
            Model model = new Model(seed);
            Path log = log(model.initial.toString(), model.lines);

            assertThat(Recordings.whole(log).verify().summary())
                    .as("seed %d", seed)
                    .contains("every answer matches");
            assertThat(Recordings.batches(log, 30, 60).verify().summary())
                    .as("seed %d", seed)
                    .contains("every answer matches");
            assertThat(Recordings.answers(Recordings.whole(log)))
                    .as("seed %d", seed)
                    .isEqualTo(model.answers());
            assertThat(judge(seed % 2 == 0 ? Recordings.source(log) : text(model.text()), model.answers()))
                    .as("seed %d", seed)
                    .contains("all right");
        }
    }

    @Test
    void explainFindsTheDistanceAndTheCutThatASearchAtEveryVersionFinds() throws IOException {
        for (int seed = 0; seed < 12; seed++) {
            Model model = new Model(seed);
            RecordingSource source = text(model.text());
            for (int query = 0; query < model.queries().size(); query++) {
                String explained = explain(source, query + 1, Format.TEXT);
                int cut = model.cuts.get(query);

                assertThat(explained)
                        .as("seed %d", seed)
                        .contains("recomputed: " + model.queries().get(query).answer() + "\n");
                assertThat(explained.contains(cut == 0 ? "cut by" : "cut by operation " + cut + ","))
                        .as("seed %d, cut %d: %s", seed, cut, explained)
                        .isEqualTo(cut != 0);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            P 1 4 | 5 1 2 4     | every answer matches     | all right
            P 1 4 | 5 1 3 5 4   | every answer matches     | all right
            P 1 4 | 5 1 4       | weighs 9, and not 5      | weighs 9, and not 5
            P 1 4 | 5 1 3 4     | no edge from 3 to 4      | no edge from '3' to '4'
            P 1 4 | 5 1 2 7 2 4 | a vertex twice           | a vertex twice
            P 1 4 | 9 1 4       | recorded 9, replayed 5   | expected 5, got 9
            P 1 4 | -2          | every answer matches     | expected 5, got -2
            Q 1 4 | -2          | recorded -2, replayed 5  | expected 5, got -2
            P 4 1 | -2          | recorded -2, replayed -1 | expected -1, got -2
            P 1 6 | -2          | every answer matches     | all right
            Q 1 6 | -2          | every answer matches     | all right
            P 1 6 | -1          | recorded -1, replayed -2 | expected -2, got -1
            """)
    void anAnswerIsCheckedByItsWeights(String query, String answer, String verified, String judged) throws IOException {
        int[] numbers = numbers(answer);
        LoggedOperation logged = new LoggedOperation(
                Texts.parse(query), numbers[0], IntStream.of(numbers).skip(1).toArray());
        Path log = log(GRAPH, List.of(logged));

        assertThat(Recordings.whole(log).verify().summary()).contains(verified);
        assertThat(judge(Recordings.source(log), answer + "\n")).contains(judged);
    }

    @ParameterizedTest
    @CsvSource({"2 7 4, all right", "2 4 7, comes after a farther vertex", "2 7 6, does not belong"})
    void aNeighbourhoodComesNearestFirstFromDistanceZero(String answer, String judged) throws IOException {
        assertThat(judge(text(GRAPH + "N 2 3\nF\n"), answer + "\n")).contains(judged);
    }

    @Test
    void shrinkingKeepsWeightsAndMayReplaceItsOwnOutput() throws IOException {
        RecordingSource source = text(GRAPH + "A 1 3 7\nQ 6 1\nQ 3 5\nQ 1 4\nF\n");
        Path small = folder.resolve("small");
        String ignoresWeights =
                "while read a; do case $a in S) echo R;; 'Q 1 4') echo ${d:--1};; 'Q 3 5') echo ${e:--1};;"
                        + " '1 4 '*) d=1;; '3 5 '*) e=1;; Q*) set -- $a; [ $2 = $3 ] && echo 0 || echo -1;; esac; done";

        for (int time = 0; time < 2; time++) {
            run(source, List.of("sh", "-c", ignoresWeights), new Judge.Shrinking(small, Duration.ofMinutes(5)));
            assertThat(small).hasContent("1 4 9\nS\nQ 1 4\nF\n");
        }
        assertThat(out.toString(UTF_8)).contains("which needs --weighted", "1 -> 4: weight 9, initial graph");
    }

    @Test
    void explainNamesChangesOfWeight() throws IOException {
        RecordingSource source = text(GRAPH + "A 1 3 7\nA 2 4 4\nQ 1 4\nQ 1 4 5\nQ 1 6\nN 2 4\nF\n");

        assertThat(explain(source, 1, Format.TEXT))
                .contains(
                        "2 -> 4: weight 4, initial graph, changed from 3 by operation 2",
                        "operation 1: 1 -> 3, from 1 to 7");
        assertThat(explain(source, 2, Format.TEXT))
                .contains(
                        "none within 5; a lightest path weighs 6",
                        "operation 2, which raised the weight of 2 -> 4 to 4");
        assertThat(explain(source, 3, Format.JSON)).contains("\"distance\":-2", "\"least_total\":1000000006");
        assertThat(explain(source, 4, Format.TEXT))
                .contains("at distance 0, 1 vertex: 7", "at distance 4, 1 vertex: 4");
    }

    @Test
    void profileRerunsWeightsAndTellsWorkloadsApartByThem() throws IOException {
        String text = GRAPH + "A 1 3 7\nQ 1 4\nF\n";
        Profiler profiler = new Profiler(true, 1, Feedback.NONE);
        Path page = folder.resolve("page.html");

        profiler.profile(text(text), null, Map.of(OutputKind.HTML, page));

        assertThat(page).content().contains(" --weighted --query ", "\"Q 1 4\",5,");
        for (String other : List.of(text.replace("A 1 3 7", "A 1 3 8"), text.replace("1 4 9", "1 4 8"))) {
            assertThatThrownBy(() -> profiler.profile(text(text), text(other), Map.of()))
                    .hasMessageContaining("different workloads");
        }
    }

    @Test
    void generateGivesTheSameGraphWeightsAndChangesThem() throws IOException {
        Generator.Plan plan = new Generator.Plan(200, new Generator.Mix(1, 1, 0), 50, 3);
        String weighted = Recordings.text(Generator.weightedOn(Family.ROAD, 100, plan));
        String plain = Recordings.text(Generator.on(Family.ROAD, 100, plan));

        assertThat(weighted).isEqualTo(Recordings.text(Generator.weightedOn(Family.ROAD, 100, plan)));
        assertThat(weighted.substring(0, weighted.indexOf('S')).replaceAll(" \\d+\n", "\n"))
                .isEqualTo(plain.substring(0, plain.indexOf('S')));
        assertThat(explain(text(weighted), 50, Format.TEXT)).contains("changes of weight");
    }

    @Test
    void aLogWithoutWeightsIsNotReadAsOneWithThem() {
        Path log = folder.resolve("log");
        Recordings.record("1 2\nS\nQ 1 2\nF\n", log);

        assertThatThrownBy(() -> new Replay(new RecordingSource(log, false, true), 1, 1, 1, Feedback.NONE).verify())
                .isInstanceOf(RequestException.class)
                .hasMessageContaining("leave out --weighted");
    }

    private RecordingSource text(String text) throws IOException {
        return new RecordingSource(Files.writeString(Files.createTempFile(folder, "text", ""), text), false, true);
    }

    /** Each line is a batch. */
    private Path log(String graph, List<LoggedOperation> lines) throws IOException {
        EdgeList edges = new EdgeList(true);
        graph.lines()
                .filter(line -> !line.equals("S"))
                .map(WeightedRecordingTest::numbers)
                .forEach(edge -> edges.edge(edge[0], edge[1], edge[2]));
        Path log = Files.createTempDirectory(folder, "log").resolve("log");
        try (JournalFile file =
                JournalFile.open(new LogSettings(log, LogSettings.Mode.CREATE, false, Recordings.QUIET), Cores.ONE)) {
            file.begin(State.of(edges, null));
            for (LoggedOperation line : lines) {
                file.journal().operation(line);
                file.journal().endBatch(0);
            }
        }
        return log;
    }

    private String judge(RecordingSource source, String answers) throws IOException {
        out.reset();
        Path recited = Files.writeString(folder.resolve("answers"), answers);
        run(source, List.of("sh", "-c", RECITER, recited.toString()), null);
        return out.toString(UTF_8);
    }

    private void run(RecordingSource source, List<String> command, Judge.@Nullable Shrinking shrinking)
            throws IOException {
        new Judge(
                        new JudgedWorkload.OfRecording(source, Feedback.NONE),
                        command,
                        Duration.ofMinutes(5),
                        out,
                        Feedback.NONE)
                .run(shrinking);
    }

    private static String explain(RecordingSource source, long query, Format format) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Explainer.explain(source, query, Feedback.NONE).write(format, text);
        return text.toString(UTF_8);
    }

    private static int[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    }
}

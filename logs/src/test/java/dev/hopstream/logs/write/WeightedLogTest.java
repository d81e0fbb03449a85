package dev.hopstream.logs.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.logs.copies.CompactLog;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.logs.repair.LogRepair;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs with weights, against a plain map from each edge to its weight. A vertex's name is its number in the model. */
class WeightedLogTest {
    private static final int VERTICES = 600;
    private static final int BATCHES = 120;
    private static final Line REPORT = new Line(Operation.CHANGES, 0, 0);

    private record Edge(int from, int to) {}

    private final List<Line> initial = new ArrayList<>();
    private final List<List<Line>> batches = new ArrayList<>();
    private boolean rolls;
    private boolean hasNames;
    private boolean updatesOnly;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1, false, false", "2, false, true", "3, true, false", "4, true, true"})
    void everyCopyTakenUnderChurnHasEachEdgesLastWeight(long seed, boolean withRolls, boolean withNames)
            throws IOException {
        rolls = withRolls;
        hasNames = withNames;
        churn(seed);

        record(0, BATCHES / 2);
        record(BATCHES / 2, BATCHES);

        List<Long> copies = new ArrayList<>();
        for (Path file : files()) {
            assertThat(formatOf(file)).isEqualTo(hasNames ? 8 : 7);
            for (long batch : copiesIn(file)) {
                copies.add(batch);
                assertThat(weightsInCopy(file, batch)).as("after " + batch).isEqualTo(modelAfter(batch));
            }
        }
        assertThat(copies).hasSizeGreaterThan(2);
        assertThat(weightsOf(resume(log()))).isEqualTo(modelAfter(BATCHES));
    }

    @Test
    void aLogOfUpdatesAloneKeepsTheirWeights() throws IOException {
        updatesOnly = true;
        churn(5);

        record(0, BATCHES);

        assertThat(weightsOf(resume(log()))).isEqualTo(modelAfter(BATCHES));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCompactCopyKeepsTheWeights(boolean withNames) throws IOException {
        hasNames = withNames;
        churn(6);
        record(0, 20);
        Path copy = folder.resolve("copy");

        try (LogReader log = LogReader.openWhole(log(), "log", Progress.NONE);
                FileChannel into = create(copy)) {
            CompactLog.write(FastForward.forEngine(log, Cores.ONE).toEnd(), log.reached(), into);
        }

        assertThat(formatOf(copy)).isEqualTo(hasNames ? 8 : 7);
        assertThat(weightsOf(resume(copy))).isEqualTo(modelAfter(20));
    }

    @Test
    void anEmptyGraphIsWeightedFromItsFirstByte() throws IOException {
        record(0, 0);

        assertThat(formatOf(log())).isEqualTo(7);
        assertThat(resume(log()).isWeighted()).isTrue();
    }

    @Test
    void givesBackEachAnswerThoughItIsTheLargestOrTooFar() throws IOException {
        initial.addAll(List.of(add(1, 2, Weights.MOST), add(2, 3, 0), add(3, 4, 1)));
        // The first batch takes the short way for basic operations, and the second does not.
        batches.add(List.of(new Line(Operation.QUERY, 1, 4), new Line(Operation.QUERY, 1, 3)));
        batches.add(List.of(
                new Line(Operation.QUERY, 1, 4),
                new Line(Operation.PATH, 1, 4),
                new Line(Operation.PATH, 1, 3),
                new Line(Operation.PATH, 2, 3),
                new Line(Operation.PATH, 4, 1),
                new Line(Operation.WATCH, 1, 4)));
        record(0, 2);

        List<String> answers = new ArrayList<>();
        try (LogReader log = LogReader.openWhole(log(), "log", Progress.NONE)) {
            log.onQuery(query -> answers.add(
                    query.operation() == Operation.PATH && query.answer() >= 0
                            ? query.paths().number() + " "
                                    + Arrays.toString(query.paths().ids())
                            : "" + query.answer()));
            log.readState();
            log.readBatches(OperationSink.NONE);
        }

        assertThat(answers)
                .containsExactly("-2", "1000000000", "-2", "-2", "1000000000 [1, 2, 3]", "0 [2, 3]", "-1", "-2");
    }

    /** The larger number of watches goes in slices, among which the reports correct their answers. */
    @ParameterizedTest
    @CsvSource({"3, false", "3, true", "5000, false", "5000, true"})
    void aWatchThatIsTooFarSurvivesEveryKindOfCopy(int watches, boolean withRolls) throws IOException {
        rolls = withRolls;
        initial.add(add(0, 1, Weights.MOST));
        IntStream.range(0, watches).forEach(i -> initial.add(add(1, 2 + i, 1)));
        batches.add(IntStream.range(0, watches)
                .mapToObj(i -> new Line(Operation.WATCH, 0, 2 + i))
                .toList());
        record(0, 1);
        assertThat(answersOfWatches()).hasSize(watches).containsOnly(Weights.TOO_FAR);
        batches.add(List.of(add(0, 1, 7), REPORT));
        batches.add(history());
        IntStream.range(0, 22).forEach(i -> batches.add(List.of(add(1, 2, 1 + i))));
        batches.add(List.of(add(0, 1, Weights.MOST), REPORT));
        batches.add(history());

        record(1, batches.size());

        assertThat(answersOfWatches()).hasSize(watches).containsOnly(Weights.TOO_FAR);
        try (LogReader log = LogReader.open(log(), "log", at -> true, at -> false, Progress.NONE)) {
            assertThat(log.start().batches()).isGreaterThanOrEqualTo(batches.size() - 1);
        }
    }

    @Test
    void aRepairOfASoundLogWithNoSnapshotChangesNoByte() throws IOException {
        churn(7);
        record(0, 5);

        assertThat(repair(Files.readAllBytes(log()))).hasSameBinaryContentAs(log());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRepairsPlaceholdersLeadToEachWeightOfTheNextSnapshot(boolean losesInitialGraph) throws IOException {
        churn(8);
        record(0, BATCHES);
        byte[] bytes = Files.readAllBytes(log());
        bytes[lastByteOfFirst(losesInitialGraph ? RecordType.INITIAL_EDGES : RecordType.OPERATIONS)] ^= 1;

        Path repaired = repair(bytes);

        assertThat(weightsOf(resume(repaired))).isEqualTo(modelAfter(BATCHES));
        long bridged = copiesIn(repaired).get(1);
        try (LogReader log = LogReader.openWhole(repaired, "log", Progress.NONE)) {
            assertThat(log.summary().batches().flawed()).isNotEmpty();
            assertThat(weightsOf(FastForward.forEngine(log, Cores.ONE).until(at -> at.batches() == bridged)))
                    .isEqualTo(modelAfter(bridged));
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 3"})
    void aRepairKnowsTheWeightsOfALogThatHasLostItsOrigin(boolean hasInitialEdges, int batchCount) throws IOException {
        churn(9);
        initial.removeIf(edge -> !hasInitialEdges);
        record(0, batchCount);
        byte[] bytes = Files.readAllBytes(log());
        int flags = lastByteOfFirst(RecordType.ORIGIN);
        Arrays.fill(bytes, flags, flags + 8, (byte) 0);

        assertThat(weightsOf(resume(repair(bytes)))).isEqualTo(modelAfter(batchCount));
    }

    /** The initial graph has repeats, and most adds give an edge another weight. */
    private void churn(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        IntStream.range(0, 3000).forEach(i -> initial.add(randomAdd(random)));
        for (int batch = 0; batch < BATCHES; batch++) {
            List<Line> lines = new ArrayList<>(batch % 30 == 5 ? history() : List.of());
            for (int left = random.nextInt(1, 80); left > 0; left--) {
                lines.add(randomUpdate(random));
            }
            batches.add(lines);
        }
    }

    private static Line randomUpdate(SplittableRandom random) {
        Line add = randomAdd(random);
        int dice = random.nextInt(100);
        if (dice < 2) {
            return new Line(Operation.DELETE_VERTEX, add.from(), add.from());
        }
        if (dice < 20) {
            return new Line(Operation.DELETE, add.from(), add.to());
        }
        return dice < 30 ? new Line(Operation.ADD_PERMANENT, add.from(), add.to()).weighing(add.weight()) : add;
    }

    private static Line randomAdd(SplittableRandom random) {
        int from = random.nextInt(VERTICES);
        return add(from, from + random.nextInt(1, 5), Weights.MOST >> random.nextInt(Integer.SIZE));
    }

    private static Line add(int from, int to, int weight) {
        return new Line(Operation.ADD, from, to).weighing(weight);
    }

    /** Enough bytes to make a copy due. The queries are few, since a batch of many would write all of a copy by itself. */
    private static List<Line> history() {
        int[] avoided = IntStream.range(0, 1000).map(i -> Integer.MAX_VALUE - i).toArray();
        return Collections.nCopies(80, new Line(Operation.QUERY, 2, 3).avoiding(avoided));
    }

    private Map<Edge, Integer> modelAfter(long count) {
        Map<Edge, Integer> weights = new HashMap<>();
        initial.forEach(add -> weights.merge(new Edge(add.from(), add.to()), add.weight(), Math::min));
        batches.stream().limit(count).flatMap(List::stream).forEach(line -> {
            switch (line.operation().effect()) {
                case ADD -> weights.put(new Edge(line.from(), line.to()), line.weight());
                case DELETE -> weights.remove(new Edge(line.from(), line.to()));
                case DELETE_VERTEX ->
                    weights.keySet().removeIf(edge -> edge.from() == line.from() || edge.to() == line.from());
                default -> {}
            }
        });
        return weights;
    }

    private Path log() {
        return folder.resolve("log");
    }

    private void record(int firstBatch, int endBatch) throws IOException {
        LogSettings.Rolling rolling = rolls ? new LogSettings.Rolling(1 << 18, LogSettings.Rolling.ALL) : null;
        LogSettings settings =
                new LogSettings(log(), LogSettings.Mode.RESUME_OR_CREATE, false, Feedback.NONE, rolling, updatesOnly);
        try (Engine engine = Engine.open(new EngineSettings(1, distance -> {}).log(settings), this::initialGraph)) {
            Dictionary names = engine.dictionary();
            for (List<Line> batch : batches.subList(firstBatch, endBatch)) {
                for (Line line : batch) {
                    boolean admits = line.operation().admitsNames();
                    engine.operation(
                            names == null ? line : line.renamed(id -> names.idFor(admits, Dictionary.spell("" + id))));
                }
                engine.endBatch();
            }
        }
    }

    private InitialGraph initialGraph() {
        EdgeList edges = new EdgeList(true);
        initial.forEach(add -> edges.edge(add.from(), add.to(), add.weight()));
        InitialGraph graph = new InitialGraph(edges, null);
        return hasNames ? graph.withNames() : graph;
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith("log"))
                    .toList();
        }
    }

    /** The batches after which its initial graph and its snapshots end. */
    private static List<Long> copiesIn(Path file) throws IOException {
        List<Long> copies = new ArrayList<>();
        try (LogReader log = LogReader.open(file, "log", at -> copies.add(at.batches()), at -> false, Progress.NONE)) {
            copies.add(0, log.summary().origin().start().batches());
        }
        return copies;
    }

    /** Both ways to read it must agree. */
    private static Map<Edge, Integer> weightsInCopy(Path file, long batch) throws IOException {
        try (LogReader asState = LogReader.open(file, "log", at -> at.batches() <= batch, at -> false, Progress.NONE);
                LogReader asEdges =
                        LogReader.open(file, "log", at -> at.batches() <= batch, at -> false, Progress.NONE)) {
            EdgeList edges = new EdgeList(asEdges.isWeighted());
            asEdges.readGraph(edges);
            Map<Edge, Integer> weights = weightsOf(asState.readState());
            assertThat(weightsOf(State.of(edges, asEdges.summary().dictionary())))
                    .isEqualTo(weights);
            return weights;
        }
    }

    private static Map<Edge, Integer> weightsOf(State state) {
        VertexNames names = VertexNames.of(state.dictionary());
        Map<Edge, Integer> weights = new HashMap<>();
        state.edges()
                .forEach(WeightedEdgeSink.of((from, to, weight) -> weights.merge(
                        new Edge(Integer.parseInt(names.name(from)), Integer.parseInt(names.name(to))),
                        weight,
                        Math::min)));
        return weights;
    }

    private List<Integer> answersOfWatches() throws IOException {
        List<Integer> answers = new ArrayList<>();
        resume(log()).watches().forEach((from, to, limit, answer) -> answers.add(answer));
        return answers;
    }

    private static State resume(Path file) throws IOException {
        try (LogReader log = LogReader.open(file, "log", at -> true, at -> false, Progress.NONE)) {
            log.summary().requireUndamaged();
            return FastForward.forEngine(log, Cores.ONE).toEnd();
        }
    }

    private Path repair(byte[] damaged) throws IOException {
        Path repaired = folder.resolve("repaired");
        try (FileChannel from = FileChannel.open(Files.write(folder.resolve("damaged"), damaged));
                FileChannel into = create(repaired)) {
            LogRepair.run(from, "damaged", into, Progress.NONE);
        }
        return repaired;
    }

    /** The offset of the last byte in the payload of the first such record. */
    private int lastByteOfFirst(RecordType type) throws IOException {
        try (FileChannel file = FileChannel.open(log())) {
            RecordReader record = new RecordReader(file, RecordReader.Place.FIRST, file.size());
            do {
                assertThat(record.next()).isTrue();
            } while (record.type() != type);
            return (int) record.nextPlace().offset() - Short.BYTES - 1;
        }
    }

    private static FileChannel create(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    private static int formatOf(Path log) throws IOException {
        return Files.readAllBytes(log)[8];
    }
}

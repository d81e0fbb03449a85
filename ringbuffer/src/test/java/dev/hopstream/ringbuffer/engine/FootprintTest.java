package dev.hopstream.ringbuffer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class FootprintTest {
    private static final int EDGES = 6000;

    private final AnswerList answers = new AnswerList();
    private final EngineSettings settings = new EngineSettings(1, answers).tuning(Tuning.PLAIN);

    @Test
    void risesWithAddsByNoMoreThanTheirStatedPrice() throws IOException {
        for (int sources : new int[] {1, 24, EDGES}) {
            try (Engine engine = open()) {
                Footprint empty = footprint(engine);
                Footprint full = update(engine, Operation.ADD, EDGES, i -> i % sources);

                assertThat(full.edges()).isEqualTo(EDGES);
                assertThat(full.vertices()).isEqualTo(EDGES + sources);
                assertThat(full.peakBytes() - empty.peakBytes())
                        .isBetween(16L * EDGES, Footprint.bytesPerAdd(0) * EDGES);
            }
        }
    }

    @Test
    void countsTheEntriesOfLongListsOnly() throws IOException {
        try (Engine engine = open()) {
            assertThat(update(engine, Operation.ADD, EDGES, i -> i % 100).longEntries())
                    .isZero();
            assertThat(update(engine, Operation.ADD, EDGES, i -> 100).longEntries())
                    .isEqualTo(EDGES);
            assertThat(update(engine, Operation.DELETE, EDGES, i -> 100).longEntries())
                    .isZero();
        }
    }

    @Test
    void chargesMoreForIdsThatAreFarApart() throws IOException {
        try (Engine dense = open();
                Engine sparse = open()) {
            Footprint near = update(dense, Operation.ADD, EDGES, i -> i);
            Footprint far = update(sparse, Operation.ADD, EDGES, i -> -1 - 1000 * i);

            assertThat(near.sparseVertices()).isZero();
            assertThat(far.sparseVertices()).isEqualTo(EDGES);
            assertThat(far.peakBytes()).isGreaterThan(near.peakBytes());
        }
    }

    @Test
    void fallsWithDeletesButCountsTheVerticesThatTheyLeave() throws IOException {
        try (Engine engine = open()) {
            Footprint full = update(engine, Operation.ADD, EDGES, i -> i);
            Footprint less = update(engine, Operation.DELETE, EDGES / 4, i -> i);

            assertThat(less.vertices()).isEqualTo(2 * EDGES);
            assertThat(less.liveVertices()).isEqualTo(2 * less.edges());
            assertThat(less.peakBytes()).isLessThan(full.peakBytes());
        }
    }

    @Test
    void countsNamesUntilASweepForgetsThem() throws IOException {
        try (Engine engine = Engine.open(settings, () -> new InitialGraph(new EdgeList(), new Dictionary()))) {
            Footprint empty = footprint(engine);
            Footprint full = updateNamed(engine, Operation.ADD);
            assertThat(full.names()).isEqualTo(2 * EDGES);
            assertThat(full.nameBytes()).isEqualTo(2 * EDGES * 100);
            assertThat(full.peakBytes() - empty.peakBytes())
                    .isBetween(full.nameBytes(), Footprint.bytesPerAdd(200) * EDGES);

            // Only updates move a sweep on, whether or not they change anything.
            updateNamed(engine, Operation.DELETE);
            updateNamed(engine, Operation.DELETE);
            assertThat(updateNamed(engine, Operation.DELETE).nameBytes()).isZero();
        }
    }

    @Test
    void countsAWindowsRoomUntilItIsGivenBack() throws IOException {
        settings.window(WindowSettings.of(1000L, false, false, warning -> {}));
        try (Engine engine = open()) {
            assertThat(update(engine, Operation.ADD, EDGES, i -> i).timedEdges())
                    .isEqualTo(EDGES);
            assertThat(update(engine, Operation.DELETE, EDGES / 4, i -> i).timedEdges())
                    .isEqualTo(EDGES);
            assertThat(update(engine, Operation.DELETE, EDGES, i -> i).timedEdges())
                    .isLessThan(EDGES / 4);
            assertThat(update(engine, Operation.ADD_PERMANENT, EDGES, i -> i).timedEdges())
                    .isGreaterThanOrEqualTo(EDGES);
        }
    }

    @Test
    void risesAndFallsWithWatches() throws IOException {
        try (Engine engine = open()) {
            Footprint empty = footprint(engine);

            assertThat(update(engine, Operation.WATCH, 100, i -> i).peakBytes())
                    .isEqualTo(empty.peakBytes() + 100 * Footprint.bytesPerWatch(0));
            assertThat(update(engine, Operation.UNWATCH, 100, i -> i)).isEqualTo(empty);
        }
    }

    @Test
    void dropsAnIndexThatNoLongerFitsAndStillAnswers() throws IOException {
        settings.tuning(new Tuning(ListLayout.PLAIN, false, IndexKind.HIERARCHY));
        try (Engine engine = Engine.open(settings, FootprintTest::chain)) {
            Footprint indexed = engine.settled().footprint();
            long ample = 2 * indexed.peakBytes();
            assertThat(engine.settled().footprintWithin(ample).peakBytes()).isBetween(indexed.peakBytes(), ample);
            assertThat(engine.settled().footprint().indexBytes()).isPositive();

            long tight = indexed.peakBytes() - 1;
            assertThat(engine.settled().footprintWithin(tight).peakBytes()).isLessThan(tight);
            assertThat(engine.settled().footprint().indexBytes()).isZero();

            engine.operation(Operation.QUERY, 0, EDGES);
            engine.endBatch();
            assertThat(answers.take()).containsExactly(EDGES);
        }
    }

    @Test
    void startsWithNoIndexThatItHasNoRoomFor() throws IOException {
        settings.tuning(Tuning.AUTO);
        try (Engine engine = Engine.open(settings, FootprintTest::chain)) {
            assertThat(engine.settled().footprint().indexBytes()).isPositive();
        }

        Footprint.limitFirstIndexes(EDGES);
        try (Engine engine = Engine.open(settings, FootprintTest::chain)) {
            assertThat(engine.settled().footprint().indexBytes()).isZero();
        } finally {
            Footprint.limitFirstIndexes(Long.MAX_VALUE);
        }
    }

    @Test
    void chargesForWeightsInListsCopiesAndSearchesWithinThePriceOfAnAdd() throws IOException {
        for (int sources : new int[] {1, 24, EDGES}) {
            try (Engine plain = open();
                    Engine weighted = Engine.open(settings, () -> new InitialGraph(new EdgeList(true), null))) {
                long empty = footprint(weighted).peakBytes();
                for (int i = 0; i < EDGES; i++) {
                    weighted.operation(new Line(Operation.ADD, i % sources, EDGES + i).weighing(i));
                }
                Footprint full = footprint(weighted);
                long unweighted =
                        update(plain, Operation.ADD, EDGES, i -> i % sources).peakBytes();

                assertThat(full.peakBytes() - unweighted).isGreaterThan((2 * 8 + 12) * EDGES + 32 * full.vertices());
                assertThat(full.peakBytes() - empty).isLessThan(Footprint.bytesPerAdd(0) * EDGES);
            }
        }
    }

    @Test
    void chargesAHierarchyForItsWeights() throws IOException {
        settings.tuning(new Tuning(ListLayout.PLAIN, false, IndexKind.HIERARCHY));
        EdgeList edges = new EdgeList(true);
        chain().edges().forEach((from, to) -> edges.edge(from, to, 7));
        try (Engine plain = Engine.open(settings, FootprintTest::chain);
                Engine weighted = Engine.open(settings, () -> new InitialGraph(edges, null))) {
            assertThat(footprint(weighted).indexBytes())
                    .isGreaterThan(footprint(plain).indexBytes() + 100 * EDGES);
        }
    }

    private Engine open() throws IOException {
        return Engine.open(settings, () -> new InitialGraph(new EdgeList(), null));
    }

    private static InitialGraph chain() {
        EdgeList edges = new EdgeList();
        for (int i = 0; i < EDGES; i++) {
            edges.edge(i, i + 1);
            edges.edge(i + 1, i);
        }
        return new InitialGraph(edges, null);
    }

    /** Each edge has a target of its own. */
    private static Footprint update(Engine engine, Operation operation, int count, IntUnaryOperator source)
            throws IOException {
        for (int i = 0; i < count; i++) {
            engine.operation(new Line(operation, source.applyAsInt(i), EDGES + i));
        }
        return footprint(engine);
    }

    private static Footprint updateNamed(Engine engine, Operation operation) throws IOException {
        String stem = "x".repeat(95);
        for (int i = 0; i < EDGES; i++) {
            engine.submit(Request.of(operation, stem + (10_000 + i), stem + (20_000 + i), true));
        }
        return footprint(engine);
    }

    private static Footprint footprint(Engine engine) throws IOException {
        engine.endBatch();
        return engine.settled().footprint();
    }
}

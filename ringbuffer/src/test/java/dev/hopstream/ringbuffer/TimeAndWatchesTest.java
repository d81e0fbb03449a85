package dev.hopstream.ringbuffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class TimeAndWatchesTest {
    private static final Instant NOON = Instant.parse("2020-01-01T12:00:00Z");

    @Test
    void oneEngineGivesChangesWithItsBatch() {
        try (Hopstream graph =
                Hopstream.builder().edge("a", "b").window(Duration.ofHours(1)).build()) {
            graph.watch("a", "d", 3);
            graph.moveClock(NOON);
            graph.add("b", "c");
            graph.addPermanent("c", "d");
            graph.queryChanges();
            graph.moveClock(NOON.plusSeconds(3600));
            graph.queryChanges();
            graph.unwatch("a", "d");
            graph.add("a", "d");
            graph.queryChanges();

            assertThat(graph.endBatch()).containsExactly(-1, 1, 1, 0);
            assertThat(graph.changes()).containsExactly(new Change(5, "a", "d", 3), new Change(8, "a", "d", -1));
            assertThat(graph.lists()).isEmpty();
            assertThat(graph.edgeCount()).isEqualTo(3);
        }
    }

    @Test
    void aSharedEngineTellsOfAnExpiryWhileNobodyCalls() {
        List<Change> heard = new CopyOnWriteArrayList<>();
        try (SharedHopstream graph = Hopstream.builder()
                .window(Duration.ofMillis(300))
                .wallClock(true)
                .onChange(heard::add)
                .buildShared()) {
            assertThat(graph.watch(1, 2, 1).join().distance()).isEqualTo(-1);
            graph.addPermanent(1, 2).join();
            graph.delete(1, 2).join();
            graph.add(1, 2).join();

            await().atMost(Duration.ofMinutes(1)).until(() -> graph.batches() > 4 && heard.size() == 4);
        }
        assertThat(heard).map(Change::distance).containsExactly(1, -1, 1, -1);
    }

    @Test
    void aSlowListenerHoldsUpNoCallAndHearsTheLatestAnswer() {
        Semaphore gate = new Semaphore(0);
        Map<String, Integer> heard = new ConcurrentHashMap<>();
        try (SharedHopstream graph = Hopstream.builder()
                .onChange(change -> {
                    gate.acquireUninterruptibly();
                    heard.put(change.from(), change.distance());
                })
                .buildShared()) {
            for (int vertex = 2; vertex < 40_002; vertex++) {
                var unused = graph.add(vertex, 1);
                unused = graph.watch(vertex, 0, 3);
            }
            for (int round = 0; round < 5; round++) {
                graph.add(1, 0).join();
                graph.delete(1, 0).join();
            }
            graph.add(1, 50_000).join();
            graph.add(50_000, 0).join();
            gate.release(Integer.MAX_VALUE);

            await().atMost(Duration.ofMinutes(1))
                    .until(() -> heard.values().stream()
                                    .filter(distance -> distance == 3)
                                    .count()
                            == 40_000);
        }
    }

    @Test
    void theWallClockMovesOnlyForAnAddOrAnExpiry() throws IOException {
        long[] now = {100};
        AnswerList answers = new AnswerList();
        EngineSettings settings = new EngineSettings(1, answers)
                .window(new WindowSettings(10L, true, false, null, () -> now[0], warning -> {}));
        try (Engine engine = Engine.open(settings, () -> new InitialGraph(new EdgeList(), null))) {
            engine.operation(Operation.ADD, 1, 2);
            now[0] = 109;
            engine.operation(Operation.QUERY, 1, 2);
            assertThat(engine.operations()).isEqualTo(3);
            assertThat(engine.nanosUntilExpiry()).isEqualTo(1000);
            now[0] = 110;
            engine.operation(Operation.QUERY, 1, 2);
            engine.endBatch();

            assertThat(answers.take()).containsExactly(1, -1);
            assertThat(engine.operations()).isEqualTo(6);
        }
    }
}

package dev.hopstream.logs.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under the wall clock, expiry follows the machine, whatever that has done. */
class WallClockTest {
    private static final long SECOND = 1_000_000;
    private static final long NOW = 1_700_000_000 * SECOND;
    private static final long YEAR = 31_536_000 * SECOND;

    private final List<String> warnings = new ArrayList<>();
    private long now = NOW;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void edgesExpireAgainOnceTheClockHasJumpedForwardAndComeBack(boolean restartsAtEachStep) throws IOException {
        Engine engine = open();
        List<Long> times = List.of(NOW + YEAR, NOW + SECOND, NOW + 5 * SECOND, NOW + 11 * SECOND, NOW + 15 * SECOND);
        List<Integer> edges = new ArrayList<>();
        for (int step = 0; step < times.size(); step++) {
            now = times.get(step);
            if (step < 3) {
                engine.operation(Operation.ADD, step, 9);
            }
            engine.endAnyBatch(false);
            edges.add(engine.settled().edgeCount());
            if (restartsAtEachStep) {
                engine.close();
                engine = open();
            }
        }
        engine.close();

        assertThat(edges).containsExactly(1, 2, 3, 1, 0);
        assertThat(warnings).singleElement().asString().contains("set the clock back");
    }

    @Test
    void aSmallCorrectionOfTheClockIsWaitedOutAndKeepsTheLogsFormat() throws IOException {
        try (Engine engine = open()) {
            engine.operation(Operation.ADD, 1, 2);
            now -= SECOND / 2;
            engine.operation(Operation.ADD, 2, 3);
            engine.endBatch();
        }

        assertThat(warnings).isEmpty();
        assertThat(Files.readAllBytes(folder.resolve("log"))[8]).isEqualTo((byte) 5);
    }

    @Test
    void anIdleEngineAsksToBeWokenWhenTheClockHasGoneBack() throws IOException {
        try (Engine engine = open()) {
            engine.operation(Operation.ADD, 1, 2);
            engine.endBatch();
            now -= YEAR;

            assertThat(engine.nanosUntilExpiry()).isZero();
            assertThat(engine.endAnyBatch(false)).isTrue();
            assertThat(engine.nanosUntilExpiry()).isEqualTo(10_000 * SECOND);
        }
        assertThat(Files.readAllBytes(folder.resolve("log"))[8]).isEqualTo((byte) 7);
    }

    private Engine open() throws IOException {
        return Engine.open(
                new EngineSettings(1, distance -> {})
                        .log(new LogSettings(
                                folder.resolve("log"), LogSettings.Mode.RESUME_OR_CREATE, false, Feedback.NONE))
                        .window(WindowSettings.of(10 * SECOND, true, false, warnings::add))
                        .wallClock(() -> now),
                () -> new InitialGraph(new EdgeList(), null));
    }
}

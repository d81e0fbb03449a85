package dev.hopstream.server.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.server.commands.Capacity;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeadroomTest {
    private static final long DISK_BYTES = 1L << 40;

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    @Test
    void refusesAddsAndWatchesWhileTheHeapIsNearlyFull() throws IOException {
        long heapBytes = emptyEngineBytes() + 500_000;
        Capacity capacity = new Capacity(heapBytes, 0, () -> Long.MAX_VALUE, warnings::add);
        try (RunningServer server =
                new RunningServer(RunningServer.OPEN, ClientLimits.STATED, capacity, false, engine -> engine)) {
            Wire client = server.connect();

            List<String> replies = client.ask(IntStream.range(0, 10_000)
                    .mapToObj(i -> "HOP.ADD " + i / 100 + " " + i % 100)
                    .toArray(String[]::new));

            long added = replies.stream().filter("+OK"::equals).count();
            assertThat(added).isBetween(1000L, 9000L).isEqualTo(client.figure("edges"));
            assertThat(replies.get(9999)).startsWith("-OOM");
            assertThat(client.call("HOP.WATCH", "0", "1", "1")).startsWith("-OOM");
            assertThat(client.ask("MULTI", "HOP.DEL 0 1", "HOP.ADD 99 99", "EXEC")
                            .get(3))
                    .startsWith("-OOM");
            assertThat(client.call("HOP.DIST", "0", "1")).isEqualTo(":1");
            assertThat(client.ask("HOP.DELVERTEX 0", "HOP.DELVERTEX 1", "HOP.ADD 99 99"))
                    .containsOnly("+OK");
            assertThat(warnings).singleElement().asString().contains("heap is nearly full");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void takesAddsAgainOnceTheNamesThatFilledTheHeapHaveNoEdges(boolean hasRollingLog, @TempDir Path folder)
            throws IOException {
        LogSettings logging = new LogSettings(
                folder.resolve("log"),
                LogSettings.Mode.CREATE,
                false,
                Feedback.NONE,
                new LogSettings.Rolling(DISK_BYTES, 0),
                false);
        Capacity capacity = new Capacity(emptyEngineBytes() + 2_000_000, 0, () -> Long.MAX_VALUE, warnings::add);
        try (RunningServer server = new RunningServer(
                RunningServer.OPEN,
                ClientLimits.STATED,
                capacity,
                true,
                engine -> engine.log(hasRollingLog ? logging : null))) {
            Wire client = server.connect();
            client.call("HOP.ADD", "kept", "too");
            for (int round = 0; round < 3; round++) {
                String prefix = "HOP.ADD hub " + round + "n".repeat(2000);

                List<String> replies = client.ask(
                        IntStream.range(0, 500).mapToObj(i -> prefix + i).toArray(String[]::new));

                assertThat(replies.subList(0, 100)).containsOnly("+OK");
                assertThat(replies.get(499)).startsWith("-OOM");
                assertThat(client.call("HOP.DELVERTEX", "hub")).isEqualTo("+OK");
                assertThat(client.call("HOP.PATH", "kept", "too")).isEqualTo("[kept, too]");
            }
        }
    }

    @Test
    void refusesUpdatesAndLogsNothingWhileTheDiskIsNearlyFull(@TempDir Path folder) throws IOException {
        AtomicLong free = new AtomicLong(DISK_BYTES);
        Path log = folder.resolve("log");
        LogSettings logging = new LogSettings(log, LogSettings.Mode.CREATE, false, Feedback.NONE, null, false);
        Capacity capacity = new Capacity(Long.MAX_VALUE, DISK_BYTES, free::get, warnings::add);
        try (RunningServer server = new RunningServer(
                RunningServer.OPEN, ClientLimits.STATED, capacity, true, engine -> engine.log(logging))) {
            Wire client = server.connect();
            client.call("HOP.ADD", "a", "b");

            free.set(1 << 20);
            RunningServer.eventually()
                    .until(() -> client.call("HOP.DEL", "x", "y").startsWith("-MISCONF"));
            long size = Files.size(log);
            long operations = client.figure("operations");

            assertThat(client.ask(
                            "HOP.ADD b c",
                            "HOP.WATCH a b 1",
                            "MULTI",
                            "HOP.DIST a b",
                            "HOP.DEL a b",
                            "EXEC",
                            "HOP.DIST a b",
                            "HOP.PATH a b",
                            "HOP.DISTS a b z"))
                    .map(reply -> reply.replaceAll("^(-\\w+) .*", "$1"))
                    .containsExactly(
                            "-MISCONF",
                            "-MISCONF",
                            "+OK",
                            "+QUEUED",
                            "+QUEUED",
                            "-MISCONF",
                            ":1",
                            "[a, b]",
                            "[:1, :-1]");
            assertThat(log).hasSize(size);
            assertThat(client.figure("operations")).isEqualTo(operations);

            free.set(DISK_BYTES);
            RunningServer.eventually()
                    .until(() -> client.call("HOP.ADD", "b", "c").equals("+OK"));
            assertThat(Files.size(log)).isGreaterThan(size);
            assertThat(warnings).hasSize(2);
        }
    }

    private static long emptyEngineBytes() throws IOException {
        try (Engine engine =
                Engine.open(new EngineSettings(1, distance -> {}), () -> new InitialGraph(new EdgeList(), null))) {
            return engine.settled().footprint().peakBytes();
        }
    }
}

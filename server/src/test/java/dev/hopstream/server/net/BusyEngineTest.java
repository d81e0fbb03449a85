package dev.hopstream.server.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.solver.graph.Tuning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BusyEngineTest {
    private static final int SIDE = 200;

    /** It reads the whole grid, since its limit is one hop too few. Avoiding a vertex keeps it from sharing a search. */
    private static final String SLOW = "HOP.DIST 0 " + (SIDE * SIDE - 1) + " " + (2 * SIDE - 3) + " WITHOUT 1\n";

    private final Semaphore entered = new Semaphore(0);
    private final Semaphore gate = new Semaphore(0);

    @Test
    void answersPingAndInfoWhileTheGraphLoads() throws IOException {
        try (RunningServer server = RunningServer.withEngine(engine -> {
            gate.acquireUninterruptibly();
            return engine;
        })) {
            Wire waiting = server.connect().send("PING\nHOP.DIST a a\nPING\n");
            Wire other = server.connect();

            assertThat(waiting.reply()).isEqualTo("+PONG");
            assertThat(other.call("HELLO", "3")).contains("hopstream");
            assertThat(other.call("INFO")).contains("loading:1\r", "connected_clients:2\r");
            assertThat(waiting.hasReply()).isFalse();
            gate.release();
            assertThat(List.of(waiting.reply(), waiting.reply())).containsExactly(":0", "+PONG");
            assertThat(other.call("INFO")).contains("loading:0\r");
        }
    }

    @Test
    void answersPingInfoAndLoginsDuringABatch(@TempDir Path folder) throws IOException {
        ServerSettings guarded =
                RunningServer.settings(Files.writeString(folder.resolve("password"), "sesame"), null, null);
        try (RunningServer server = new RunningServer(guarded, ClientLimits.STATED, true, afterEachBatch(() -> {
            entered.release();
            gate.acquireUninterruptibly();
        }))) {
            Wire waiting = server.connect();
            waiting.call("AUTH", "sesame");
            waiting.send("HOP.ADD a b\n");
            entered.acquireUninterruptibly();
            waiting.send("PING\n");

            assertThat(server.connect().ask("HOP.DIST a b", "AUTH sesame", "PING", "INFO clients"))
                    .map(reply -> reply.split(" ", -1)[0])
                    .containsExactly("-NOAUTH", "+OK", "+PONG", "#");
            assertThat(waiting.hasReply()).isFalse();
            gate.release();
            assertThat(List.of(waiting.reply(), waiting.reply())).containsExactly("+OK", "+PONG");
        }
    }

    @Test
    void endsWithTheEnginesFailureAndSendsNoReplyOfThatBatch() throws IOException {
        RunningServer server = RunningServer.withEngine(afterEachBatch(() -> {
            throw new AssertionError("planted");
        }));
        Wire client = server.connect().send("HOP.ADD a b\n");

        assertThatThrownBy(server::awaitEnd).hasRootCauseMessage("planted");
        assertThat(client.hasReply()).isFalse();
        assertThatThrownBy(server::close).hasRootCauseMessage("planted");
    }

    @Test
    void anotherClientsQueryGoesBetweenThePartsOfALongPipeline() throws IOException {
        try (RunningServer server = withGrid(null)) {
            Wire greedy = server.connect().send(SLOW.repeat(900) + "HOP.ADD last done\n");
            assertThat(greedy.reply()).isEqualTo(":-1");

            assertThat(server.connect().call("HOP.DIST", "last", "done")).isEqualTo(":-1");
        }
    }

    @Test
    void aTransactionsReadsEndOnceItsSenderHasGoneButItsUpdatesApply() throws IOException {
        try (RunningServer server = withGrid(null)) {
            Wire other = server.connect();
            long before = other.figure("operations");
            Wire leaving = queueSlowReads(server, 20_000);

            leaving.send("EXEC\n").socket.close();

            RunningServer.eventually()
                    .until(() -> other.call("HOP.DIST", "last", "done").equals(":1"));
            assertThat(other.figure("operations") - before).isLessThan(15_000);
        }
    }

    @Test
    void aClientThatHasOnlyStoppedSendingGetsAllOfALongTransaction() throws IOException {
        try (RunningServer server = withGrid(null)) {
            Wire client = queueSlowReads(server, 2000);

            client.send("EXEC\n").socket.shutdownOutput();

            assertThat(client.reply()).isEqualTo("[" + ":-1, ".repeat(2000) + "+OK]");
            assertThat(client.hasEnded()).isTrue();
        }
    }

    @Test
    void aTimeoutEndsReadsButNotATransactionsUpdates() throws IOException {
        try (RunningServer server = withGrid(Duration.ofNanos(1))) {
            Wire client = queueSlowReads(server, 2);

            assertThat(client.call("EXEC")).matches("\\[-TIMEOUT .*, -TIMEOUT .*, \\+OK]");
            assertThat(client.ask(
                            "HOP.NEAR 0 1000",
                            "HOP.DISTS 0 1 2",
                            "HOP.DIST last done",
                            "HOP.WATCH 0 " + (SIDE * SIDE - 1) + " 1000"))
                    .map(reply -> reply.split(" ", -1)[0])
                    .containsExactly("-TIMEOUT", "-TIMEOUT", ":1", ":" + 2 * (SIDE - 1));
        }
    }

    @Test
    void aTimeoutThatIsNotReachedChangesNoReply() throws IOException {
        try (RunningServer server = withGrid(Duration.ofHours(1))) {
            assertThat(server.connect()
                            .ask("HOP.DIST 0 1", "HOP.DISTS 0 2 x", "MULTI", "HOP.DIST 0 3", "HOP.DISTS 0 4 5", "EXEC"))
                    .containsExactly(":1", "[:2, :-1]", "+OK", "+QUEUED", "+QUEUED", "[:3, [:4, :5]]");
        }
    }

    private static Wire queueSlowReads(RunningServer server, int count) throws IOException {
        Wire client = server.connect();
        client.ask(("MULTI\n" + SLOW.repeat(count) + "HOP.ADD last done").split("\n", -1));
        return client;
    }

    private static RunningServer withGrid(Duration timeout) throws IOException {
        RunningServer server =
                RunningServer.withEngine(engine -> engine.timeout(timeout).tuning(Tuning.PLAIN));
        List<String> adds = new ArrayList<>();
        for (int vertex = 0; vertex < SIDE * SIDE; vertex++) {
            for (int next : new int[] {
                vertex % SIDE < SIDE - 1 ? vertex + 1 : vertex, vertex + SIDE < SIDE * SIDE ? vertex + SIDE : vertex
            }) {
                adds.add("HOP.ADD " + vertex + " " + next);
            }
        }
        Wire loader = server.connect();
        loader.ask(adds.toArray(String[]::new));
        loader.call("INFO");
        return server;
    }

    private static UnaryOperator<EngineSettings> afterEachBatch(Runnable action) {
        return engine -> engine.profiler((names, isResumed) -> profile -> action.run());
    }
}

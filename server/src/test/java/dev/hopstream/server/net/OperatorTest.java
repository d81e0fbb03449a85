package dev.hopstream.server.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.window.WindowSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands by which an operator, or one of Redis's tools, looks at a server. */
class OperatorTest {
    @Test
    void infoHasWhatHealthChecksRead() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire client = server.connect();
            client.call("HOP.ADD", "a", "b");
            assertThat(client.call("INFO", "replication"))
                    .startsWith("# Replication\r\nrole:master\r\n")
                    .doesNotContain("edges");
            assertThat(client.call("INFO", "server"))
                    .contains("redis_version:7.2.0\r\n", "hopstream_version:1.2.3\r\n");
            assertThat(client.call("INFO"))
                    .contains(
                            "db0:keys=2,",
                            "blocked_clients:0\r",
                            "total_connections_received:1\r",
                            "window:none\r",
                            "recent_batches:1\r");
            assertThat(client.figure("used_memory")).isBetween(1L, client.figure("maxmemory"));
        }
    }

    @Test
    void infoHasTheWindowAndCountsIgnoredTimes() throws IOException {
        try (RunningServer server = RunningServer.withEngine(
                engine -> engine.window(WindowSettings.of(90_000_000L, false, false, warning -> {})))) {
            Wire client = server.connect();
            client.call("HOP.EXISTS", "a");
            assertThat(client.call("INFO", "window"))
                    .contains("window:90s\r", "window_clock:none\r", "window_clock_source:stream\r");
            client.ask("HOP.TIME 100.5", "HOP.TIME 99", "HOP.TIME 7");
            assertThat(client.call("INFO", "window")).contains("window_clock:100.5\r", "ignored_times:2\r");
        }
    }

    @Test
    void slowLogSaysWhatWasSlowAndWhoSentItButNeverAPassword(@TempDir Path folder) throws IOException {
        Path password = Files.writeString(folder.resolve("password"), "sesame");
        try (RunningServer server = new RunningServer(
                new ServerSettings(
                        RunningServer.HOST + ":0",
                        null,
                        password,
                        null,
                        null,
                        null,
                        null,
                        Duration.ZERO,
                        "",
                        warning -> {}),
                ClientLimits.STATED,
                true,
                engine -> engine)) {
            Wire client = server.connect();
            client.ask(
                    "AUTH sesame",
                    "CLIENT SETNAME shop",
                    "HOP.ADD a b",
                    "SLOWLOG RESET",
                    "HOP.DIST a b",
                    "AUTH sesame",
                    "HELLO 2 AUTH default sesame",
                    "HOP.NEAR a 3",
                    "MULTI",
                    "HOP.DIST b a",
                    "EXEC",
                    "HOP.DELVERTEX b");
            String from = ", 127.0.0.1:" + client.socket.getLocalPort() + ", shop]";

            assertThat(client.call("SLOWLOG", "LEN")).isEqualTo(":4");
            assertThat(client.call("SLOWLOG", "GET", "-1").replaceAll(":\\d+, :\\d{10}, :\\d+, ", ""))
                    .isEqualTo("[[[HOP.DELVERTEX, b]" + from + ", [[EXEC]" + from + ", [[HOP.NEAR, a, 3]" + from
                            + ", [[HOP.DIST, a, b]" + from + "]");
            assertThat(client.call("SLOWLOG", "GET", "-2")).startsWith("-ERR");

            client.call(Stream.concat(
                            Stream.of("HOP.DISTS", "x" + "é".repeat(100)),
                            IntStream.range(0, 50).mapToObj(String::valueOf))
                    .toArray(String[]::new));
            assertThat(client.call("SLOWLOG", "GET", "1"))
                    .contains("x" + "é".repeat(63) + "... (74 more bytes), 0,", "28, ... (21 more arguments)]");
            client.ask(Collections.nCopies(200, "HOP.DIST a b").toArray(String[]::new));
            assertThat(client.call("SLOWLOG", "LEN")).isEqualTo(":128");
        }
    }

    @Test
    void listsEachClientOnOneLineWhateverItsName() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire first = server.connect();
            first.call("CLIENT", "SETNAME", "a b\nid=9");
            first.ask("CLIENT SETINFO lib-name redis-py", "MULTI", "HOP.ADD a b");
            server.connect().ask("SUBSCRIBE hop:changes", "PSUBSCRIBE x*");
            Wire operator = server.connect();

            assertThat(operator.call("CLIENT", "LIST").lines())
                    .satisfiesExactly(
                            line -> assertThat(line)
                                    .startsWith("id=1 addr=127.0.0.1:" + first.socket.getLocalPort()
                                            + " laddr=127.0.0.1:" + server.port())
                                    .contains(
                                            " name=a\\x20b\\x0aid=9 ",
                                            " flags=x ",
                                            " multi=1 ",
                                            " cmd=hop.add ",
                                            " lib-name=redis-py "),
                            line -> assertThat(line).contains(" flags=P ", " sub=1 psub=1 "),
                            line -> assertThat(line).contains(" flags=N ", " cmd=client|list ", " user=default "));
            assertThat(operator.call("CLIENT", "LIST", "TYPE", "pubsub"))
                    .startsWith("id=2 ")
                    .hasLineCount(1);
            assertThat(operator.call("CLIENT", "LIST", "ID", "3", "1", "77")).hasLineCount(2);
        }
    }

    @Test
    void killsTheClientsThatPassEveryFilter() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            List<Wire> clients = new ArrayList<>();
            for (int i = 0; i < 4; i++) {
                clients.add(server.connect());
                clients.get(i).call("PING");
            }
            Wire operator = clients.get(3);
            clients.get(2).call("SUBSCRIBE", "hop:changes");

            assertThat(operator.ask(
                            "CLIENT KILL ID 1 TYPE pubsub",
                            "CLIENT KILL MAXAGE 9999",
                            "HOP.ADD a b",
                            "CLIENT KILL ID 1",
                            "CLIENT KILL ID 1",
                            "CLIENT KILL TYPE pubsub",
                            "CLIENT KILL 127.0.0.1:" + clients.get(1).socket.getLocalPort(),
                            "CLIENT KILL 127.0.0.1:1",
                            "CLIENT KILL USER default"))
                    .containsExactly(":0", ":0", "+OK", ":1", ":0", ":1", "+OK", "-ERR No such client", ":0");
            for (Wire killed : clients.subList(0, 3)) {
                assertThat(killed.hasEnded()).isTrue();
            }
            assertThat(operator.ask(
                            "CLIENT KILL USER ann",
                            "CLIENT KILL ID x",
                            "CLIENT KILL ID 1 TYPE",
                            "CLIENT KILL SKIPME maybe",
                            "CLIENT STOP"))
                    .allMatch(reply -> reply.startsWith("-ERR"));
            assertThat(operator.figure("dropped_clients")).isZero();
            assertThat(operator.call("CLIENT", "KILL", "ID", "4", "SKIPME", "no"))
                    .isEqualTo(":1");
            assertThat(operator.hasEnded()).isTrue();
        }
    }

    @Test
    void resetEndsATransactionASubscriptionANameAndResp3() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire client = server.connect();
            client.ask("HELLO 3 SETNAME shop", "SUBSCRIBE hop:changes", "PSUBSCRIBE *", "MULTI", "HOP.ADD a b");

            assertThat(client.ask(
                            "RESET", "CLIENT GETNAME", "HOP.DIST a b", "PUBSUB NUMPAT", "PUBSUB CHANNELS", "EXEC"))
                    .containsExactly("+RESET", "$-1", ":-1", ":0", "[]", "-ERR EXEC without MULTI");
            assertThat(client.ask("SUBSCRIBE hop:changes", "RESET", "PING")).endsWith("+RESET", "+PONG");
        }
    }

    @Test
    void aPatternHearsOfChangesIfItMatchesTheChannel() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire subscriber = server.connect();
            Wire writer = server.connect();
            assertThat(subscriber.ask(
                            "PUNSUBSCRIBE",
                            "PSUBSCRIBE hop:*",
                            "PSUBSCRIBE news.*",
                            "PSUBSCRIBE hop:*",
                            "SUBSCRIBE hop:changes"))
                    .containsExactly(
                            "[punsubscribe, $-1, :0]",
                            "[psubscribe, hop:*, :1]",
                            "[psubscribe, news.*, :2]",
                            "[psubscribe, hop:*, :2]",
                            "[subscribe, hop:changes, :3]");
            assertThat(writer.ask(
                            "PUBSUB NUMPAT",
                            "PUBSUB NUMSUB hop:changes other",
                            "PUBSUB CHANNELS",
                            "PUBSUB CHANNELS x*"))
                    .containsExactly(":2", "[hop:changes, :1, other, :0]", "[hop:changes]", "[]");

            writer.ask("HOP.WATCH a b 1", "HOP.ADD a b");
            assertThat(List.of(subscriber.reply(), subscriber.reply()))
                    .containsExactly("[message, hop:changes, a b 1]", "[pmessage, hop:*, hop:changes, a b 1]");
            assertThat(subscriber.ask("UNSUBSCRIBE", "PUNSUBSCRIBE hop:*"))
                    .containsExactly("[unsubscribe, hop:changes, :2]", "[punsubscribe, hop:*, :1]");
            writer.call("HOP.DEL", "a", "b");
            assertThat(subscriber.ask("PING", "PUNSUBSCRIBE", "PING"))
                    .containsExactly("[pong, ]", "[punsubscribe, news.*, :0]", "+PONG");
        }
    }

    @Test
    void boundsAClientsPatterns() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire client = server.connect();
            assertThat(client.call("PSUBSCRIBE", "*".repeat(129))).startsWith("-ERR a pattern has at most 128 bytes");
            assertThat(client.ask(IntStream.rangeClosed(1, 33)
                            .mapToObj(i -> "PSUBSCRIBE " + i)
                            .toArray(String[]::new)))
                    .endsWith("[psubscribe, 32, :32]", "-ERR a client has at most 32 patterns");
        }
    }

    @Test
    void aCountSaysWhereTheTargetsEnd() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire client = server.connect();
            client.ask("HOP.ADD ann bob", "HOP.ADD bob cy", "HOP.ADD ann WITHOUT", "HOP.ADD WITHOUT 1", "HOP.ADD 1 cy");

            assertThat(client.ask(
                            "HOP.DISTS ann cy WITHOUT bob",
                            "HOP.MDIST ann 1 cy WITHOUT bob",
                            "HOP.MDIST ann 3 cy WITHOUT 1 2 without bob",
                            "HOP.MDIST ann 3 ann bob nobody 0",
                            "HOP.MDIST x 2 x y"))
                    .containsExactly("[:2, :1, :1]", "[:3]", "[:-1, :1, :2]", "[:0, :-1, :-1]", "[:0, :-1]");
            assertThat(client.ask(
                            "HOP.MDIST ann 3 bob cy",
                            "HOP.MDIST ann 0 bob",
                            "HOP.MDIST ann bob cy",
                            "HOP.MDIST ann 1 bob cy",
                            "HOP.MDIST ann 1 bob WITHOUT",
                            "HOP.MDIST ann 1001" + " b".repeat(1001) + " WITHOUT" + " c".repeat(1000)))
                    .allMatch(reply -> reply.startsWith("-ERR"));
        }
    }

    @Test
    void newerClientsPatternsCannotCrowdOutAnOlderOnes() throws IOException {
        ClientLimits usual = ClientLimits.STATED;
        try (RunningServer server = RunningServer.limitedTo(
                new ClientLimits(100, 1 << 12, 1 << 12, usual.sharedBytes(), usual.patience(), usual.loginTime()))) {
            Wire first = server.connect();
            first.call("PSUBSCRIBE", "hop:*");
            for (int client = 0; client < 8; client++) {
                int stars = 1 + 32 * (client / 2);
                server.connect()
                        .ask(IntStream.range(0, 32)
                                .mapToObj(i -> "PSUBSCRIBE " + "*".repeat(stars + i))
                                .toArray(String[]::new));
            }

            server.connect().ask("HOP.WATCH a b 1", "HOP.ADD a b");

            assertThat(first.reply()).isEqualTo("[pmessage, hop:*, hop:changes, a b 1]");
        }
    }

    @Test
    void aTransactionCannotHoldTheEngineWithCommandsAboutTheServer() throws IOException {
        AtomicLong nanos = new AtomicLong();
        try (RunningServer server = RunningServer.withEngine(
                engine -> engine.timeout(Duration.ofSeconds(1)).timeoutClock(() -> nanos.addAndGet(2_000_000_000L)))) {
            Wire client = server.connect();
            assertThat(client.ask("MULTI", "INFO", "HOP.ADD a b", "EXEC").get(3))
                    .startsWith("[-TIMEOUT")
                    .endsWith("+OK]");
            for (String command : List.of("CLIENT LIST", "CLIENT KILL ID 9", "PUBSUB NUMPAT")) {
                assertThat(client.ask("MULTI", command, "DISCARD").get(1)).endsWith("not allowed inside a transaction");
            }
            assertThat(client.ask("HOP.EXISTS a", "CONFIG GET databases", "CONFIG GET save"))
                    .containsExactly(":1", "[databases, 1]", "[]");
        }
    }
}

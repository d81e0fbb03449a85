package dev.hopstream.server.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.window.WindowSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void answersEveryGraphCommandWithNamesAndWithIds(boolean hasNames) throws IOException {
        try (RunningServer server = RunningServer.of(hasNames)) {
            Wire client = server.connect();
            assertThat(client.ask("HOP.ADD 1 2", "hop.add 2 4", "HOP.ADD 1 3 keep", "HOP.ADD 3 4"))
                    .containsOnly("+OK");
            assertThat(client.ask(
                            "HOP.DIST 1 4",
                            "HOP.DIST 1 4 1",
                            "HOP.DIST 1 4 WITHOUT 2 3",
                            "HOP.DISTS 1 2 9 4",
                            "HOP.DISTS 8 9 1"))
                    .containsExactly(":2", ":-1", ":-1", "[:1, :-1, :2]", "[:-1, :-1]");
            assertThat(client.ask("HOP.PATH 1 4 without 2", "HOP.PATH 4 1", "HOP.EXISTS 4", "HOP.EXISTS 9"))
                    .containsExactly("[1, 3, 4]", "[]", ":1", ":0");
            assertThat(client.call("HOP.PATHS", "1", "4", "5"))
                    .isIn("[[1, 2, 4], [1, 3, 4]]", "[[1, 3, 4], [1, 2, 4]]");
            assertThat(client.ask("HOP.NEAR 2 1", "HOP.NEAR 2 1 IN")).containsExactly("[4]", "[1]");
            assertThat(client.ask(
                            "HOP.WATCH 1 4 3",
                            "HOP.DEL 1 2",
                            "HOP.DELVERTEX 3",
                            "HOP.WATCHES",
                            "HOP.UNWATCH 1 4",
                            "HOP.WATCHES"))
                    .containsExactly(":2", "+OK", "+OK", "[[1, 4, :3, :-1]]", "+OK", "[]");
            assertThat(client.call("INFO", "graph")).contains("edges:1\r\n").doesNotContain("# Clients");
        }
    }

    /** A queued command always goes by the table. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theShortPathAgreesWithTheTable(boolean hasNames) throws IOException {
        String[] commands = {"HOP.ADD", "hop.add", "Hop.Del", "HOP.DIST", "hop.dist"};
        String[] vertices = {
            "0",
            "1",
            "2",
            "3",
            "002",
            "4294967295",
            "4294967296",
            "-1",
            "+1",
            "",
            "a b",
            "\"",
            "é",
            "\t",
            "\n",
            "\177",
            "keep",
            "without",
            "x".repeat(16_000),
            "x".repeat(16_001)
        };
        SplittableRandom random = new SplittableRandom(1);
        try (RunningServer one = RunningServer.of(hasNames);
                RunningServer other = RunningServer.of(hasNames)) {
            Wire plain = one.connect();
            Wire queued = other.connect();
            for (int i = 0; i < 600; i++) {
                int choices = random.nextBoolean() ? 6 : vertices.length;
                String command = Wire.command(
                        commands[random.nextInt(commands.length)],
                        vertices[random.nextInt(choices)],
                        vertices[random.nextInt(choices)]);
                String reply = plain.send(command).reply();
                queued.send("MULTI\r\n" + command + "EXEC\r\n").reply();
                assertThat(List.of(queued.reply(), queued.reply())).as(command).containsAnyOf(reply, "[" + reply + "]");
            }
        }
    }

    @Test
    void keepsEachClientsRepliesInItsOrder() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            List<Wire> clients = List.of(server.connect(), server.connect(), server.connect());
            for (int i = 0; i < 200; i++) {
                for (Wire client : clients) {
                    String own = clients.indexOf(client) + "-";
                    client.send("HOP.ADD %s%d %s%d\nHOP.DIST %s0 %s%d\nECHO %d\nHOP.PATH %s0 %s1\nGET x\n"
                            .formatted(own, i, own, i + 1, own, own, i + 1, i, own, own));
                }
            }
            for (Wire client : clients) {
                String own = clients.indexOf(client) + "-";
                for (int i = 0; i < 200; i++) {
                    assertThat(List.of(client.reply(), client.reply(), client.reply(), client.reply()))
                            .containsExactly("+OK", ":" + (i + 1), "" + i, "[" + own + "0, " + own + "1]");
                    assertThat(client.reply())
                            .startsWith("-ERR unknown command")
                            .contains("HOP.DIST");
                }
            }
        }
    }

    @Test
    void aTransactionTakesEffectOnlyAtExec() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire client = server.connect();
            assertThat(client.ask(
                            "MULTI",
                            "HOP.ADD a b",
                            "DISCARD",
                            "MULTI",
                            "HOP.DIST a b",
                            "HOP.ADD a b",
                            "HOP.DISTS a b b"))
                    .containsExactly("+OK", "+QUEUED", "+OK", "+OK", "+QUEUED", "+QUEUED", "+QUEUED");
            assertThat(server.connect().call("HOP.EXISTS", "a")).isEqualTo(":0");
            assertThat(client.ask("EXEC", "EXEC", "DISCARD"))
                    .containsExactly("[:-1, +OK, [:1, :1]]", "-ERR EXEC without MULTI", "-ERR DISCARD without MULTI");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HOP.ADD a",
                "HOP.DIST a b far",
                "HOP.DISTS a b ''",
                "SET a b",
                "SUBSCRIBE hop:changes",
                "HOP.ADD a \"\\xff\""
            })
    void oneBadCommandRefusesItsWholeTransaction(String bad) throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            assertThat(server.connect().ask("MULTI", "HOP.ADD a b", bad, "HOP.ADD b c", "EXEC", "HOP.EXISTS b"))
                    .map(reply -> reply.replaceAll(" .*", ""))
                    .containsExactly("+OK", "+QUEUED", "-ERR", "+QUEUED", "-EXECABORT", ":0");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"New York", "say \"hi\"", "Zürich", "東京", "+OK", "\uFFFD"})
    void namesStayDataInReplies(String name) throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire client = server.connect();
            client.call("HOP.ADD", name, "b");
            assertThat(client.call("HOP.PATH", name, "b")).isEqualTo("[" + name + ", b]");
            assertThat(client.call("HOP.DISTS", name, "b", name)).isEqualTo("[:1, :0]");
            assertThat(client.call(name + "\r\n+OK")).startsWith("-ERR unknown command");
            assertThat(client.call("PING")).isEqualTo("+PONG");
        }
    }

    @Test
    void aNameIsTheSameHoweverItsAccentsAreComposed() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            assertThat(server.connect().ask("HOP.ADD e\u0301 b", "HOP.DIST \u00E9 b", "HOP.DISTS e\u0301 b \u00E9"))
                    .containsExactly("+OK", ":1", "[:1, :0]");
        }
    }

    @Test
    void aLongSourceIsNotCopiedForEachOfManyTargets() throws IOException {
        String[] command = new String[100_000];
        Arrays.fill(command, "b");
        command[0] = "HOP.DISTS";
        command[1] = "a".repeat(16_000);
        try (RunningServer server = RunningServer.withNames()) {
            Wire client = server.connect();
            client.call("HOP.ADD", command[1], "b");
            // Copies would take 1.6 GB.
            assertThat(client.call(command)).isEqualTo("[" + ":1, ".repeat(command.length - 3) + ":1]");
        }
    }

    @Test
    void pushesAChangeWithItsNamesQuotedInEitherProtocol() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire second = server.connect();
            Wire third = server.connect();
            assertThat(second.ask("SUBSCRIBE hop:changes", "PING"))
                    .containsExactly("[subscribe, hop:changes, :1]", "[pong, ]");
            assertThat(second.call("HOP.DIST", "a", "b")).startsWith("-ERR a subscriber");
            assertThat(third.ask("HELLO 3", "SUBSCRIBE hop:changes", "HOP.WATCH 'New York' b 2"))
                    .endsWith(">[subscribe, hop:changes, :1]", ":-1");
            assertThat(third.call("HOP.ADD", "New York", "b")).isEqualTo("+OK");
            assertThat(second.reply()).isEqualTo("[message, hop:changes, \"New York\" b 1]");
            assertThat(third.reply()).isEqualTo(">[message, hop:changes, \"New York\" b 1]");
            assertThat(second.ask("UNSUBSCRIBE", "PING")).containsExactly("[unsubscribe, hop:changes, :0]", "+PONG");
        }
    }

    @Test
    void aSubscriberHearsOfAnExpiryWhileNobodySends() throws IOException {
        try (RunningServer server = RunningServer.withEngine(
                engine -> engine.window(WindowSettings.of(50_000L, true, true, warning -> {})))) {
            Wire subscriber = server.connect();
            subscriber.call("SUBSCRIBE", "hop:changes");
            Wire client = server.connect();
            assertThat(client.call("HOP.TIME", "5")).startsWith("-ERR the clock");
            assertThat(client.ask("MULTI", "HOP.ADD a b", "HOP.WATCH a b 1", "EXEC"))
                    .endsWith("[+OK, :1]");
            assertThat(subscriber.reply()).isEqualTo("[message, hop:changes, a b -1]");
        }
    }

    @Test
    void theStreamsClockExpiresAllButKeptEdges() throws IOException {
        try (RunningServer server = RunningServer.withEngine(
                engine -> engine.window(WindowSettings.of(1_000_000L, false, false, warning -> {})))) {
            assertThat(server.connect()
                            .ask("HOP.TIME 10", "HOP.ADD a b", "HOP.ADD a c KEEP", "HOP.TIME 20", "HOP.DISTS a b c"))
                    .containsExactly("+OK", "+OK", "+OK", "+OK", "[:-1, :1]");
        }
    }

    @Test
    void anAcknowledgedUpdateIsAlreadyInTheLog(@TempDir Path folder) throws IOException {
        Path log = folder.resolve("live.hoplog");
        Path copy = folder.resolve("copy.hoplog");
        try (RunningServer server = logging(log, LogSettings.Mode.CREATE)) {
            assertThat(server.connect().ask("HOP.ADD a b", "HOP.ADD b c")).containsOnly("+OK");
            Files.copy(log, copy);
        }
        try (RunningServer server = logging(copy, LogSettings.Mode.RESUME)) {
            assertThat(server.connect().call("HOP.PATH", "a", "c")).isEqualTo("[a, b, c]");
        }
    }

    private static RunningServer logging(Path log, LogSettings.Mode mode) throws IOException {
        return RunningServer.withEngine(engine -> engine.log(new LogSettings(log, mode, false, Feedback.NONE)));
    }
}

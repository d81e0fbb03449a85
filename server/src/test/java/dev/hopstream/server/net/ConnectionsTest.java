package dev.hopstream.server.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectionsTest {
    private static final Duration NEVER = Duration.ofHours(1);
    private static final long AMPLE = 1 << 28;
    private static final String LONG_NAME = "n".repeat(15_000);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "*1\r\n:1\r\n",
                "*x\r\n",
                "*1\r\n$999999999\r\n",
                "*999999999\r\n",
                "*1\r\n$1\r\nab\r\n",
                "ECHO \"a\r\n",
                "\026\003\001\n"
            })
    void brokenFramingEndsOnlyThatConnectionAfterItsEarlierReplies(String broken) throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire other = server.connect();
            Wire client = server.connect().send("HOP.DIST a b\r\n" + broken + "HOP.ADD a b\r\n");
            assertThat(client.reply()).isEqualTo(":-1");
            assertThat(client.reply()).startsWith("-ERR Protocol error");
            assertThat(client.hasEnded()).isTrue();
            assertThat(other.call("HOP.EXISTS", "a")).isEqualTo(":0");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST / HTTP/1.1", "GET /a.b HTTP/1.1", "OPTIONS * HTTP/1.1", "Host: localhost"})
    void dropsAnHttpRequestWithoutAWord(String firstLine) throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            assertThat(server.connect()
                            .send(firstLine + "\r\n\r\nHOP.ADD a b\r\n")
                            .hasEnded())
                    .isTrue();
            assertThat(server.connect().call("HOP.EXISTS", "a")).isEqualTo(":0");
        }
    }

    @Test
    void aClientThatHasStoppedSendingGetsAllItsReplies() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire client = server.connect().send("HOP.ADD a b\n" + "HOP.PATH a b\n".repeat(200) + "*2\r\n$4");
            client.socket.shutdownOutput();
            assertThat(client.reply()).isEqualTo("+OK");
            for (int i = 0; i < 200; i++) {
                assertThat(client.reply()).isEqualTo("[a, b]");
            }
            assertThat(client.hasEnded()).isTrue();
        }
    }

    @Test
    void runsNothingAfterQuit() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire client = server.connect().send("QUIT\nHOP.ADD a b\n");
            assertThat(client.reply()).isEqualTo("+OK");
            assertThat(client.hasEnded()).isTrue();
            assertThat(server.connect().call("HOP.EXISTS", "a")).isEqualTo(":0");
        }
    }

    @Test
    void stoppingEndsEveryConnection() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            Wire client = server.connect();
            client.call("PING");
            server.stop();
            assertThat(client.hasEnded()).isTrue();
        }
    }

    @Test
    void refusesAClientPastTheLimitUntilAnotherLeaves() throws IOException {
        try (RunningServer server = RunningServer.limitedTo(new ClientLimits(2, AMPLE, AMPLE, AMPLE, NEVER, NEVER))) {
            Wire staying = server.connect();
            Wire leaving = server.connect();
            staying.call("PING");
            leaving.call("PING");
            assertThat(server.connect().reply()).isEqualTo("-ERR max number of clients reached");
            leaving.socket.close();
            RunningServer.eventually().until(() -> staying.call("INFO").contains("connected_clients:1\r"));
            assertThat(server.connect().call("PING")).isEqualTo("+PONG");
        }
    }

    @Test
    void dropsAClientThatNeverReadsOnceMemoryIsShort() throws IOException {
        try (RunningServer server =
                RunningServer.limitedTo(new ClientLimits(9, 1 << 16, AMPLE, 1 << 22, Duration.ofMillis(100), NEVER))) {
            Wire other = server.connect();
            Wire deaf = server.connect();
            CompletableFuture<Void> flood = CompletableFuture.runAsync(
                    () -> assertThatThrownBy(() -> {
                                for (int i = 0; i < 10_000; i++) {
                                    deaf.send(Wire.command("ECHO", LONG_NAME));
                                }
                            })
                            .isInstanceOf(IOException.class),
                    task -> new Thread(task).start());
            RunningServer.eventually().until(() -> other.call("INFO").contains("dropped_clients:1\r"));
            flood.join();
        }
    }

    @Test
    void aPausedClientsCommandsWaitUntilItReads() throws IOException {
        try (RunningServer server = RunningServer.limitedTo(new ClientLimits(9, 1 << 16, AMPLE, AMPLE, NEVER, NEVER))) {
            Wire other = server.connect();
            addStar(other);
            Wire slow = server.connect().send("HOP.NEAR hub 1\n".repeat(200) + "HOP.ADD a b\n");
            for (int batch = 0; batch < 50; batch++) {
                assertThat(other.call("HOP.EXISTS", "a")).isEqualTo(":0");
            }
            for (int i = 0; i < 200; i++) {
                assertThat(slow.reply()).hasSizeGreaterThan(10 * LONG_NAME.length());
            }
            assertThat(slow.reply()).isEqualTo("+OK");
        }
    }

    @Test
    void aReplyThatIsTooLongToHoldBecomesAnError() throws IOException {
        try (RunningServer server =
                RunningServer.limitedTo(new ClientLimits(9, 1 << 15, 1 << 16, AMPLE, NEVER, NEVER))) {
            Wire client = server.connect();
            addStar(client);
            assertThat(client.call("HOP.NEAR", "hub", "1")).startsWith("-ERR the reply is too long");
            assertThat(client.call("PING")).isEqualTo("+PONG");
        }
    }

    @Test
    void dropsASubscriberThatFallsTooFarBehind() throws IOException {
        try (RunningServer server =
                RunningServer.limitedTo(new ClientLimits(9, 1 << 16, 1 << 17, AMPLE, NEVER, NEVER))) {
            server.connect().call("SUBSCRIBE", "hop:changes");
            Wire client = server.connect();
            client.call("HOP.WATCH", LONG_NAME, LONG_NAME + "2", "1");
            for (int i = 0; i < 5000 && client.call("INFO", "clients").contains("dropped_clients:0"); i++) {
                assertThat(client.call(i % 2 == 0 ? "HOP.ADD" : "HOP.DEL", LONG_NAME, LONG_NAME + "2"))
                        .isEqualTo("+OK");
            }
            assertThat(client.call("INFO")).contains("dropped_clients:1\r", "pubsub_clients:0\r");
        }
    }

    @Test
    void holdsToTheSharedLimitWithinABatchAndStillFinishesTheTransaction() throws IOException {
        try (RunningServer server = RunningServer.limitedTo(new ClientLimits(9, AMPLE, AMPLE, 1 << 21, NEVER, NEVER))) {
            Wire other = server.connect();
            addStar(other);
            Wire greedy = server.connect();
            greedy.call("MULTI");
            for (int i = 0; i < 20; i++) {
                greedy.call("HOP.NEAR", "hub", "1");
            }
            greedy.ask("HOP.EXISTS a", "HOP.ADD a b");
            assertThat(greedy.call("EXEC"))
                    .startsWith("[[n")
                    .contains("-ERR the reply is too long")
                    .endsWith(":0, +OK]")
                    .hasSizeLessThan(1 << 21);
            assertThat(other.call("HOP.DIST", "a", "b")).isEqualTo(":1");
        }
    }

    @Test
    void unfinishedCommandsCountTowardsTheSharedLimit() throws IOException {
        try (RunningServer server = RunningServer.limitedTo(new ClientLimits(9, AMPLE, AMPLE, 10_000, NEVER, NEVER))) {
            assertThat(server.connect().send("ECHO " + LONG_NAME).hasEnded()).isTrue();
            assertThat(server.connect().call("PING")).isEqualTo("+PONG");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"HOP.NEAR a 1", "HOP.ADD a b", "PING"})
    void answersAPipelineThatIsAllWrittenBeforeAnyReplyIsRead(String command) throws IOException {
        try (RunningServer server =
                RunningServer.limitedTo(new ClientLimits(9, 1 << 16, 1 << 17, AMPLE, Duration.ofMillis(1), NEVER))) {
            Wire client = server.connect();
            client.call("HOP.ADD", "a", "b");
            String reply = client.ask(command).get(0);
            // The spaces make it more than the sockets hold, and so do the echoes their replies.
            String round = (command + " ".repeat(100) + "\n").repeat(100) + Wire.command("ECHO", LONG_NAME);

            client.send(round.repeat(1000));

            for (int i = 0; i < 101 * 1000; i++) {
                assertThat(client.reply()).isEqualTo(i % 101 == 100 ? LONG_NAME : reply);
            }
        }
    }

    @Test
    void aLongReplyThatIsTakenBackLeavesItsNeighboursWhole() throws IOException {
        try (RunningServer server =
                RunningServer.limitedTo(new ClientLimits(9, 1 << 15, 100_000, AMPLE, NEVER, NEVER))) {
            Wire client = server.connect();
            addStar(client);

            assertThat(client.ask("HOP.DIST hub hub", "HOP.NEAR hub 1", "HOP.PATH hub hub"))
                    .map(reply -> reply.replaceAll(" .*", ""))
                    .containsExactly(":0", "-ERR", "[hub]");
        }
    }

    @Test
    void takesNoMoreClientsThanItHasDescriptorsFor() throws IOException {
        List<String> warnings = new ArrayList<>();

        assertThat(ClientLimits.STATED.within(1 << 20, 20, warnings::add).clients())
                .isEqualTo(10_000);
        assertThat(warnings).isEmpty();
        assertThat(ClientLimits.STATED.within(256, 20, warnings::add).clients()).isEqualTo(140);
        assertThat(warnings).singleElement().asString().contains("room for 140 clients", "ulimit -n");
        assertThatThrownBy(() -> ClientLimits.STATED.within(64, 20, warnings::add))
                .hasMessageContaining("no room for a client");
    }

    /** After this, HOP.NEAR hub 1 has a reply of 150 kB. */
    private static void addStar(Wire client) throws IOException {
        for (int i = 0; i < 10; i++) {
            client.call("HOP.ADD", "hub", LONG_NAME + i);
        }
    }
}

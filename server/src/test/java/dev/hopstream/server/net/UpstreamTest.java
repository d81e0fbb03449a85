package dev.hopstream.server.net;

import static dev.hopstream.server.net.RunningServer.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.upstream.Receipt;
import dev.hopstream.server.commands.Capacity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A server whose graph is kept elsewhere. */
class UpstreamTest {
    private final PlayedUpstream upstream = new PlayedUpstream();

    @Test
    void sendsAPipelinesUpdatesTogetherAndHoldsUpOnlyTheirOwnConnection() throws IOException {
        try (RunningServer server = serve()) {
            Wire writer = server.connect()
                    .send(
                            "HOP.DIST a c\r\nHOP.ADD a b\r\nHOP.ADD b c\r\nHOP.DEL x y\r\nPING\r\nHOP.DIST a c\r\nHOP.ADD c d\r\n");
            assertThat(writer.reply()).isEqualTo(":-1");
            eventually().until(() -> upstream.sent.size() == 3);
            Wire other = server.connect();
            assertThat(other.call("HOP.DIST", "a", "b")).isEqualTo(":-1");
            assertThat(other.figure("kafka_lag")).isEqualTo(3);
            assertThat(writer.hasReply()).isFalse();

            upstream.allow(4);
            assertThat(replies(writer, 6)).containsExactly("+OK", "+OK", "+OK", "+PONG", ":2", "+OK");
        }
    }

    @Test
    void keepsErrorsInTheirPlacesAndRepliesToAClientThatHasStoppedSending() throws IOException {
        upstream.failures.put(1, new Receipt.Outcome(Receipt.Result.NOT_SENT, "no"));
        upstream.failures.put(2, new Receipt.Outcome(Receipt.Result.TIMED_OUT, "maybe"));
        try (RunningServer server = serve()) {
            Wire client = server.connect()
                    .send("HOP.ADD a b\r\nHOP.ADD b c\r\nHOP.ADD c d\r\nHOP.ADD unfit a\r\nHOP.DEL a b\r\n*x\r\n");
            client.socket.shutdownOutput();
            eventually().until(() -> upstream.sent.size() >= 3);
            upstream.allow(Integer.MAX_VALUE);

            assertThat(replies(client, 5))
                    .containsExactly("+OK", "-TRYAGAIN no", "-TIMEOUT maybe", "-ERR unfit", "+OK");
            assertThat(client.reply()).startsWith("-ERR Protocol error");
            assertThat(client.hasEnded()).isTrue();
        }
    }

    @Test
    void boundsWhatOneClientHasUnderWay() throws IOException {
        try (RunningServer server = serve()) {
            Wire client = server.connect().send("HOP.ADD a b\r\n".repeat(10_000));
            eventually().until(() -> upstream.sent.size() >= 8192);
            server.connect().ask("HOP.DIST a b");
            assertThat(upstream.sent).hasSize(8192);

            upstream.allow(Integer.MAX_VALUE);
            assertThat(replies(client, 10_000)).containsOnly("+OK");
        }
    }

    @Test
    void afterWaitsForAVersionAndWatchesHearOfOthersUpdates() throws IOException {
        try (RunningServer server = serve()) {
            Wire subscriber = server.connect();
            subscriber.ask("HOP.WATCH a b 1", "SUBSCRIBE hop:changes");
            upstream.send(true, "a", "b", -1);
            Wire client = server.connect().send("HOP.VERSION\r\nHOP.AFTER 1\r\nHOP.DIST a b\r\nHOP.VERSION\r\n");
            assertThat(client.reply()).isEqualTo("0");
            assertThat(server.connect().call("HOP.DIST", "a", "b")).isEqualTo(":-1");

            upstream.allow(1);
            assertThat(replies(client, 3)).containsExactly("+OK", ":1", "1");
            assertThat(subscriber.reply()).isEqualTo("[message, hop:changes, a b 1]");
        }
    }

    @Test
    void answersAndReportsNothingBetweenTwoExactVersions() throws IOException {
        upstream.inexact = List.of(1, 2);
        try (RunningServer server = serve()) {
            Wire subscriber = server.connect();
            subscriber.ask("HOP.WATCH a b 1", "SUBSCRIBE hop:changes");
            upstream.send(true, "a", "b", -1);
            upstream.send(false, "a", "b", -1);
            upstream.allow(1);
            Wire observer = server.connect();
            eventually().until(() -> observer.figure("loading") == 1);
            Wire client = server.connect().send("HOP.DIST a b\r\n");
            eventually().until(() -> observer.call("CLIENT", "LIST").lines().count() == 3);

            upstream.allow(2);
            assertThat(client.reply()).isEqualTo(":-1");
            assertThat(subscriber.call("PING")).isEqualTo("[pong, ]");
        }
    }

    @Test
    void takesATransactionOfReadsAndRefusesOneWithAnUpdate() throws IOException {
        try (RunningServer server = serve()) {
            Wire client = server.connect();
            assertThat(client.ask("MULTI", "HOP.DIST a b", "HOP.VERSION", "EXEC"))
                    .endsWith("[:-1, 0]");
            for (String command : List.of("HOP.ADD a b", "HOP.DEL a b", "HOP.DELVERTEX a", "HOP.AFTER 0")) {
                assertThat(client.ask("MULTI", command, "EXEC"))
                        .map(reply -> reply.split(" ", 2)[0])
                        .containsExactly("+OK", "-ERR", "-EXECABORT");
            }
            assertThat(upstream.sent).isEmpty();
        }
    }

    @Test
    void deletesAHubInStagesAndSaysWhenThatIsHalfDone() throws IOException {
        upstream.allow(Integer.MAX_VALUE);
        try (RunningServer server = serve()) {
            Wire client = server.connect();
            client.ask(IntStream.range(0, 9000)
                    .mapToObj(i -> i % 2 == 0 ? "HOP.ADD hub " + i : "HOP.ADD " + i + " hub")
                    .toArray(String[]::new));

            assertThat(client.ask(
                            "HOP.ADD hub hub",
                            "HOP.ADD 1 2",
                            "HOP.DELVERTEX hub",
                            "HOP.EXISTS hub",
                            "HOP.DELVERTEX nobody"))
                    .containsExactly("+OK", "+OK", "+OK", ":0", "+OK");
            assertThat(client.figure("edges")).isEqualTo(1);
            upstream.failures.put(upstream.sent.size(), new Receipt.Outcome(Receipt.Result.NOT_SENT, "no"));
            assertThat(client.call("HOP.DELVERTEX", "1")).startsWith("-TIMEOUT the vertex may be partly deleted");
        }
    }

    @Test
    void endsIfItsCopyCanNoLongerBeTrusted() throws IOException {
        RunningServer server = serve();
        server.connect().call("HOP.DIST", "a", "b");

        upstream.breakWith(new IOException("the topic was made again"));

        assertThatThrownBy(server::awaitEnd).hasMessageContaining("the topic was made again");
        assertThatThrownBy(server::close).hasMessageContaining("the topic was made again");
    }

    @Test
    void aServerOnItsOwnHasNoVersions() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            assertThat(server.connect().ask("HOP.VERSION", "HOP.AFTER 0:1"))
                    .allMatch(reply -> reply.endsWith("they need --kafka"));
        }
    }

    private RunningServer serve() throws IOException {
        return new RunningServer(
                RunningServer.OPEN, upstream, ClientLimits.STATED, Capacity.UNLIMITED, true, engine -> engine);
    }

    private static List<String> replies(Wire client, int count) throws IOException {
        List<String> replies = new ArrayList<>();
        while (replies.size() < count) {
            replies.add(client.reply());
        }
        return replies;
    }

    @Test
    void doesNotWaitForAVersionOnBehalfOfAClientThatHasGone() throws IOException {
        try (RunningServer server = serve()) {
            Wire gone = server.connect().send("HOP.AFTER 1\r\n" + "HOP.AFTER 99\r\n".repeat(100));
            Wire observer = server.connect();
            eventually().until(() -> observer.call("CLIENT", "LIST").contains("cmd=hop.after"));
            gone.socket.setSoLinger(true, 0);
            gone.socket.close();
            eventually().until(() -> observer.call("CLIENT", "LIST").lines().count() == 1);

            upstream.send(true, "a", "b", -1);
            upstream.allow(1);
            eventually().until(() -> observer.figure("connected_clients") == 1);
        }
    }
}

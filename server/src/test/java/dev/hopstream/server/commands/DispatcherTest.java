package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.server.buffers.ClientMemory;
import dev.hopstream.server.resp.BrokenFraming;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DispatcherTest {
    private static final Peer PEER = new Peer("", "", () -> {});
    private final ClientMemory memory = new ClientMemory(1L << 40);
    private final Reception reception = new Reception(new ServiceSettings(
            Logins.NONE, "", null, Duration.ofDays(1), 1L << 40, 1L << 40, Capacity.UNLIMITED, null));
    private Dispatcher dispatcher;

    @BeforeEach
    void open() throws IOException {
        dispatcher = new Dispatcher(
                (answers, clock) ->
                        Engine.open(new EngineSettings(1, answers), () -> new InitialGraph(new EdgeList(), null)),
                reception);
        dispatcher.measure();
    }

    @AfterEach
    void close() throws IOException {
        dispatcher.close();
    }

    @Test
    void repliesDoNotPileUpUncountedBehindAnAnswer() throws IOException {
        Session session = run("HOP.DIST 1 2\n" + "PING\n".repeat(20_000));

        assertThat(session.outbox().unsentBytes()).isPositive();
        assertThat(repliesAfterBatch(session)).isEqualTo(":-1\r\n" + "+PONG\r\n".repeat(20_000));
    }

    @Test
    void subscribersHearNothingOfATransactionsMiddle() throws IOException {
        Session subscriber = run("HOP.WATCH 1 2 1\nSUBSCRIBE hop:changes\n");
        run("MULTI\nHOP.ADD 1 2\nHOP.WATCHES\nHOP.DEL 1 2\nEXEC\n");

        assertThat(repliesAfterBatch(subscriber)).contains("subscribe").doesNotContain("message");
    }

    @Test
    void subscribersHearOfAChangeThatARepeatedWatchTakesFromTheReport() throws IOException {
        Session subscriber = run("HOP.WATCH 1 2 1\nSUBSCRIBE hop:changes\n");
        run("HOP.ADD 1 2\nHOP.WATCH 1 2 1\nHOP.WATCH 1 2 1\n");

        assertThat(repliesAfterBatch(subscriber)).containsOnlyOnce("message").endsWith("1 2 1\r\n");
    }

    @Test
    void aRepeatedWatchDoesNotShowATransactionsMiddle() throws IOException {
        Session subscriber = run("HOP.WATCH 1 2 1\nSUBSCRIBE hop:changes\n");
        run("MULTI\nHOP.ADD 1 2\nHOP.WATCH 1 2 1\nHOP.DEL 1 2\nEXEC\n");

        assertThat(repliesAfterBatch(subscriber)).doesNotContain("1 2 1\r\n");
    }

    @Test
    void runsOnlyTheUpdatesOfAClientThatHasGone() throws IOException {
        Session gone = reception.connect(PEER, memory.open());
        gone.leave();
        run(gone, "HOP.DIST 1 2\nHOP.ADD 1 2\nHOP.NEAR 1 1\nMULTI\nHOP.DISTS 1 2 3\nHOP.ADD 2 3\nEXEC\n");

        assertThat(repliesAfterBatch(run("INFO\n"))).contains("edges:2\r", "operations:2\r");
        assertThat(gone.outbox().unsentBytes()).isZero();
    }

    @Test
    void countsWhatTinyRepliesReallyTake() throws IOException {
        Session session = run("HOP.DIST 1 2\n");
        dispatcher.endBatch();

        assertThat(session.heldBytes()).isGreaterThan(16 + ":-1\r\n".length());
    }

    @Test
    void showsATransactionsMiddleOnlyToItsOwnInfo() throws IOException {
        Session other = reception.connect(PEER, memory.open());
        Session own = run("MULTI\nHOP.ADD 1 2\nINFO\nHOP.DEL 1 2\nEXEC\n");
        other.inbox().add(UTF_8.encode("INFO\n"));
        reception.serve(other, true);

        assertThat(repliesAfterBatch(own)).contains("edges:1\r");
        assertThat(repliesAfterBatch(other)).contains("edges:0\r");
    }

    private Session run(String commands) throws IOException {
        return run(reception.connect(PEER, memory.open()), commands);
    }

    private Session run(Session session, String commands) throws IOException {
        session.inbox().add(UTF_8.encode(commands));
        // On a slow machine a turn may end early.
        do {
            dispatcher.beginBatch(true);
            dispatcher.takeTurn(session);
        } while (hasCommand(session));
        return session;
    }

    private String repliesAfterBatch(Session session) throws IOException {
        dispatcher.endBatch();
        dispatcher.publish((subscriber, hadRoom) -> assertThat(hadRoom).isTrue());
        Deque<byte[]> pages = new ArrayDeque<>();
        session.outbox().releaseTo(pages);
        return pages.stream().map(page -> new String(page, UTF_8)).collect(Collectors.joining());
    }

    private static boolean hasCommand(Session session) {
        try {
            return session.nextCommand() != null;
        } catch (BrokenFraming fault) {
            throw new AssertionError(fault);
        }
    }

    @Test
    void givesOtherSocketsATurnAfterEachLargeReply() throws IOException {
        Session session = reception.connect(PEER, memory.open());
        session.inbox().add(UTF_8.encode("CLIENT LIST\nCLIENT LIST\n"));

        assertThat(reception.serve(session, true)).isEqualTo(Reception.Need.ANOTHER_CALL);
        assertThat(repliesAfterBatch(session)).containsOnlyOnce("id=1 ");
    }
}

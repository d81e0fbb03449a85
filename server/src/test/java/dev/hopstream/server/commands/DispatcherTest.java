package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.server.resp.BrokenFraming;
import dev.hopstream.server.resp.CommandLimits;
import dev.hopstream.server.resp.CommandReader;
import dev.hopstream.server.resp.Words;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class DispatcherTest {
    private static final class Collected implements Outbox {
        final StringBuilder text = new StringBuilder();

        @Override
        public void hold(ByteBuffer replies) {
            text.append(UTF_8.decode(replies));
        }

        @Override
        public long room() {
            return Long.MAX_VALUE;
        }

        @Override
        public void overflow() {
            throw new AssertionError();
        }
    }

    @Test
    void repliesDoNotPileUpUncountedBehindAnAnswer() throws IOException, BrokenFraming {
        Dispatcher.EngineOpener opener = (answers, clock) ->
                Engine.open(new EngineSettings(1, answers), () -> new InitialGraph(new EdgeList(), null));
        try (Dispatcher dispatcher = new Dispatcher(opener, null, "", null)) {
            Collected outbox = new Collected();
            run(dispatcher, dispatcher.connect(outbox), "HOP.DIST 1 2\n" + "PING\n".repeat(20_000));
            assertThat(outbox.text.length()).isPositive();
            dispatcher.endBatch();
            assertThat(outbox.text.toString()).isEqualTo(":-1\r\n" + "+PONG\r\n".repeat(20_000));
        }
    }

    @Test
    void subscribersHearNothingOfATransactionsMiddle() throws IOException, BrokenFraming {
        Dispatcher.EngineOpener opener = (answers, clock) ->
                Engine.open(new EngineSettings(1, answers), () -> new InitialGraph(new EdgeList(), null));
        try (Dispatcher dispatcher = new Dispatcher(opener, null, "", null)) {
            Collected subscriber = new Collected();
            run(dispatcher, dispatcher.connect(subscriber), "HOP.WATCH 1 2 1\nSUBSCRIBE hop:changes\n");
            run(
                    dispatcher,
                    dispatcher.connect(new Collected()),
                    "MULTI\nHOP.ADD 1 2\nHOP.WATCHES\nHOP.DEL 1 2\nEXEC\n");
            dispatcher.endBatch();
            assertThat(subscriber.text.toString()).contains("subscribe").doesNotContain("message");
        }
    }

    private static void run(Dispatcher dispatcher, Session session, String commands) throws IOException, BrokenFraming {
        CommandReader reader = new CommandReader();
        reader.add(UTF_8.encode(commands));
        dispatcher.beginBatch();
        for (Words words = reader.next(CommandLimits.USUAL); words != null; words = reader.next(CommandLimits.USUAL)) {
            dispatcher.execute(session, words);
        }
    }
}

package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.server.commands.Command.Trait;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** MULTI, EXEC and DISCARD. A transaction runs within one batch, and the log takes a batch whole or not at all. */
final class TransactionCommands {
    /** Fewer updates than this are never slow. */
    private static final int MANY_STEPS = 256;

    private final Engine engine;
    private final Replies replies;

    private final Headroom headroom;

    TransactionCommands(Engine engine, Replies replies, Headroom headroom) {
        this.engine = engine;
        this.replies = replies;

        this.headroom = headroom;
    }

    Stream<Command> all() {
        return Stream.of(
                Command.of(
                        "MULTI",
                        0,
                        0,
                        "",
                        "queue the commands that follow",
                        arguments -> this::begin,
                        Trait.FOR_READERS,
                        Trait.NEVER_QUEUED),
                Command.of(
                        "EXEC",
                        0,
                        0,
                        "",
                        "run them with nothing between",
                        arguments -> Command.Action.taking(
                                TransactionCommands::worstNanos, TransactionCommands::isTimedAlone, this::execute),
                        Trait.FOR_READERS,
                        Trait.NEVER_QUEUED,
                        Trait.LARGE_REPLY,
                        Trait.TIMED),
                Command.of(
                        "DISCARD",
                        0,
                        0,
                        "",
                        "forget them",
                        arguments -> this::discard,
                        Trait.FOR_READERS,
                        Trait.NEVER_QUEUED));
    }

    private void begin(Session session) {
        replies.add(
                session, session.transaction == null ? Reply.OK : new Refusal("MULTI calls can not be nested").reply());
        session.transaction = Objects.requireNonNullElseGet(session.transaction, Transaction::new);
    }

    private static long worstNanos(Session session) {
        return session.transaction == null
                ? 0
                : session.transaction.steps.stream()
                        .mapToLong(step -> step.action().worstNanos(session))
                        .sum();
    }

    private static boolean isTimedAlone(Session session) {
        Transaction queued = session.transaction;
        return queued != null
                && (queued.size() >= MANY_STEPS
                        || queued.steps.stream().anyMatch(step -> step.action().isTimedAlone(session)));
    }

    private void execute(Session session) throws IOException {
        Transaction queued = session.transaction;
        session.transaction = null;
        try {
            if (queued == null) {
                throw new Refusal("EXEC without MULTI");
            }
            if (queued.isRefused()) {
                throw new Refusal("EXECABORT", "Transaction discarded because of previous errors.");
            }
            headroom.claim(queued.updates());
            run(session, queued.steps);
        } catch (Refusal refusal) {
            replies.add(session, refusal.reply());
        }
    }

    private void run(Session session, List<Transaction.Step> steps) throws IOException {
        int count = steps.size();
        replies.add(session, writer -> writer.array(count));
        session.isExecuting = true;
        engine.beginSharedTimeout();
        for (Transaction.Step step : steps) {
            boolean readsGraph = step.command().has(Trait.READS);
            // The engine times its own reads out, and logs that. Others, such as INFO, add up to as much.
            boolean readsServer = !readsGraph && step.command().has(Trait.LARGE_REPLY);
            if (readsServer && engine.isSharedTimeoutOver()) {
                replies.add(session, Replies.TIMED_OUT);
            } else if (!((readsGraph || readsServer) && session.hasGone())) {
                step.action().run(session);
            }
        }
        engine.endSharedTimeout();
        session.isExecuting = false;
    }

    private void discard(Session session) {
        replies.add(session, session.transaction != null ? Reply.OK : new Refusal("DISCARD without MULTI").reply());
        session.transaction = null;
    }
}

package dev.hopstream.server.commands;

import dev.hopstream.server.commands.Command.Trait;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;

/** MULTI, EXEC and DISCARD. A transaction runs within one batch, and the log takes a batch whole or not at all. */
final class TransactionCommands {
    private final Replies replies;

    TransactionCommands(Replies replies) {
        this.replies = replies;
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
                        Trait.NEVER_QUEUED),
                Command.of(
                        "EXEC",
                        0,
                        0,
                        "",
                        "run them with nothing between",
                        arguments -> this::execute,
                        Trait.NEVER_QUEUED,
                        Trait.LARGE_REPLY),
                Command.of("DISCARD", 0, 0, "", "forget them", arguments -> this::discard, Trait.NEVER_QUEUED));
    }

    private void begin(Session session) {
        replies.add(
                session, session.transaction == null ? Reply.OK : new Refusal("MULTI calls can not be nested").reply());
        session.transaction = Objects.requireNonNullElseGet(session.transaction, Transaction::new);
    }

    private void execute(Session session) throws IOException {
        Transaction queued = session.transaction;
        session.transaction = null;
        if (queued == null || queued.isRefused()) {
            replies.add(
                    session,
                    (queued == null
                                    ? new Refusal("EXEC without MULTI")
                                    : new Refusal("EXECABORT", "Transaction discarded because of previous errors."))
                            .reply());
            return;
        }
        replies.add(session, writer -> writer.array(queued.actions.size()));
        session.isExecuting = true;
        for (Command.Action action : queued.actions) {
            action.run(session);
        }
        session.isExecuting = false;
    }

    private void discard(Session session) {
        replies.add(session, session.transaction != null ? Reply.OK : new Refusal("DISCARD without MULTI").reply());
        session.transaction = null;
    }
}

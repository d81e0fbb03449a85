package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.server.resp.BrokenFraming;
import dev.hopstream.server.resp.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs clients' commands on an engine, a batch at a time. One thread at a time owns it, with the engine. After any exception it can only
 * be closed, and no reply of the open batch may be sent.
 */
public final class Dispatcher implements Closeable {
    /** Opens the engine that is to be served. */
    @FunctionalInterface
    public interface EngineOpener {
        /** Its window may read no time but this clock, which gives microseconds since 1970. */
        Engine open(AnswerSink answers, LongSupplier wallClock) throws IOException;
    }

    private static final Reply QUEUED = writer -> writer.simple("QUEUED");

    private final Replies replies = new Replies();
    private final Map<String, Command> commands = new LinkedHashMap<>();
    private final Engine engine;

    private final PlainCommands plain;
    private final Status status;
    private final boolean needsLogin;
    private long sessions;
    private long batchStartNanos;
    /** The machine's time stands still during a batch, so nothing expires within a transaction. */
    private long batchMicros;

    public Dispatcher(EngineOpener opener, @Nullable Password password, String version, @Nullable Path log)
            throws IOException {
        beginBatch();
        engine = opener.open(replies, () -> batchMicros);

        plain = new PlainCommands(engine, replies);
        status = new Status(engine, replies, version, log);
        needsLogin = password != null;
        Stream.of(
                        new GraphCommands(engine, replies).all(),
                        new TransactionCommands(replies).all(),
                        new ConnectionCommands(replies, password, version).all(),
                        Stream.of(status.command(), new CommandCatalogue(commands, replies).command()))
                .flatMap(Function.identity())
                .forEach(command -> commands.put(command.name(), command));
    }

    public Session connect(Outbox outbox) {
        status.clients++;
        return new Session(++sessions, outbox, !needsLogin);
    }

    public void disconnect(Session session, boolean wasDropped) {
        status.clients--;
        status.droppedClients += wasDropped ? 1 : 0;
        replies.subscribers.remove(session);
    }

    public void beginBatch() {
        batchStartNanos = System.nanoTime();
        batchMicros = TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis());
    }

    /** Returns whether its reply may be far longer than itself. */
    public boolean execute(Session session, Words words) throws IOException {
        status.commands++;
        if (replies.isBackedUp()) {
            engine.settled();
        }
        boolean isFree = session.isAuthenticated && session.transaction == null && !session.isSubscribed;
        return !(isFree && plain.execute(session, words)) && executeByTable(session, words.toList());
    }

    private boolean executeByTable(Session session, List<byte[]> words) throws IOException {
        Transaction transaction = session.transaction;
        try {
            Command command = find(session, words);
            Command.Action action = command.parser().parse(new Arguments(words.subList(1, words.size())));
            if (transaction == null || command.has(Trait.NEVER_QUEUED)) {
                action.run(session);
                return command.has(Trait.LARGE_REPLY);
            }
            transaction.add(action, words);
            replies.add(session, QUEUED);
        } catch (Refusal refusal) {
            replies.add(session, refusal.reply());
            if (transaction != null) {
                transaction.refuse();
            }
        }
        return false;
    }

    /** Gives the session a last reply, unless a browser may be reading. */
    public void refuse(Session session, BrokenFraming fault) {
        if (!fault.isHttp()) {
            replies.add(session, new Refusal("Protocol error: " + fault.getMessage()).reply());
        }
        session.hasQuit = true;
    }

    /** Returns once the batch is in any log, and its replies and messages are in the outboxes, free to go. */
    public void endBatch() throws IOException {
        if (engine.endAnyBatch(true)) {
            status.noteBatch(System.nanoTime() - batchStartNanos);
        }
        replies.finish();
    }

    /** How long after the last batch began an edge expires, or {@link Long#MAX_VALUE}. */
    public long nanosUntilExpiry() {
        return engine.nanosUntilExpiry();
    }

    @Override
    public void close() throws IOException {
        engine.close();
    }

    /** The command, if the session may send it now with that many arguments. */
    private Command find(Session session, List<byte[]> words) throws Refusal {
        Command command = commands.get(Arguments.word(words.get(0)));
        if (!session.isAuthenticated && (command == null || !command.has(Trait.BEFORE_AUTH))) {
            throw new Refusal("NOAUTH", "Authentication required.");
        }
        if (command == null) {
            throw new Refusal("unknown command " + new Arguments(words).quoted(0)
                    + "; this is hopstream, a graph server, which has "
                    + commands.keySet().stream()
                            .filter(name -> name.startsWith("HOP."))
                            .collect(Collectors.joining(", ")));
        }
        if (words.size() - 1 < command.least() || words.size() - 1 > command.most()) {
            throw new Refusal("wrong number of arguments for '" + command.name().toLowerCase(Locale.ROOT)
                    + "' command; write " + command.name() + command.form());
        }
        if (session.isSubscribed && !session.isResp3 && !command.has(Trait.WHILE_SUBSCRIBED)) {
            throw new Refusal(
                    "a subscriber may send only SUBSCRIBE, UNSUBSCRIBE, PING and QUIT; use another connection, or RESP3");
        }
        if (session.transaction != null && command.has(Trait.NOT_IN_TRANSACTION)) {
            throw new Refusal(command.name() + " is not allowed inside a transaction");
        }
        return command;
    }
}

package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.upstream.Upstream;
import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.server.figures.Figures;
import dev.hopstream.server.figures.Status;
import dev.hopstream.server.resp.BrokenFraming;
import dev.hopstream.server.resp.Words;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs clients' commands on an engine, a batch at a time. It is the engine's side, and one thread at a time owns it. After any
 * exception it can only be closed, and no reply of the open batch may be sent.
 */
public final class Dispatcher implements Closeable {
    /** Opens the engine that is to be served. */
    @FunctionalInterface
    public interface EngineOpener {
        /** Its window may read no time but this clock, which gives microseconds since 1970. */
        Engine open(AnswerSink answers, LongSupplier wallClock) throws IOException;
    }

    /** A batch takes the upstream's updates for about this long, before its clients' commands. */
    private static final long FOLLOWING_NANOS = 10_000_000;

    private static final Reply QUEUED = writer -> writer.simple("QUEUED");

    private final Reception reception;
    private final Subscribers subscribers;
    private final Status status;
    private final Replies replies;
    private final Engine engine;
    private final @Nullable Upstream upstream;
    private final Pacing pacing;
    private final Headroom headroom;
    private final PlainCommands plain;
    private final CommandTable commands = new CommandTable();
    private long syncNanos;
    private long batchStartNanos;

    /** The machine's time stands still during a batch, so nothing expires within a transaction. */
    private long batchMicros;

    public Dispatcher(EngineOpener opener, Reception reception) throws IOException {
        ServiceSettings settings = reception.settings;
        this.reception = reception;
        subscribers = reception.subscribers;
        status = reception.status;
        upstream = settings.upstream();
        replies = new Replies(subscribers, status, this::freeLogBytes, this::logsReads);
        readClocks();
        engine = opener.open(replies, () -> batchMicros);
        engine.spareHelpers();
        engine.formsOwnBatches();
        pacing = new Pacing(engine, replies);
        headroom = new Headroom(engine, settings.capacity());
        plain = new PlainCommands(engine, replies, pacing, headroom, upstream == null);
        commands.addAll(new GraphCommands(engine, replies, pacing).all());
        commands.addAll(new FanCommands(engine, replies, pacing).all());
        commands.addAll(new UpstreamCommands(engine, replies, pacing, upstream).all());
        commands.addAll(new TransactionCommands(engine, replies, headroom).all());
        commands.addAll(reception.commandsWithoutEngine(replies, this::figures));
        commands.addAll(new SubscriptionCommands(replies, subscribers).all());
        commands.addAll(Stream.of(new CommandCatalogue(commands.byName, replies).command()));
    }

    /** A costly batch has the sessions whose commands have lately been costly. */
    public void beginBatch(boolean isCostly) throws IOException {
        readClocks();
        headroom.checkDisk(batchStartNanos);
        pacing.beginBatch(upstream != null && upstream.hasUpdates() ? follow(upstream) : batchStartNanos, isCostly);
    }

    /** Whether the upstream has updates for a batch. */
    public boolean hasUpstreamUpdates() {
        return upstream != null && upstream.hasUpdates();
    }

    /** Whether sessions may take turns. They may not while the graph is between two of the upstream's versions. */
    public boolean isExact() {
        return upstream == null || upstream.isExact();
    }

    /** Runs the session's whole commands as far as the limits allow. Returns whether the batch has time for another session. */
    public boolean takeTurn(Session session) throws IOException {
        session.activeNanos = batchStartNanos;
        Command.Action continuation = session.waits.continuation;
        if (continuation != null) {
            session.waits.continuation = null;
            continuation.run(session);
        }
        try {
            for (Words words = session.nextCommand();
                    words != null && execute(session, words);
                    words = pacing.isSliceOver() ? null : session.nextCommand()) {
                session.inbox.take();
            }
        } catch (BrokenFraming fault) {
            Reception.refuse(session, fault, replies);
        }
        session.recount();
        pacing.endTurn();
        return !pacing.isSliceOver();
    }

    /** Returns once the batch is in any log, and its replies are in the outboxes, free to go. */
    public void endBatch() throws IOException {
        pacing.endCommands();
        if (engine.endAnyBatch(isExact())) {
            long now = System.nanoTime();
            pacing.endBatch(now);
            status.noteBatch(batchStartNanos, now, engine.syncNanos() - syncNanos);
            syncNanos = engine.syncNanos();
        }
        plain.passOnCounts(status.commands);
        replies.handOver();
        subscribers.endBatch();
        headroom.afterBatch();
    }

    /** Puts the ended batch's messages into the outboxes, and only then lets the updates that caused them have their replies. The caller must hold the sockets too. */
    public void publish(Subscribers.Delivery delivery) {
        subscribers.publish(delivery);
        if (upstream != null) {
            upstream.confirm();
        }
    }

    /** Brings the figures of INFO up to date, and all that goes by the graph's size. Call it between batches, and before the first. */
    public void measure() throws IOException {
        Figures figures = figures();
        pacing.follow(figures);
        headroom.measure();
        status.publish(figures);
    }

    /** How long after the last batch began an edge expires, or {@link Long#MAX_VALUE}. */
    public long nanosUntilExpiry() {
        return engine.nanosUntilExpiry();
    }

    @Override
    public void close() throws IOException {
        engine.close();
    }

    private Figures figures() throws IOException {
        plain.passOnCounts(status.commands);
        return Figures.of(engine, !isExact());
    }

    /** Returns when it has finished, so that no session is charged for it. */
    private long follow(Upstream source) throws IOException {
        do {
            source.applyNext(engine);
        } while (source.hasUpdates() && System.nanoTime() - batchStartNanos < FOLLOWING_NANOS);
        engine.answerAll();
        return System.nanoTime();
    }

    private boolean logsReads() {
        return engine.logsReads();
    }

    private void readClocks() {
        batchStartNanos = System.nanoTime();
        batchMicros = TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis());
    }

    private long freeLogBytes() {
        return headroom.freeLogBytes();
    }

    /** Returns false if the command must wait for a later turn. */
    private boolean execute(Session session, Words words) throws IOException {
        if (replies.isBackedUp()) {
            engine.answerAll();
        }
        boolean isFree = session.isAuthenticated
                && session.transaction == null
                && !session.isSubscribed()
                && !session.hasGone()
                && session.waits.isEmpty();
        if (isFree && plain.execute(session, words)) {
            return true;
        }
        Command named = commands.named(words);
        if (!session.waits.isEmpty() && !mayFollowWaits(session, named)) {
            session.waits.isBlocked = true;
            return false;
        }
        boolean hasRun = executeByTable(session, named, words.toList());
        if (hasRun) {
            reception.count(session, named);
        }
        return hasRun;
    }

    private boolean mayFollowWaits(Session session, @Nullable Command command) {
        return command != null
                && command.has(Trait.PIPELINED)
                && session.waits.takesUpdate()
                && !Objects.requireNonNull(upstream).isCrowded();
    }

    private boolean executeByTable(Session session, @Nullable Command named, List<byte[]> words) throws IOException {
        Transaction transaction = session.transaction;
        try {
            Command command = commands.require(named, session, words);
            Command.Action action = command.parser().parse(command.argumentsIn(words));
            if (transaction == null || command.has(Trait.NEVER_QUEUED)) {
                return run(session, command, action, words);
            }
            transaction.add(command, action, words);
            replies.add(session, QUEUED);
        } catch (Refusal refusal) {
            session.waits.reply(session, refusal.reply(), replies);
            if (transaction != null) {
                transaction.refuse();
            }
        }
        return true;
    }

    private boolean run(Session session, Command command, Command.Action action, List<byte[]> words)
            throws IOException, Refusal {
        if (command.has(Trait.READS) && session.hasGone()) {
            return true;
        }
        session.awaitsReading = command.has(Trait.LARGE_REPLY) && session.isPaused();
        if (session.awaitsReading || !pacing.admits(session, action.worstNanos(session))) {
            return false;
        }
        Request update = action.update();
        if (update != null) {
            headroom.claim(List.of(update));
        }
        if (command.isTimed()) {
            runTimed(session, action, words);
        } else {
            action.run(session);
        }
        if (command.has(Trait.LARGE_REPLY)) {
            pacing.count(session, Pacing.LONG_REPLY_NANOS);
        }
        return true;
    }

    private void runTimed(Session session, Command.Action action, List<byte[]> words) throws IOException {
        boolean isAlone = action.isTimedAlone(session);
        if (isAlone) {
            engine.answerAll();
        }
        long start = isAlone ? System.nanoTime() : 0;
        Timing timing = new Timing(session, words);
        replies.chargeTo(timing);
        action.run(session);
        replies.chargeTo(null);
        if (isAlone) {
            engine.answerAll();
            timing.setWhole(System.nanoTime() - start);
        }
        replies.add(session, writer -> timing.end(status.slowLog));
    }
}

package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.server.figures.SlowLog;
import dev.hopstream.server.figures.Status;
import dev.hopstream.server.resp.ReplyWriter;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.Weights;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts one side's replies in order. Some are known as their commands are read, and the rest are the engine's answers, which come
 * later but in the same order.
 */
final class Replies implements AnswerSink {
    static final Reply TIMED_OUT =
            new Refusal("TIMEOUT", "the command ran longer than the server's --timeout; ask for less").reply();

    /** An empty array would say that there is no path. */
    private static final Reply TOO_FAR =
            new Refusal("the lightest path weighs more than " + Weights.MOST + "; use a larger unit of weight").reply();

    private static final int MOST_WAITING = 1 << 14;

    /** The least that a listed vertex takes in a reply. Its place in a list, and in the log, takes less. */
    private static final int LISTED_BYTES = 7;

    /** Without a reply it stands for the engine's next answer. That has no timing if its command took the short path. */
    private record Place(
            Session session,
            boolean isResp3,
            @Nullable Reply reply,
            @Nullable Timing timing) {}

    private final Subscribers subscribers;
    private final LongSupplier freeLogBytes;
    private final BooleanSupplier logsReads;
    private final SlowLog slowLog;
    private final ReplyPages pages;

    /** It is empty, or starts with a place for an answer. */
    private final Queue<Place> waiting = new ArrayDeque<>();

    private VertexNames names = VertexNames.NUMBERS;

    /** A client's queries in a row share one. */
    private @Nullable Place lastAwaited;

    private @Nullable IntConsumer diverted;

    private @Nullable Timing timing;

    Replies(Subscribers subscribers, Status status, LongSupplier freeLogBytes, BooleanSupplier logsReads) {
        this.logsReads = logsReads;
        slowLog = status.slowLog;
        pages = new ReplyPages(status.errors);
        this.subscribers = subscribers;
        this.freeLogBytes = freeLogBytes;
    }

    void add(Session session, Reply reply) {
        if (waiting.isEmpty()) {
            reply.writeTo(pages.writerFor(session, session.isResp3));
        } else {
            waiting.add(new Place(session, session.isResp3, reply, null));
        }
    }

    /** As {@link #add}, but it becomes an error if the client has no room for it. */
    void addLarge(Session session, Reply reply) {
        add(session, pages.ifThereIsRoom(reply));
    }

    /** Call it before the engine gets the operation. */
    void expect(Session session, Operation operation) {
        if (!operation.isQuery()) {
            add(session, Reply.OK);
            return;
        }
        if (lastAwaited == null || !lastAwaited.session().equals(session) || lastAwaited.isResp3() != session.isResp3) {
            lastAwaited = new Place(session, session.isResp3, null, timing);
        }
        waiting.add(lastAwaited);
    }

    /** The queries that are expected from now on count for that command. */
    void chargeTo(@Nullable Timing command) {
        timing = command;
        lastAwaited = null;
    }

    /** Sends distances there, and into no reply, until it is given null. The engine must owe no answer either time. */
    void divertTo(@Nullable IntConsumer distances) {
        diverted = distances;
    }

    /** Whether so many replies wait behind an answer that the engine should give it now. No client's limit counts them. */
    boolean isBackedUp() {
        return waiting.size() > MOST_WAITING;
    }

    String name(int id) {
        return names.name(id);
    }

    /** Puts all that has been written into the outboxes, and keeps hold of no session that is owed nothing. */
    void handOver() {
        lastAwaited = null;
        pages.handOver();
    }

    @Override
    public void begin(VertexNames vertexNames, long batches) {
        names = vertexNames;
    }

    @Override
    public boolean timesSearches() {
        return true;
    }

    @Override
    public void searched(long nanos, long query, int from, int to) {
        Timing its = diverted != null ? timing : waiting.element().timing();
        if (its != null) {
            its.addQuery(nanos, logsReads.getAsBoolean() ? query : 0);
        } else if (slowLog.isSlow(nanos)) {
            Timing plain = new Timing(
                    waiting.element().session(),
                    Stream.of(Operation.QUERY.command(), name(from), name(to))
                            .map(word -> word.getBytes(UTF_8))
                            .toList());
            plain.addQuery(nanos, logsReads.getAsBoolean() ? query : 0);
            plain.end(slowLog);
        }
    }

    @Override
    public boolean limitsBatches() {
        return false;
    }

    @Override
    public int mostListed() {
        Session session = waiting.element().session();
        long bytes = Math.min(session.outbox.roomBesideList(), freeLogBytes.getAsLong());
        return session.hasGone() ? 0 : (int) Math.max(0, Math.min(Integer.MAX_VALUE, bytes / LISTED_BYTES));
    }

    @Override
    public void replacedWatch(int from, int to, int answer) {
        subscribers.noteReplaced(from, to, answer, names);
    }

    @Override
    public void answer(int distance) {
        if (diverted != null) {
            diverted.accept(distance);
            return;
        }
        if (distance == VertexList.TimedOut.NUMBER) {
            TIMED_OUT.writeTo(writerForAnswer());
        } else {
            writerForAnswer().integer(distance);
        }
        writeKnownReplies();
    }

    @Override
    public void refusedWatch() {
        writerForAnswer().error("ERR " + AnswerLimits.TOO_MANY_WATCHES);
        writeKnownReplies();
    }

    @Override
    public void answer(VertexList list) {
        if (list instanceof VertexList.Changes changes) {
            subscribers.noteReport(changes, names);
            return;
        }
        Reply reply = list instanceof VertexList.TimedOut
                ? TIMED_OUT
                : list instanceof VertexList.TooFar
                        ? TOO_FAR
                        : list instanceof VertexList.TooLarge
                                ? ReplyPages.TOO_LONG
                                : pages.ifThereIsRoom(writer -> writeList(list, writer));
        Timing its = waiting.element().timing();
        long start = System.nanoTime();
        reply.writeTo(writerForAnswer());
        if (its != null) {
            its.addReply(System.nanoTime() - start);
        }
        writeKnownReplies();
    }

    private ReplyWriter writerForAnswer() {
        Place place = waiting.remove();
        return pages.writerFor(place.session(), place.isResp3());
    }

    private void writeList(VertexList list, ReplyWriter writer) {
        int[] ids = list.ids();
        if (list instanceof VertexList.Paths) {
            int length = list.number() + 1;
            writer.array(ids.length == 0 ? 0 : ids.length / length);
            for (int start = 0; start < ids.length; start += length) {
                writeVertices(ids, start, length, writer);
            }
        } else {
            writeVertices(ids, 0, ids.length, writer);
        }
    }

    private void writeVertices(int[] ids, int start, int count, ReplyWriter writer) {
        writer.array(count);
        for (int i = start; i < start + count; i++) {
            writer.bulk(names.name(ids[i]));
        }
    }

    private void writeKnownReplies() {
        for (Place place = waiting.peek(); place != null && place.reply() != null; place = waiting.peek()) {
            waiting.remove();
            place.reply().writeTo(pages.writerFor(place.session(), place.isResp3()));
        }
    }
}

package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.server.resp.ReplyWriter;
import dev.hopstream.solver.edges.VertexList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts a batch's replies in order. Some are known as their commands are read, and the rest are the engine's answers, which come later
 * but in the same order. Changes for subscribers go last, so that none falls within another reply.
 */
final class Replies implements AnswerSink {
    static final String CHANNEL = "hop:changes";

    private static final int HAND_OVER_BYTES = 1 << 16;
    private static final int MOST_WAITING = 1 << 14;

    /** Without a reply it stands for the engine's next answer. */
    private record Place(
            Session session, boolean isResp3, @Nullable Reply reply) {}

    final Set<Session> subscribers = new LinkedHashSet<>();
    /** It is empty, or starts with a place for an answer. */
    private final Queue<Place> waiting = new ArrayDeque<>();

    private final List<byte[]> messages = new ArrayList<>();
    private final ReplyWriter writer = new ReplyWriter();
    private VertexNames names = VertexNames.NUMBERS;
    /** Whose replies are in the writer. */
    private @Nullable Session current;
    /** A client's queries in a row share one. */
    private @Nullable Place lastAwaited;

    void add(Session session, Reply reply) {
        if (waiting.isEmpty()) {
            reply.writeTo(writerFor(session, session.isResp3));
        } else {
            waiting.add(new Place(session, session.isResp3, reply));
        }
    }

    /** As {@link #add}, but it becomes an error if the client has no room for it. */
    void addLarge(Session session, Reply reply) {
        add(session, bounded(session, reply));
    }

    /** Call it before the engine gets the operation. */
    void expect(Session session, Operation operation) {
        if (!operation.isQuery()) {
            add(session, Reply.OK);
            return;
        }
        if (lastAwaited == null || !lastAwaited.session().equals(session) || lastAwaited.isResp3() != session.isResp3) {
            lastAwaited = new Place(session, session.isResp3, null);
        }
        waiting.add(lastAwaited);
    }

    /** Whether so many replies wait behind an answer that the engine should give it now. No client's limit counts them. */
    boolean isBackedUp() {
        return waiting.size() > MOST_WAITING;
    }

    String name(int id) {
        return names.name(id);
    }

    /** Puts all the rest into the outboxes. The engine must have given every answer. */
    void finish() {
        for (Session subscriber : messages.isEmpty() ? List.<Session>of() : List.copyOf(subscribers)) {
            publishTo(subscriber);
        }
        messages.clear();
        lastAwaited = null;
        handOver();
    }

    @Override
    public void begin(VertexNames vertexNames, long batches) {
        names = vertexNames;
    }

    @Override
    public boolean limitsBatches() {
        return false;
    }

    @Override
    public void answer(int distance) {
        Place place = waiting.remove();
        ReplyWriter reply = writerFor(place.session(), place.isResp3());
        if (distance == VertexList.TooLarge.NUMBER) {
            reply.error("ERR " + AnswerLimits.TOO_MANY_WATCHES);
        } else {
            reply.integer(distance);
        }
        writeKnownReplies();
    }

    @Override
    public void answer(VertexList list) {
        if (list instanceof VertexList.Changes changes) {
            for (int i = 0; i < changes.number() && !subscribers.isEmpty(); i++) {
                messages.add((quoted(changes.ids()[2 * i]) + " " + quoted(changes.ids()[2 * i + 1]) + " "
                                + changes.answers()[i])
                        .getBytes(UTF_8));
            }
            return;
        }
        Place place = waiting.remove();
        bounded(place.session(), reply -> writeList(list)).writeTo(writerFor(place.session(), place.isResp3()));
        writeKnownReplies();
    }

    private void writeList(VertexList list) {
        if (list instanceof VertexList.TooLarge) {
            writer.error("ERR an answer lists at most " + AnswerLimits.STATED.perAnswer() + " vertices; ask for less");
        } else if (list instanceof VertexList.Paths) {
            List<int[]> paths = list.paths();
            writer.array(paths.size());
            paths.forEach(this::writeVertices);
        } else {
            writeVertices(list.ids());
        }
    }

    private void writeVertices(int[] ids) {
        writer.array(ids.length);
        for (int id : ids) {
            writer.bulk(names.name(id));
        }
    }

    private void writeKnownReplies() {
        for (Place place = waiting.peek(); place != null && place.reply() != null; place = waiting.peek()) {
            waiting.remove();
            place.reply().writeTo(writerFor(place.session(), place.isResp3()));
        }
    }

    private static Reply bounded(Session session, Reply reply) {
        return writer -> {
            int start = writer.size();
            writer.limitTo(session.outbox.room());
            try {
                reply.writeTo(writer);
            } catch (ReplyWriter.TooLong tooLong) {
                writer.truncate(start);
                writer.error(
                        "ERR the reply is too long to hold for this client; ask for less, or read the earlier replies first");
            }
            writer.limitTo(Long.MAX_VALUE);
        };
    }

    private void publishTo(Session subscriber) {
        for (byte[] message : messages) {
            if (subscriber.outbox.room() <= 0) {
                subscribers.remove(subscriber);
                subscriber.outbox.overflow();
                return;
            }
            writerFor(subscriber, subscriber.isResp3)
                    .push(3)
                    .bulk("message")
                    .bulk(CHANNEL)
                    .bulk(message);
        }
    }

    private String quoted(int id) {
        return Quoting.forProtocol(names.name(id));
    }

    @SuppressWarnings("ReferenceEquality") // A session is known by its identity.
    private ReplyWriter writerFor(Session session, boolean isResp3) {
        if (session != current || writer.size() > HAND_OVER_BYTES) {
            handOver();
        }
        current = session;
        writer.useResp3(isResp3);
        return writer;
    }

    private void handOver() {
        if (current != null) {
            current.outbox.hold(writer.take());
        }
        current = null;
    }
}

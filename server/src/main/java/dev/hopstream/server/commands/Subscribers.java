package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.server.resp.ReplyWriter;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The sessions that hear of the watches' changes, and the open batch's messages for them. It belongs to the engine's side. */
public final class Subscribers {
    static final String CHANNEL = "hop:changes";

    /** At least what RESP puts round a message. */
    private static final int FRAME_BYTES = 40;

    /** Is told what came of a batch's messages for each subscriber. */
    @FunctionalInterface
    public interface Delivery {
        /** If there was no room for them, the session must be dropped. */
        void delivered(Session subscriber, boolean hadRoom);
    }

    /** The socket's side may count them, and remove one that it owns. */
    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();

    private final long mostBytes;
    private final List<byte[]> reported = new ArrayList<>();

    /** Only the last for each pair, so that nobody hears of a transaction's middle. */
    private final Map<Long, byte[]> replaced = new LinkedHashMap<>();

    /** The batch's messages, by whether they are in RESP3. All subscribers of a kind share the pages. */
    private final Map<Boolean, List<byte[]>> pages = new HashMap<>();

    private long bytes;

    /** No subscriber can have more than this many bytes unsent. */
    Subscribers(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    int count() {
        return sessions.size();
    }

    void add(Session session) {
        sessions.add(session);
    }

    void remove(Session session) {
        sessions.remove(session);
    }

    void noteReport(VertexList.Changes changes, VertexNames names) {
        for (int i = 0; i < changes.number() && wantsMessages(); i++) {
            int from = changes.ids()[2 * i];
            int to = changes.ids()[2 * i + 1];
            replaced.remove(IdPairs.of(from, to));
            reported.add(message(from, to, changes.answers()[i], names));
        }
    }

    /** A new watch has taken the place of one with another answer, so no report will have the change. */
    void noteReplaced(int from, int to, int answer, VertexNames names) {
        if (wantsMessages()) {
            replaced.put(IdPairs.of(from, to), message(from, to, answer, names));
        }
    }

    /** Makes the pages, which may take long. */
    void endBatch() {
        if (bytes > 0) {
            reported.addAll(replaced.values());
            replaced.clear();
            if (bytes <= mostBytes) {
                sessions.forEach(session -> pages.computeIfAbsent(session.isResp3, this::encode));
            }
            reported.clear();
        }
    }

    /** Puts the pages into the outboxes. The caller must hold the sockets as well, so that it owns every session. */
    void publish(Delivery delivery) {
        if (bytes > 0) {
            for (Session subscriber : sessions) {
                List<byte[]> its = pages.get(subscriber.isResp3);
                if (its != null && bytes <= subscriber.outbox.room()) {
                    its.forEach(subscriber.outbox::hold);
                    delivery.delivered(subscriber, true);
                } else {
                    delivery.delivered(subscriber, false);
                }
            }
            pages.clear();
            bytes = 0;
        }
    }

    private boolean wantsMessages() {
        return bytes <= mostBytes && !sessions.isEmpty();
    }

    private byte[] message(int from, int to, int answer, VertexNames names) {
        byte[] message = (Quoting.forProtocol(names.name(from)) + " " + Quoting.forProtocol(names.name(to)) + " "
                        + answer)
                .getBytes(UTF_8);
        bytes += FRAME_BYTES + message.length;
        return message;
    }

    private List<byte[]> encode(boolean isResp3) {
        List<byte[]> encoded = new ArrayList<>();
        ReplyWriter writer = new ReplyWriter();
        writer.useResp3(isResp3);
        writer.onFullPage(() -> encoded.add(writer.take()));
        reported.forEach(message -> writer.push(3).bulk("message").bulk(CHANNEL).bulk(message));
        encoded.add(writer.take());
        return encoded;
    }
}

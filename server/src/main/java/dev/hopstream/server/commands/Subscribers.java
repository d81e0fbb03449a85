package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sessions that hear of the watches' changes, and the open batch's messages for them. It belongs to the engine's side. */
public final class Subscribers {
    static final String CHANNEL = "hop:changes";

    /** At least what RESP puts round a message. */
    private static final int FRAME_BYTES = 40;

    private static final int PATTERN_FRAME_BYTES = 9;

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

    /** How a message is framed. Without a pattern, it is for the channel itself. */
    private record Framing(boolean isResp3, @Nullable String pattern) {}

    /** The batch's messages. All subscribers with one framing share the pages. */
    private final Map<Framing, List<byte[]>> pages = new HashMap<>();

    private long bytes;
    private long messages;

    /** No subscriber can have more than this many bytes unsent. */
    Subscribers(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    int count() {
        return sessions.size();
    }

    Stream<Subscription> all() {
        return sessions.stream().map(session -> session.subscription);
    }

    /** For the session's owner. */
    void set(Session session, Subscription subscription) {
        session.subscription = subscription;
        if (subscription.count() > 0) {
            sessions.add(session);
        } else {
            sessions.remove(session);
        }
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
                encodeAll();
            }
            reported.clear();
        }
    }

    /** Puts the pages into the outboxes. The caller must hold the sockets as well, so that it owns every session. */
    void publish(Delivery delivery) {
        if (bytes > 0) {
            for (Session subscriber : sessions) {
                List<Framing> framings = framingsFor(subscriber);
                boolean hasRoom = pages.keySet().containsAll(framings)
                        && (framings.isEmpty()
                                || framings.stream().mapToLong(this::bytesFor).sum() <= subscriber.outbox.room());
                if (hasRoom) {
                    framings.forEach(
                            framing -> pages.getOrDefault(framing, List.of()).forEach(subscriber.outbox::hold));
                }
                delivery.delivered(subscriber, hasRoom);
            }
            pages.clear();
            bytes = 0;
            messages = 0;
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
        messages++;
        return message;
    }

    private static List<Framing> framingsFor(Session subscriber) {
        List<Framing> framings = new ArrayList<>();
        if (subscriber.subscription.hasChannel()) {
            framings.add(new Framing(subscriber.isResp3, null));
        }
        subscriber.subscription.patterns().forEach((pattern, isMatch) -> {
            if (isMatch) {
                framings.add(new Framing(subscriber.isResp3, pattern));
            }
        });
        return framings;
    }

    /** Clients choose the patterns, so the pages for those have a limit together. No reader, and no newer client, can use it up for another. */
    private void encodeAll() {
        List<Framing> framings = sessions.stream()
                .map(session -> Map.entry(session.user, session))
                .sorted(Map.Entry.<User, Session>comparingByKey().thenComparingLong(entry -> entry.getValue().id))
                .flatMap(entry -> framingsFor(entry.getValue()).stream())
                .distinct()
                .toList();
        long left = 2 * mostBytes;
        for (Framing framing : framings) {
            left -= framing.pattern == null ? 0 : bytesFor(framing);
            if (framing.pattern == null || left >= 0) {
                pages.put(framing, encode(framing));
            }
        }
    }

    private long bytesFor(Framing framing) {
        return bytes + (framing.pattern == null ? 0 : messages * (PATTERN_FRAME_BYTES + framing.pattern.length()));
    }

    private List<byte[]> encode(Framing framing) {
        List<byte[]> encoded = new ArrayList<>();
        ReplyWriter writer = new ReplyWriter();
        writer.useResp3(framing.isResp3);
        writer.onFullPage(() -> encoded.add(writer.take()));
        byte[] pattern = framing.pattern == null ? null : framing.pattern.getBytes(ISO_8859_1);
        for (byte[] message : reported) {
            (pattern == null
                            ? writer.push(3).bulk("message")
                            : writer.push(4).bulk("pmessage").bulk(pattern))
                    .bulk(CHANNEL)
                    .bulk(message);
        }
        encoded.add(writer.take());
        return encoded;
    }
}

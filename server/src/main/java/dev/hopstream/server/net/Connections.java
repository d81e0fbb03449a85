package dev.hopstream.server.net;

import dev.hopstream.server.buffers.ClientMemory;
import dev.hopstream.server.commands.Reception;
import dev.hopstream.server.commands.Session;
import io.netty.channel.socket.SocketChannel;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** All the clients, and what they wait for. It belongs to the socket's side. */
@SuppressWarnings("FutureReturnValueIgnored") // Its tasks throw nothing.
final class Connections {
    /** How long INFO waits for the engine to be measured, before it gives the last figures. */
    private static final long FIGURES_MILLIS = 50;

    /** When the server is full, a client that has had this long to log in makes way for a new one. */
    private static final long LEAST_LOGIN_NANOS = 1_000_000_000;

    /** Those that wait for the upstream are looked at this often, since no news tells of a timeout. */
    private static final long UPSTREAM_MILLIS = 100;

    final Reception reception;
    final ClientLimits limits;
    final ClientMemory memory;
    final Ending ending;
    final Turns turns = new Turns();
    private final SocketLoop loop;
    private final Map<Session, Connection> all = new LinkedHashMap<>();
    private final Set<Connection> awaitingFigures = new LinkedHashSet<>();

    /** Whether INFO's figures have every batch whose replies have been released. */
    private boolean areFiguresCurrent = true;

    private @Nullable Future<?> figuresDeadline;
    private final Set<Connection> awaitingUpstream = new LinkedHashSet<>();
    private final AtomicBoolean hasUpstreamNews = new AtomicBoolean();
    private boolean isUpstreamLookScheduled;
    private boolean isStopping;

    Connections(SocketLoop loop, Reception reception, ClientLimits limits, Ending ending) {
        this.loop = loop;
        this.reception = reception;
        this.limits = limits;
        this.ending = ending;
        memory = new ClientMemory(limits.sharedBytes());
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    /** Empty if there is no room for another client. */
    Optional<Connection> admit(SocketChannel channel) {
        if (all.size() >= limits.clients()) {
            all.values().stream()
                    .filter(connection -> connection.hasNotLoggedInFor(LEAST_LOGIN_NANOS))
                    .findFirst()
                    .ifPresent(Connection::drop);
        }
        if (all.size() >= limits.clients() || isStopping) {
            reception.status.noteRefusedClient();
            return Optional.empty();
        }
        Connection connection = new Connection(this, channel);
        all.put(connection.session, connection);
        return Optional.of(connection);
    }

    void forget(Connection connection, boolean wasDropped) {
        all.remove(connection.session);
        awaitingFigures.remove(connection);
        awaitingUpstream.remove(connection);
        reception.disconnect(connection.session, wasDropped);
    }

    void deliver(Session subscriber, boolean hadRoom) {
        Connection connection = all.get(subscriber);
        if (connection != null) {
            connection.noteMessages(hadRoom);
        }
    }

    boolean areFiguresCurrent() {
        return areFiguresCurrent;
    }

    boolean awaitFigures() {
        return !awaitingFigures.isEmpty();
    }

    void noteFigures(boolean areCurrent) {
        areFiguresCurrent = areCurrent;
        if (areCurrent) {
            giveFigures();
        }
    }

    /** Has the connection go on once the engine has been measured, or sooner if the engine is busy. */
    void askForFigures(Connection connection) {
        if (figuresDeadline == null) {
            figuresDeadline =
                    loop.schedule(() -> ending.runOrFail(this::giveFigures), FIGURES_MILLIS, TimeUnit.MILLISECONDS);
        }
        awaitingFigures.add(connection);
    }

    void awaitUpstream(Connection connection) {
        awaitingUpstream.add(connection);
        if (!isUpstreamLookScheduled) {
            isUpstreamLookScheduled = true;
            loop.schedule(
                    () -> {
                        isUpstreamLookScheduled = false;
                        ending.runOrFail(this::advanceThoseAwaitingUpstream);
                    },
                    UPSTREAM_MILLIS,
                    TimeUnit.MILLISECONDS);
        }
    }

    /** Any thread may call it. It also ends the driver's wait for the sockets, and the driver then looks for the upstream's updates. */
    void noteUpstreamNews() {
        if (!hasUpstreamNews.getAndSet(true)) {
            loop.execute(() -> {
                hasUpstreamNews.set(false);
                ending.runOrFail(this::advanceThoseAwaitingUpstream);
            });
        }
    }

    void advanceThoseAwaitingUpstream() {
        if (!awaitingUpstream.isEmpty()) {
            List<Connection> waiting = List.copyOf(awaitingUpstream);
            awaitingUpstream.clear();
            waiting.forEach(Connection::advance);
        }
    }

    void dropLargestWhileOverLimit() {
        while (memory.isExceeded()) {
            Collections.max(all.values(), Comparator.comparingLong(connection -> connection.session.heldBytes()))
                    .drop();
        }
    }

    /** Runs no more commands, and closes each connection once its replies have gone. */
    void closeAfterReplies() {
        isStopping = true;
        List.copyOf(all.values()).forEach(Connection::closeAfterReplies);
    }

    private void giveFigures() {
        if (figuresDeadline != null) {
            figuresDeadline.cancel(false);
            figuresDeadline = null;
        }
        List<Connection> waiting = List.copyOf(awaitingFigures);
        awaitingFigures.clear();
        waiting.forEach(connection -> connection.advance(true));
    }
}

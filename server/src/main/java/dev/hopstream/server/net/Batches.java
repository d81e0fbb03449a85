package dev.hopstream.server.net;

import dev.hopstream.server.commands.Dispatcher;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Makes a batch of whatever has come from all clients each time that the event loop has looked at their sockets. The loop's one thread
 * also owns the engine, so nothing is handed between threads, and what arrives during a batch or its {@code fsync} forms the next.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Its tasks throw nothing.
final class Batches {
    /** The machine's clock may be set while it waits for an expiry. */
    private static final long LONGEST_SLEEP_NANOS = 1_000_000_000;
    /** So that others' backlogs never refuse an ordinary reply. */
    private static final long LEAST_ROOM = 1 << 20;

    private final EventLoop loop;
    private final Dispatcher dispatcher;
    private final ClientLimits limits;
    private final CompletableFuture<Void> ended;
    private final Set<Connection> connections = new HashSet<>();
    private final Queue<Connection> awaitingTurn = new ArrayDeque<>();
    private final Queue<Connection> inBatch = new ArrayDeque<>();
    private final Runnable run = this::run;
    private long heldBytes;
    private boolean isScheduled;
    private boolean isRunning;
    private boolean awaitsExpiry;
    private boolean isStopping;

    /** It completes the future once it has stopped and every client has gone, or with the engine's failure. */
    Batches(EventLoop loop, Dispatcher dispatcher, ClientLimits limits, CompletableFuture<Void> ended) {
        this.loop = loop;
        this.dispatcher = dispatcher;
        this.limits = limits;
        this.ended = ended;
    }

    /** Empty if there is no room for another client. */
    Optional<Connection> admit(SocketChannel channel) {
        if (connections.size() >= limits.clients() || isStopping) {
            return Optional.empty();
        }
        Connection connection = new Connection(this, dispatcher, limits, channel);
        connections.add(connection);
        return Optional.of(connection);
    }

    void forget(Connection connection) {
        connections.remove(connection);
        endIfAllHaveGone();
    }

    void giveTurn(Connection connection) {
        if (!connection.awaitsTurn) {
            connection.awaitsTurn = true;
            awaitingTurn.add(connection);
            schedule();
        }
    }

    /** Has the connection send its replies when the open batch has ended. */
    void include(Connection connection) {
        if (!connection.isInBatch) {
            connection.isInBatch = true;
            inBatch.add(connection);
        }
    }

    void noteHeld(long moreBytes) {
        heldBytes += moreBytes;
    }

    long sharedRoom() {
        return Math.max(LEAST_ROOM, limits.sharedBytes() - heldBytes);
    }

    /** Has a batch run, even if no client has sent anything. */
    void schedule() {
        if (!isScheduled) {
            isScheduled = true;
            // The loop looks at the sockets again before a timed task, but not before a plain one that a task has
            // added.
            if (isRunning) {
                loop.schedule(run, 0, TimeUnit.NANOSECONDS);
            } else {
                loop.execute(run);
            }
        }
    }

    /** Runs a last batch, and closes each connection once its replies have gone. */
    void stop() {
        run();
        isStopping = true;
        List.copyOf(connections).forEach(Connection::closeAfterReplies);
        endIfAllHaveGone();
    }

    private void run() {
        isScheduled = false;
        if (isStopping || ended.isDone()) {
            return;
        }
        isRunning = true;
        try {
            runBatch();
            dropLargestWhileOverLimit();
            awaitExpiry();
        } catch (IOException | RuntimeException | Error failure) {
            ended.completeExceptionally(failure);
        }
        isRunning = false;
    }

    private void runBatch() throws IOException {
        dispatcher.beginBatch();
        for (int left = awaitingTurn.size(); left > 0; left--) {
            Connection connection = awaitingTurn.remove();
            connection.awaitsTurn = false;
            include(connection);
            connection.takeTurn();
        }
        dispatcher.endBatch();
        for (Connection connection = inBatch.poll(); connection != null; connection = inBatch.poll()) {
            connection.isInBatch = false;
            connection.sendReplies();
        }
    }

    /** Connections call it as they grow, since one batch of many clients could otherwise exhaust the memory. */
    void dropLargestWhileOverLimit() {
        while (heldBytes > limits.sharedBytes()) {
            Collections.max(connections, Comparator.comparingLong(Connection::heldBytes))
                    .drop();
        }
    }

    /** The next expiry never moves earlier, so one timer is enough. */
    private void awaitExpiry() {
        if (!awaitsExpiry && dispatcher.nanosUntilExpiry() != Long.MAX_VALUE) {
            awaitsExpiry = true;
            loop.schedule(
                    () -> {
                        awaitsExpiry = false;
                        schedule();
                    },
                    Math.min(LONGEST_SLEEP_NANOS, dispatcher.nanosUntilExpiry()),
                    TimeUnit.NANOSECONDS);
        }
    }

    private void endIfAllHaveGone() {
        if (isStopping && connections.isEmpty()) {
            ended.complete(null);
        }
    }
}

package dev.hopstream.server.net;

import dev.hopstream.server.commands.Dispatcher;
import dev.hopstream.server.commands.Reception;
import dev.hopstream.server.commands.Session;
import dev.hopstream.server.commands.Subscribers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The server's main thread. It serves the sockets, makes a batch of the commands that have come, runs that on the engine, and sends
 * the replies. What arrives during a batch or its {@code fsync} forms the next.
 *
 * <h2>Ownership and memory ordering</h2>
 *
 * <ol>
 *   <li>The <em>socket's side</em> is whichever thread holds the {@link SocketLoop}: the driver between batches, or the
 *       {@link Standby} during a long one. All of this package's state belongs to it, and so does the {@link Reception}.
 *   <li>The <em>engine's side</em> is always the driver. It alone uses the {@link Dispatcher}, and never while it holds the loop,
 *       but to publish messages that are already encoded. So nothing that the engine does can keep the sockets waiting.
 *   <li>A {@link Session} belongs to the socket's side, except while its connection is marked as in the batch. The driver sets and
 *       clears that mark while it holds the loop, so the loop's lock orders every change of owner. Meanwhile the socket's side only
 *       queues the session's input, sends replies of earlier batches, and sets volatile flags if the client goes.
 *   <li>A connection is in a batch only if its next command needs the engine, or follows updates that are still upstream. So a command that needs none waits only for its own
 *       connection's earlier ones.
 *   <li>Replies stay in their outboxes until the batch is in the log. If the engine fails, they are never released. Only {@link Sender#probe} sends a few bytes early, and never a whole line.
 *   <li>An upstream's threads only queue its updates and wake the loop. The driver applies them in a batch, and confirms them while it holds the loop,
 * after that batch's messages. The socket's side then replies to the clients that sent them.
 * </ol>
 */
@SuppressWarnings("FutureReturnValueIgnored") // Its tasks throw nothing.
final class Driver {
    /** The machine's clock may be set while it waits for an expiry. */
    private static final long LONGEST_SLEEP_NANOS = 1_000_000_000;

    /** A batch begins only once the figures are at most this old, or have not changed. */
    private static final long MEASURE_NANOS = 100_000_000;

    private static final long METRICS_MILLIS = 20;
    private static final int SECONDS_TO_SEND_LAST_REPLIES = 5;

    private final SocketLoop loop;
    private final Standby standby;
    private final Connections connections;
    private final Ending ending;
    private final List<Connection> batch = new ArrayList<>();
    private final Subscribers.Delivery delivery;
    private final boolean hasMetrics;
    private long measuredNanos;
    private boolean isMeasureScheduled;
    private boolean isMeasureDue;
    private boolean isBatchDue = true;
    private boolean awaitsExpiry;
    private boolean isStopping;

    /** If it has metrics, it measures the engine soon after every batch, since a scrape does not ask for that. */
    Driver(SocketLoop loop, Standby standby, Connections connections, Ending ending, boolean hasMetrics) {
        this.hasMetrics = hasMetrics;
        this.loop = loop;
        this.standby = standby;
        this.connections = connections;
        this.ending = ending;
        delivery = connections::deliver;
    }

    /** For the socket's side. */
    void stop() {
        isStopping = true;
    }

    /** Serves until it is stopped or another thread fails. It starts and ends without the loop. */
    void run(Dispatcher dispatcher) throws IOException {
        try {
            standby.comeBack();
            measure(dispatcher);
            ending.noteReady();
            while (!isStopping && !ending.hasEnded()) {
                loop.poll(!hasBatch(dispatcher) && !isMeasureDue && !connections.awaitFigures());
                if (isMeasureDue || connections.awaitFigures() || (hasBatch(dispatcher) && areFiguresOld())) {
                    measure(dispatcher);
                }
                if (hasBatch(dispatcher)) {
                    runBatch(dispatcher);
                }
            }
            sendLastReplies();
        } finally {
            loop.release();
        }
    }

    private boolean hasBatch(Dispatcher dispatcher) {
        return isBatchDue || (!connections.turns.isEmpty() && dispatcher.isExact()) || dispatcher.hasUpstreamUpdates();
    }

    private boolean areFiguresOld() {
        return !connections.areFiguresCurrent() && System.nanoTime() - measuredNanos > MEASURE_NANOS;
    }

    private void measure(Dispatcher dispatcher) throws IOException {
        isMeasureDue = false;
        standby.leave();
        dispatcher.measure();
        standby.comeBack();
        measuredNanos = System.nanoTime();
        connections.noteFigures(true);
    }

    private void runBatch(Dispatcher dispatcher) throws IOException {
        long start = System.nanoTime();
        isBatchDue = false;
        boolean isCostly = connections.turns.takeInto(batch, start);
        batch.forEach(Connection::enterBatch);

        standby.leave();
        dispatcher.beginBatch(isCostly);
        int served = 0;
        for (boolean hasTime = dispatcher.isExact(); hasTime && served < batch.size(); served++) {
            hasTime = dispatcher.takeTurn(batch.get(served).session) && !connections.memory.isExceeded();
        }
        dispatcher.endBatch();
        long nanosUntilExpiry = dispatcher.nanosUntilExpiry();
        standby.comeBack();

        connections.noteFigures(false);
        connections.turns.endBatch(batch.subList(served, batch.size()), start);
        for (int i = 0; i < batch.size(); i++) {
            batch.get(i).leaveBatch(i < served);
        }
        dispatcher.publish(delivery);
        batch.forEach(Connection::advance);
        batch.clear();
        connections.advanceThoseAwaitingUpstream();
        connections.dropLargestWhileOverLimit();
        awaitExpiry(nanosUntilExpiry);
        if (hasMetrics && !isMeasureScheduled) {
            isMeasureScheduled = true;
            loop.schedule(
                    () -> {
                        isMeasureScheduled = false;
                        isMeasureDue = true;
                    },
                    METRICS_MILLIS,
                    TimeUnit.MILLISECONDS);
        }
    }

    /** The next expiry never moves earlier, so one timer is enough. */
    private void awaitExpiry(long nanos) {
        if (!awaitsExpiry && nanos != Long.MAX_VALUE) {
            awaitsExpiry = true;
            loop.schedule(
                    () -> {
                        awaitsExpiry = false;
                        isBatchDue = true;
                    },
                    Math.min(LONGEST_SLEEP_NANOS, nanos),
                    TimeUnit.NANOSECONDS);
        }
    }

    private void sendLastReplies() {
        connections.closeAfterReplies();
        loop.schedule(ending::end, SECONDS_TO_SEND_LAST_REPLIES, TimeUnit.SECONDS);
        while (!connections.isEmpty() && !ending.hasEnded()) {
            loop.poll(true);
        }
        ending.end();
    }
}

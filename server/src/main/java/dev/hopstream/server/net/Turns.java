package dev.hopstream.server.net;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * The connections that wait for the engine. A batch takes either the cheap ones, in the order of their coming, or the costly ones,
 * with those that have lately cost least first. After a costly batch, the cheap ones go first for as long as it took.
 */
final class Turns {
    private final Deque<Connection> cheap = new ArrayDeque<>();
    private final List<Connection> costly = new ArrayList<>();
    private boolean wasCostly;
    private long cheapFirstUntilNanos = System.nanoTime();

    boolean isEmpty() {
        return cheap.isEmpty() && costly.isEmpty();
    }

    void add(Connection connection) {
        (connection.session.costlyUntilNanos() - System.nanoTime() > 0 ? costly : cheap).add(connection);
    }

    /** Moves the next batch's connections to the list, and returns whether they are the costly ones. */
    boolean takeInto(List<Connection> batch, long nowNanos) {
        wasCostly = !costly.isEmpty() && (cheap.isEmpty() || (!wasCostly && nowNanos - cheapFirstUntilNanos >= 0));
        if (wasCostly) {
            costly.sort(Comparator.comparingLong(connection -> connection.session.costlyUntilNanos() - nowNanos));
            batch.addAll(costly);
            costly.clear();
        }
        while (!wasCostly && !cheap.isEmpty()) {
            batch.add(cheap.remove());
        }
        return wasCostly;
    }

    /** Those for which the batch had no time keep their places. */
    void endBatch(List<Connection> unserved, long startNanos) {
        if (wasCostly) {
            long now = System.nanoTime();
            cheapFirstUntilNanos = now + (now - startNanos);
            costly.addAll(unserved);
        }
        for (int i = unserved.size() - 1; i >= 0 && !wasCostly; i--) {
            cheap.addFirst(unserved.get(i));
        }
    }
}

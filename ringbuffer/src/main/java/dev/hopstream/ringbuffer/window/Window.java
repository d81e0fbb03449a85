package dev.hopstream.ringbuffer.window;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongIterators;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * The clock, and for each edge of the graph its time or that it is permanent. It follows the operations, and belongs to the thread that
 * submits them. Times are in microseconds since 1970.
 */
public final class Window {
    /** The clock before its first move, and the time of the edges that were added by then. */
    public static final long NO_TIME = Long.MIN_VALUE;

    @FunctionalInterface
    public interface TimeSink {
        void edge(int from, int to, long time);
    }

    private final WindowRule rule;
    private final LongOpenHashSet permanent = new LongOpenHashSet();
    private TimedEdges timed = new TimedEdges();
    private long clock = NO_TIME;
    private @Nullable TimeCursor cursor;

    /** The most edges that the present table of timed ones has held. It keeps their room. */
    private int mostTimed;

    public Window(WindowRule rule) {
        this.rule = rule;
    }

    /** The window of an initial graph, whose edges are permanent if they have no times. */
    public static Window of(WindowRule rule, EdgeList edges, @Nullable EdgeTimes initial) {
        Window window = new Window(rule);
        if (initial == null) {
            window.keepAllButTimed(edges);
            return window;
        }
        LongIterator times = LongIterators.wrap(initial.times());
        edges.forEach((from, to) -> {
            window.clock = times.nextLong();
            window.update(window.clock == EdgeTimes.PERMANENT ? Operation.ADD_PERMANENT : Operation.ADD, from, to);
        });
        window.clock = initial.clock();
        return window;
    }

    public static Instant instant(long time) {
        return Instant.EPOCH.plus(time, ChronoUnit.MICROS);
    }

    public WindowRule rule() {
        return rule;
    }

    public long clock() {
        return clock;
    }

    /** How many edges are not permanent. */
    public int timedEdges() {
        return timed.size();
    }

    /** How many edges it holds memory for, timed or permanent. */
    public long edgesHeld() {
        return (long) mostTimed + permanent.size();
    }

    /** Follows an add or a delete of one edge. */
    public void update(Operation operation, int from, int to) {
        if (operation == Operation.ADD) {
            add(IdPairs.of(from, to));
            return;
        }
        forget(from, to);
        if (operation == Operation.ADD_PERMANENT) {
            permanent.add(IdPairs.of(from, to));
        }
    }

    public void forget(int from, int to) {
        int entry = timed.find(IdPairs.of(from, to));
        if (entry == TimedEdges.NONE) {
            permanent.remove(IdPairs.of(from, to));
        } else {
            remove(entry);
        }
    }

    /** Takes all the graph's edges, and makes those permanent that it has no time for. */
    public void keepAllButTimed(EdgeList edges) {
        // They may come in the order of another table's hashes, which is slow for a table that has to grow.
        permanent.ensureCapacity(Math.max(0, edges.size() - timed.size()));
        edges.forEach((from, to) -> {
            if (!isTimed(from, to)) {
                permanent.add(IdPairs.of(from, to));
            }
        });
    }

    public boolean isTimed(int from, int to) {
        return timed.find(IdPairs.of(from, to)) != TimedEdges.NONE;
    }

    /** An earlier time changes nothing. */
    public void moveClockTo(long time) {
        if (clock == NO_TIME) {
            timed.setAllTimesTo(time);
            if (cursor != null) {
                cursor.clockStarted(time);
            }
        }
        clock = Math.max(clock, time);
    }

    /** Edges that were added after this time count as added at it. */
    public void setClockBackTo(long time) {
        if (cursor != null && time < clock) {
            cursor.clockSetBack(time);
        }
        timed.capTimesAt(time);
        clock = Math.min(clock, time);
    }

    /** The first time at which an edge is too old, or {@link Long#MAX_VALUE}. */
    public long nextExpiry() {
        return timed.size() == 0 || clock == NO_TIME ? Long.MAX_VALUE : timed.time(timed.oldest()) + rule.length();
    }

    /** Forgets the oldest edge, and returns it as {@link IdPairs} packs it. */
    public long takeOldest() {
        long edge = timed.edge(timed.oldest());
        remove(timed.oldest());
        return edge;
    }

    /** Gives the edges that are not permanent, oldest first. */
    public void forEachTimed(TimeSink sink) {
        for (int entry = timed.oldest(); entry != TimedEdges.NONE; entry = timed.newer(entry)) {
            sink.edge(IdPairs.from(timed.edge(entry)), IdPairs.to(timed.edge(entry)), timed.time(entry));
        }
    }

    /** Starts to list the same in slices. Only one cursor may be open at a time. */
    public TimeCursor openCursor() {
        if (cursor != null) {
            throw new IllegalStateException("the window's times are already being listed");
        }
        cursor = new TimeCursor(timed);
        return cursor;
    }

    /** The cursor stops following the changes, and must not be used again. */
    public void closeCursor() {
        cursor = null;
    }

    private void add(long edge) {
        int entry = timed.find(edge);
        if (entry != TimedEdges.NONE) {
            if (cursor != null) {
                cursor.leaving(entry);
            }
            timed.renew(entry, clock);
        } else if (!permanent.contains(edge)) {
            entry = timed.append(edge, clock);
            mostTimed = Math.max(mostTimed, timed.size());
        }
        if (cursor != null && entry != TimedEdges.NONE) {
            cursor.arrived(entry);
        }
    }

    private void remove(int removed) {
        if (cursor != null) {
            cursor.removing(removed);
        }
        timed.remove(removed);
        if (timed.isSparse()) {
            TimedEdges smaller = new TimedEdges();
            for (int entry = timed.oldest(); entry != TimedEdges.NONE; entry = timed.newer(entry)) {
                smaller.append(timed.edge(entry), timed.time(entry));
            }
            timed = smaller;
            if (cursor != null) {
                cursor.moveTo(smaller);
            }
            mostTimed = timed.size();
        }
    }
}

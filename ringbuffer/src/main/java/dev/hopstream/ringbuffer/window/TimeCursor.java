package dev.hopstream.ringbuffer.window;

import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;

/**
 * Lists a window's timed edges a slice at a time, oldest first, while the window changes between the slices. An edge that is added or renewed
 * becomes the newest, so the cursor comes to it, perhaps for a second time. Each slice starts by correcting what the earlier ones gave.
 * So whenever the cursor has caught up, all that it has given adds up to the window's times exactly.
 *
 * <p>It belongs to the window's thread. It takes a bit for each timed edge, and 8 bytes for each that was given and has gone since the last slice.
 */
public final class TimeCursor {
    /** A later time for an edge replaces an earlier one. */
    public interface Sink extends Window.TimeSink {
        /** An edge that was given has been deleted, or has become permanent. */
        void untimed(int from, int to);

        /** The clock has made its first move, which gave this time to every edge. */
        void clock(long time);

        /** As {@link Window#setClockBackTo}. */
        void clockSetBack(long time);
    }

    private static final long NOT_SET_BACK = Long.MAX_VALUE;

    private TimedEdges timed;

    /** The entries whose edges the sink has a time for, even if that is out of date. */
    private BitSet given = new BitSet();

    private int next;

    // What has happened since the last slice.
    private LongArrayList untimed = new LongArrayList();
    private long arrivals;
    private long firstTime = Window.NO_TIME;
    private long earliestSetBack = NOT_SET_BACK;

    TimeCursor(TimedEdges timed) {
        this.timed = timed;
        next = timed.oldest();
    }

    /** No fewer than the edges that the changes since the last slice have left it to give or to correct. */
    public long changes() {
        return arrivals + untimed.size();
    }

    /** Gives all its corrections, and then up to this many edges. Returns whether it has caught up. */
    public boolean advance(long steps, Sink sink) {
        correct(sink);
        for (long left = steps; left > 0 && next != TimedEdges.NONE; left--) {
            sink.edge(IdPairs.from(timed.edge(next)), IdPairs.to(timed.edge(next)), timed.time(next));
            given.set(next);
            next = timed.newer(next);
        }
        arrivals = 0;
        return next == TimedEdges.NONE;
    }

    /** Comes before the entry leaves its place on the list. */
    void leaving(int entry) {
        next = next == entry ? timed.newer(entry) : next;
    }

    /** Comes after the entry has become the newest. */
    void arrived(int entry) {
        next = next == TimedEdges.NONE ? entry : next;
        arrivals++;
    }

    /** Comes before the entry is removed. */
    void removing(int entry) {
        leaving(entry);
        if (given.get(entry)) {
            given.clear(entry);
            untimed.add(timed.edge(entry));
        }
    }

    void clockStarted(long time) {
        firstTime = time;
    }

    void clockSetBack(long time) {
        earliestSetBack = Math.min(earliestSetBack, time);
    }

    /** Goes on in a table that has the same edges in the same order. */
    void moveTo(TimedEdges copy) {
        BitSet givenInCopy = new BitSet();
        int nextInCopy = TimedEdges.NONE;
        for (int entry = timed.oldest(), twin = copy.oldest();
                entry != TimedEdges.NONE;
                entry = timed.newer(entry), twin = copy.newer(twin)) {
            givenInCopy.set(twin, given.get(entry));
            nextInCopy = entry == next ? twin : nextInCopy;
        }
        timed = copy;
        given = givenInCopy;
        next = nextInCopy;
    }

    private void correct(Sink sink) {
        if (firstTime != Window.NO_TIME) {
            sink.clock(firstTime);
            firstTime = Window.NO_TIME;
        }
        if (earliestSetBack != NOT_SET_BACK) {
            sink.clockSetBack(earliestSetBack);
            earliestSetBack = NOT_SET_BACK;
        }
        untimed.forEach((long edge) -> sink.untimed(IdPairs.from(edge), IdPairs.to(edge)));
        untimed = new LongArrayList();
    }
}

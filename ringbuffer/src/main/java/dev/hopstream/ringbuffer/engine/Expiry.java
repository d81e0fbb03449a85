package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.window.JumpCheck;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** The step in front of the pipeline that turns time into ordinary deletes. They come just before the move of the clock that caused them. */
final class Expiry {
    /** The machine's clock may go back by this much, as when it is corrected, and the window's only waits for it. */
    private static final long MOST_AHEAD_MICROS = TimeUnit.SECONDS.toMicros(1);

    private final Window window;
    private final Graph graph;
    private final Pipeline pipeline;
    private final WindowSettings settings;
    private final boolean isWallClock;
    private final ClockWarnings warnings;
    private long insertedInBatch;

    Expiry(Window window, Graph graph, Pipeline pipeline, WindowSettings settings) {
        this.window = window;
        this.graph = graph;
        this.pipeline = pipeline;
        this.settings = settings;
        isWallClock =
                Objects.requireNonNullElse(settings.isWallClock(), window.rule().isWallClock());
        warnings = new ClockWarnings(settings);
        if (!isWallClock) {
            warnings.warnIfAhead(window.clock());
        }
    }

    boolean isWallClock() {
        return isWallClock;
    }

    /** How many operations it has put into the open batch. */
    long insertedInBatch() {
        return insertedInBatch;
    }

    long ignoredTimes() {
        return warnings.ignoredTimes();
    }

    void endBatch() {
        insertedInBatch = 0;
    }

    JumpCheck jumpCheck() {
        return isWallClock ? JumpCheck.NONE : new JumpCheck(settings, window.clock());
    }

    /** How long until {@link #readWallClock} has an edge to see to, or {@link Long#MAX_VALUE}. */
    long microsUntilExpiry() {
        if (!isWallClock || window.nextExpiry() == Long.MAX_VALUE) {
            return Long.MAX_VALUE;
        }
        long now = settings.wallClock().getAsLong();
        return isAheadOf(now) ? 0 : window.nextExpiry() - now;
    }

    /** Moves the clock only if an edge expires or is about to need the time, so that queries alone put nothing in the log. */
    void readWallClock(boolean isBeforeAdd) throws IOException {
        if (isWallClock) {
            long now = machineTime();
            if ((isBeforeAdd && now > window.clock()) || now >= window.nextExpiry()) {
                insertedInBatch++;
                moveClockTo(now);
            }
        }
    }

    /** Call it before the pipeline gets an add or a delete. */
    void update(Operation operation, int from, int to) {
        window.update(operation, from, to);
    }

    /** Call it before the pipeline gets the delete of a vertex. */
    void deleteVertex(int id) throws IOException {
        pipeline.settle();
        graph.edgesAt(id, window::forget);
    }

    /** Sends the pipeline a client's move of the clock. */
    void moveClock(Line line) throws IOException {
        if (isWallClock) {
            warnings.ignoredUnderWallClock(line);
            moveClockTo(machineTime());
        } else {
            warnings.check(line, window.clock());
            moveClockTo(line.time());
        }
    }

    /** Reads the machine's clock, and follows it if it has gone back. Otherwise nothing would expire until it had caught up. */
    private long machineTime() throws IOException {
        long now = settings.wallClock().getAsLong();
        if (isAheadOf(now)) {
            warnings.setBack(window.clock(), now);
            window.setClockBackTo(now);
            insertedInBatch++;
            pipeline.operation(Line.settingClockBackTo(now));
        }
        return now;
    }

    private boolean isAheadOf(long now) {
        return window.clock() > now + MOST_AHEAD_MICROS;
    }

    private void moveClockTo(long time) throws IOException {
        window.moveClockTo(time);
        int expired = 0;
        for (; window.nextExpiry() <= window.clock(); expired++) {
            long edge = window.takeOldest();
            pipeline.operation(Operation.DELETE, IdPairs.from(edge), IdPairs.to(edge));
        }
        insertedInBatch += expired;
        pipeline.operation(Line.movingClockTo(time).counting(expired));
    }
}

package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;
import java.util.Objects;

/** The step in front of the pipeline that turns time into ordinary deletes. They come just before the move of the clock that caused them. */
final class Expiry {
    private final Window window;
    private final Graph graph;
    private final Pipeline pipeline;
    private final WindowSettings settings;
    private final boolean isWallClock;
    private long inserted;
    private boolean hasWarned;

    Expiry(Window window, Graph graph, Pipeline pipeline, WindowSettings settings) {
        this.window = window;
        this.graph = graph;
        this.pipeline = pipeline;
        this.settings = settings;
        isWallClock =
                Objects.requireNonNullElse(settings.isWallClock(), window.rule().isWallClock());
    }

    boolean isWallClock() {
        return isWallClock;
    }

    /** How many operations it has put into the stream. */
    long inserted() {
        return inserted;
    }

    /** How long until {@link #readWallClock} has something to do, or {@link Long#MAX_VALUE}. */
    long microsUntilExpiry() {
        return !isWallClock || window.nextExpiry() == Long.MAX_VALUE
                ? Long.MAX_VALUE
                : window.nextExpiry() - settings.wallClock().getAsLong();
    }

    /** Moves the clock only if an edge expires or is about to need the time, so that queries alone put nothing in the log. */
    void readWallClock(boolean isBeforeAdd) throws IOException {
        if (isWallClock) {
            long now = settings.wallClock().getAsLong();
            if ((isBeforeAdd && now > window.clock()) || now >= window.nextExpiry()) {
                inserted++;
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
        if (!hasWarned && (isWallClock || line.time() < window.clock())) {
            hasWarned = true;
            settings.warnings()
                    .accept("warning: ignored '" + line + "', since "
                            + (isWallClock
                                    ? "the clock is the machine's"
                                    : "the clock is already at '" + Line.movingClockTo(window.clock())
                                            + "' and never goes back")
                            + "; any more are ignored in silence");
        }
        moveClockTo(isWallClock ? settings.wallClock().getAsLong() : line.time());
    }

    private void moveClockTo(long time) throws IOException {
        window.moveClockTo(time);
        int expired = 0;
        for (; window.nextExpiry() <= window.clock(); expired++) {
            long edge = window.takeOldest();
            pipeline.operation(Operation.DELETE, IdPairs.from(edge), IdPairs.to(edge));
        }
        inserted += expired;
        pipeline.operation(Line.movingClockTo(time).counting(expired));
    }
}

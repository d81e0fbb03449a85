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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The step in front of the pipeline that turns time into ordinary deletes. They come just before the move of the clock that caused them. */
final class Expiry {
    private static final Pattern DATE_WITHOUT_HYPHENS = Pattern.compile("T ((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)");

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
        if (!isWallClock && window.clock() == Window.NO_TIME) {
            warnIfDate(line);
        }
        moveClockTo(isWallClock ? settings.wallClock().getAsLong() : line.time());
    }

    /** A stream that counts seconds from its own start may well reach such a number, so only its first is in doubt. */
    private void warnIfDate(Line line) {
        Matcher date = DATE_WITHOUT_HYPHENS.matcher(line.toString());
        if (date.matches()) {
            settings.warnings()
                    .accept("warning: took '" + line + "' for Unix time in seconds; if it is a date, write '"
                            + date.replaceFirst("T $1-$2-$3") + "'");
        }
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

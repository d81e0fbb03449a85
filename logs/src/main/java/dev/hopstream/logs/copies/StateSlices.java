package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.window.TimeCursor;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.watch.Watches;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Writes the watches and the edges' times of one copy, a slice after each batch, while they go on changing.
 *
 * <p>It belongs to the pipeline's owner, which also changes the window as it submits each operation. An engine with a log submits nothing
 * between a batch's end and that batch's slice, so each slice sees the state as its batch left it.
 */
public final class StateSlices {
    /** The first release that can read them. */
    public static final Release SINCE = Release.V0_5;

    /**
     * One step makes up for the change, and the other gains on the rest. So the copy ends before there have been more changes than it began
     * with entries, even if each batch has a report that changes every answer.
     */
    private static final int STEPS_PER_CHANGE = 2;

    private final State state;
    private final StateWriter writer;
    private final Watches.Cursor watches;
    private final @Nullable TimeCursor times;

    /** It follows the state until {@link #end} or {@link #abandon}. */
    public StateSlices(RecordWriter records, State state) {
        this.state = state;
        writer = new StateWriter(records);
        watches = state.watches().openCursor();
        Window window = state.window();
        times = window == null ? null : window.openCursor();
    }

    /** Takes this many steps among the watches and among the times, and more for what has changed. Returns whether it has caught up. */
    public boolean advance(long steps) throws IOException {
        long changes = watches.changes() + (times == null ? 0 : times.changes());
        long allSteps = steps + Math.min(STEPS_PER_CHANGE * changes, Long.MAX_VALUE - steps);
        try {
            boolean hasEveryWatch = watches.advance(allSteps, writer);
            boolean hasEveryTime = times == null || times.advance(allSteps, writer);
            return hasEveryWatch && hasEveryTime;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Call it when it has just caught up. Writes any clock, and returns how many entries all the slices have. */
    public long end() throws IOException {
        abandon();
        Window window = state.window();
        try {
            if (window != null) {
                writer.clock(window.clock());
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return writer.entries();
    }

    public void abandon() {
        state.watches().closeCursor();
        Window window = state.window();
        if (window != null) {
            window.closeCursor();
        }
    }
}

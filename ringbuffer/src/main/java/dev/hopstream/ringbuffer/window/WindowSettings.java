package dev.hopstream.ringbuffer.window;

import dev.hopstream.solver.edges.EdgeList;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a client asks of time. A resumed log has its own rule, which these must not contradict.
 *
 * @param length null if the client names no window
 * @param isWallClock null if the client names no clock
 * @param prefersWallClock the clock of a new window if the client names none
 * @param wallClock gives microseconds since 1970
 */
public record WindowSettings(
        @Nullable Long length,
        @Nullable Boolean isWallClock,
        boolean prefersWallClock,
        LongSupplier wallClock,
        Consumer<String> warnings) {
    public static final WindowSettings NONE = of(null, null, false, warning -> {});

    /** With the machine's clock, to the millisecond. */
    public static WindowSettings of(
            @Nullable Long length, @Nullable Boolean isWallClock, boolean prefersWallClock, Consumer<String> warnings) {
        return new WindowSettings(
                length,
                isWallClock,
                prefersWallClock,
                () -> TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis()),
                warnings);
    }

    /** The window of a run that resumes no log, or null if it has none. */
    public @Nullable Window newWindow(EdgeList edges, @Nullable EdgeTimes times) {
        if (length == null) {
            return null;
        }
        Window window =
                Window.of(new WindowRule(length, isWallClock == null ? prefersWallClock : isWallClock), edges, times);
        if (window.rule().isWallClock() && window.nextExpiry() <= wallClock.getAsLong()) {
            warnings.accept("warning: the clock is the machine's, so the file's edges that are over "
                    + WindowRule.spell(length) + " old expire at once; --clock stream keeps to the file's own time");
        }
        return window;
    }

    /** Checks them against the rule of a resumed log, which is null if that has no window. */
    public void checkAgainst(@Nullable WindowRule logged, Path log) throws OtherWindowException {
        if (logged == null && (length != null || Boolean.TRUE.equals(isWallClock))) {
            warnings.accept("warning: " + log
                    + " was begun with no window, so its edges never expire; start a new log to have one");
        } else if (logged != null && length != null && length != logged.length()) {
            throw new OtherWindowException(log, logged.length(), length);
        }
    }
}

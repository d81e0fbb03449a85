package dev.hopstream.ringbuffer.window;

import java.nio.file.Path;
import java.util.Objects;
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
 * @param maxJump how far a client may move the clock at once, or null if there is no limit
 * @param wallClock gives microseconds since 1970
 */
public record WindowSettings(
        @Nullable Long length,
        @Nullable Boolean isWallClock,
        boolean prefersWallClock,
        @Nullable Long maxJump,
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
                null,
                () -> TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis()),
                warnings);
    }

    public WindowSettings withMaxJump(@Nullable Long most) {
        return new WindowSettings(length, isWallClock, prefersWallClock, most, wallClock, warnings);
    }

    public WindowSettings withWallClock(LongSupplier micros) {
        return new WindowSettings(length, isWallClock, prefersWallClock, maxJump, micros, warnings);
    }

    /** The rule of a new window, or null for none. What the client does not name is as in the log that the graph came from, if any. */
    public @Nullable WindowRule ruleOver(@Nullable WindowRule inherited) {
        if (inherited == null) {
            return length == null
                    ? null
                    : new WindowRule(length, Objects.requireNonNullElse(isWallClock, prefersWallClock));
        }
        return new WindowRule(
                Objects.requireNonNullElse(length, inherited.length()),
                Objects.requireNonNullElse(isWallClock, inherited.isWallClock()));
    }

    /** Checks them against the rule of a resumed log, which is null if that has no window. */
    public void checkAgainst(@Nullable WindowRule logged, Path log) throws OtherWindowException {
        if (logged == null && (length != null || Boolean.TRUE.equals(isWallClock))) {
            warnings.accept(
                    "warning: " + log
                            + " was begun with no window, so its edges never expire; 'log copy --window' makes a log that has one");
        } else if (logged != null && length != null && length != logged.length()) {
            throw new OtherWindowException(log, logged.length(), length);
        }
    }
}

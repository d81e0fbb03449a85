package dev.hopstream.ringbuffer.engine;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.ringbuffer.window.WindowSettings;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the user of times that are probably mistakes. Each kind is told once a run. */
final class ClockWarnings {
    private static final Pattern DATE_WITHOUT_HYPHENS = Pattern.compile("T ((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)");
    private static final long DAY_MICROS = TimeUnit.DAYS.toMicros(1);

    private final WindowSettings settings;
    private long ignoredTimes;
    private boolean hasBeenAhead;

    ClockWarnings(WindowSettings settings) {
        this.settings = settings;
    }

    long ignoredTimes() {
        return ignoredTimes;
    }

    void ignoredUnderWallClock(Line move) {
        ignored(move, "the clock is the machine's");
    }

    /** Call it before the client's move of the stream's clock is made. */
    void check(Line move, long clock) {
        if (move.time() < clock) {
            ignored(move, "the clock is already at '" + Line.movingClockTo(clock) + "' and never goes back");
        }
        if (clock == Window.NO_TIME) {
            warnIfDate(move);
        }
        warnIfAhead(move.time());
    }

    /** A user who has set a limit has said which times are right. */
    void warnIfAhead(long clock) {
        if (!hasBeenAhead
                && settings.maxJump() == null
                && clock > settings.wallClock().getAsLong() + DAY_MICROS) {
            hasBeenAhead = true;
            warn(
                    "the clock is at " + Window.instant(clock)
                            + ", over a day ahead of the machine's, and earlier times are ignored;"
                            + " if that is a mistake, 'log copy --to-batch' goes back to before it, and --max-jump refuses such a time");
        }
    }

    void setBack(long clock, long now) {
        warn("set the clock back from " + Window.instant(clock) + " to the machine's time, " + Window.instant(now)
                + "; edges with later times count as added now");
    }

    private void ignored(Line move, String why) {
        if (ignoredTimes++ == 0) {
            warn("ignored '" + move + "', since " + why + "; any more are ignored in silence");
        }
    }

    /** A stream that counts seconds from its own start may well reach such a number, so only its first is in doubt. */
    private void warnIfDate(Line move) {
        Matcher date = DATE_WITHOUT_HYPHENS.matcher(move.toString());
        if (date.matches()) {
            warn("took '" + move + "' for Unix time in seconds; if it is a date, write '"
                    + date.replaceFirst("T $1-$2-$3") + "'");
        }
    }

    private void warn(String message) {
        settings.warnings().accept("warning: " + message);
    }
}

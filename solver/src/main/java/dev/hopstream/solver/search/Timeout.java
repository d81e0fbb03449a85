package dev.hopstream.solver.search;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * How long a search may run.
 *
 * @param clock gives nanoseconds, never goes back, and may be read by any thread
 * @param entriesPerLook about how much work a search does before each reading of the clock
 */
public record Timeout(long nanos, LongSupplier clock, long entriesPerLook) {
    private static final long USUAL_ENTRIES_PER_LOOK = 1 << 16;

    public Timeout(Duration length, LongSupplier clock) {
        this(TimeUnit.NANOSECONDS.convert(length), clock, USUAL_ENTRIES_PER_LOOK);
    }
}

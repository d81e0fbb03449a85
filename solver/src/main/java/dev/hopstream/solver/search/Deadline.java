package dev.hopstream.solver.search;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells one thread's searches when to stop. It stops none, and reads no clock, until it is applied.
 *
 * <p>A query's own time runs from its first look at the clock, so a cheap query never reads it. A search that finds the deadline passed
 * cleans up as it does after any answer.
 */
public final class Deadline {
    private final @Nullable Timeout timeout;
    private boolean isApplied;
    private boolean isShared;
    private long entriesPerLook = Long.MAX_VALUE;
    private long entriesUntilLook = Long.MAX_VALUE;
    private boolean hasStarted;
    private long startNanos;
    private boolean hasPassed;

    /** Without a timeout it must not be applied. */
    public Deadline(@Nullable Timeout timeout) {
        this.timeout = timeout;
    }

    public static Deadline none() {
        return new Deadline(null);
    }

    /** From now on each query has the whole timeout. */
    public void applyToEach() {
        isApplied = true;
        isShared = false;
        entriesPerLook = Objects.requireNonNull(timeout).entriesPerLook();
    }

    /** From now on all queries share one timeout, which began at this time. */
    public void applyFrom(long sharedStartNanos) {
        applyToEach();
        isShared = true;
        startNanos = sharedStartNanos;
    }

    public void lift() {
        isApplied = false;
        hasPassed = false;
        entriesPerLook = Long.MAX_VALUE;
        entriesUntilLook = Long.MAX_VALUE;
    }

    /** Comes before each query. Returns false if a shared timeout has left it no time. */
    public boolean beginQuery() {
        return !isApplied || restart();
    }

    /** Whether a look has found the present query out of time. */
    public boolean hasPassed() {
        return hasPassed;
    }

    /** Counts this much work, looks if that is due, and returns {@link #hasPassed}. */
    public boolean isPassedAfter(long entries) {
        entriesUntilLook -= entries;
        if (entriesUntilLook < 0) {
            entriesUntilLook = entriesPerLook;
            return look();
        }
        return hasPassed;
    }

    /** For the hottest loops, which compare it with a count that they keep anyway, and then {@link #look}. */
    public long entriesPerLook() {
        return entriesPerLook;
    }

    /** Reads the clock, and returns {@link #hasPassed}. It must be applied. */
    public boolean look() {
        Timeout limit = Objects.requireNonNull(timeout);
        long now = limit.clock().getAsLong();
        startNanos = hasStarted ? startNanos : now;
        hasStarted = true;
        hasPassed |= now - startNanos > limit.nanos();
        return hasPassed;
    }

    private boolean restart() {
        entriesUntilLook = entriesPerLook;
        hasStarted = isShared;
        hasPassed = false;
        return !isShared || !look();
    }
}

package dev.hopstream.ringbuffer.events;

import java.util.function.IntPredicate;

/** The codes that stand for operations in a log. */
public final class LogCodes {
    // A log uses these two for lists of vertices that belong to the next operation, so no operation may have them.
    public static final int AVOIDED = 14;
    public static final int ON_PATHS = 15;

    /** A log puts this before the code of a read that timed out, so no operation may have it either. */
    public static final int TIMED_OUT = 16;

    /** A log puts this before the code of an add that has a weight. */
    public static final int WEIGHTED = 17;

    static final int COUNT = Byte.MAX_VALUE;

    private LogCodes() {}

    /** Refuses a code that a log could not tell from another. */
    static void requireFree(int code, IntPredicate isTaken) {
        if (code < 0
                || code >= COUNT
                || code == AVOIDED
                || code == ON_PATHS
                || code == TIMED_OUT
                || code == WEIGHTED
                || isTaken.test(code)) {
            throw new IllegalArgumentException("the code " + code + " is out of range, the log's own, or taken");
        }
    }
}

package dev.hopstream.server.commands;

/** What {@link Pacing} has learned of one session's commands. */
final class Cost {
    long costlyUntilNanos = System.nanoTime();

    /** Whether commands of its that could have been slow were quick, and none has been slow since. */
    boolean hasProvedQuick;

    /** The worst case of its commands in the open stride. */
    long strideNanos;
}

package dev.hopstream.ringbuffer.timing;

/** The times that a {@link Meter} reads. */
public interface Clock {
    long UNKNOWN = -1;

    /** Nanoseconds since 1970. It never goes back, and any thread may read it. */
    long nowNanos();

    /** How long the collector has paused the program so far. */
    long gcNanos();

    /** How long this thread has run on a processor. It is {@link #UNKNOWN} where the clock does not say. */
    long cpuNanos(Thread thread);
}

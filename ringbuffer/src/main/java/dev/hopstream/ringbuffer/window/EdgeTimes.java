package dev.hopstream.ringbuffer.window;

/**
 * The times of an initial graph's edges, in microseconds since 1970.
 *
 * @param times one for each edge, in their order, which must be that of time.
 * @param clock no earlier than any of them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EdgeTimes(long[] times, long clock) {
    /** In place of a time: the edge never expires. Such edges come last. */
    public static final long PERMANENT = Long.MAX_VALUE;
}

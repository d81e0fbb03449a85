package dev.hopstream.ringbuffer;

/**
 * The outcome of one operation on a {@link SharedHopstream}.
 *
 * @param sequence its place in the engine's one order of operations, from 1, counted on across resumes. It is also the
 *     version of the graph that {@code hopstream path LOG --at} shows
 * @param distance for a query, the distance at that sequence, {@link Hopstream#UNREACHABLE} or {@link Hopstream#TOO_FAR}.
 *     For an add or a delete it is 0
 */
public record Answer(long sequence, int distance) {}

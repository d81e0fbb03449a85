package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Checks a caller's vertices, and makes requests of them, for an engine with names or without. */
record Requests(boolean hasNames) {
    private static final long MOST_SECONDS = 100_000_000_000L;

    Request of(Operation operation, long from, long to) {
        return Request.of(operation, from, to, hasNames);
    }

    Request of(Operation operation, String from, String to) {
        return Request.of(operation, from, to, hasNames);
    }

    List<Request> toEach(long source, long[] targets) {
        return Arrays.stream(targets)
                .mapToObj(target -> of(Operation.QUERY, source, target))
                .toList();
    }

    List<Request> toEach(String source, List<String> targets) {
        return targets.stream()
                .map(target -> of(Operation.QUERY, source, target))
                .toList();
    }

    static Request changes() {
        return Request.of(new Line(Operation.CHANGES, 0, 0));
    }

    static Request movingClockTo(Instant time) {
        if (Math.abs(time.getEpochSecond()) >= MOST_SECONDS) {
            throw new IllegalArgumentException("a time lies within 3,000 years of 1970, unlike " + time);
        }
        return Request.of(Line.movingClockTo(
                TimeUnit.SECONDS.toMicros(time.getEpochSecond()) + TimeUnit.NANOSECONDS.toMicros(time.getNano())));
    }
}

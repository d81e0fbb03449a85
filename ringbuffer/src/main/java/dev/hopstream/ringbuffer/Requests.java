package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Checks a caller's vertices and weights, and makes requests of them. A request that does not suit the engine would ruin it, so none gets past here. */
record Requests(boolean hasNames, boolean isWeighted) {
    private static final long MOST_SECONDS = 100_000_000_000L;

    Request of(Operation operation, long from, long to) {
        requireFitWithoutWeight(operation);
        return Request.of(operation, from, to, hasNames);
    }

    Request of(Operation operation, String from, String to) {
        requireFitWithoutWeight(operation);
        return Request.of(operation, from, to, hasNames);
    }

    Request weighing(Operation add, long from, long to, long weight) {
        requireWeights();
        return Request.of(add, from, to, hasNames).weighing(weight);
    }

    Request weighing(Operation add, String from, String to, long weight) {
        requireWeights();
        return Request.of(add, from, to, hasNames).weighing(weight);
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

    static IllegalArgumentException missingWeight() {
        return new IllegalArgumentException(
                "this engine is weighted, so an edge needs a weight; give it after the two ends");
    }

    private void requireFitWithoutWeight(Operation operation) {
        if (isWeighted && operation.effect() == Effect.ADD) {
            throw missingWeight();
        }
        if (isWeighted && !operation.takesWeights()) {
            throw new IllegalArgumentException(
                    "a weighted engine lists only one lightest path; ask Query.path, not Query.paths");
        }
    }

    private void requireWeights() {
        if (!isWeighted) {
            throw new IllegalStateException("this engine has no weights; build it with weighted() to use them");
        }
    }
}

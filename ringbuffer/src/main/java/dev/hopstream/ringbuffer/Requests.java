package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Operation;
import java.util.Arrays;
import java.util.List;

/** Checks a caller's vertices, and makes requests of them, for an engine with names or without. */
record Requests(boolean hasNames) {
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
}

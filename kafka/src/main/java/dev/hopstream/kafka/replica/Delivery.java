package dev.hopstream.kafka.replica;

import dev.hopstream.kafka.edges.Offsets;
import dev.hopstream.ringbuffer.upstream.Receipt.Outcome;
import dev.hopstream.ringbuffer.upstream.Receipt.Result;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** One update's way to the topic. The writer's thread and the producer's move it on, while a third asks for its outcome. */
final class Delivery {
    /** Somewhat longer than the producer tries by default, so that its own word usually comes first. */
    static final Duration PATIENCE = Duration.ofSeconds(10);

    static final Outcome UNACKNOWLEDGED =
            new Outcome(Result.TIMED_OUT, "Kafka has not acknowledged the update in time; it may still be applied");

    private static final Outcome WITHDRAWN = notSent("Kafka could not take it in time");
    private static final Outcome UNREAD = new Outcome(
            Result.TIMED_OUT, "Kafka has the update, so it will be applied, but this server has not yet read it");

    private sealed interface State {}

    private enum Early implements State {
        QUEUED,
        SENT
    }

    private record Stored(int partition, long offset) implements State {}

    private record Failed(Outcome outcome) implements State {}

    private final AtomicReference<State> state = new AtomicReference<>(Early.QUEUED);
    private final long startNanos;

    Delivery(long nowNanos) {
        startNanos = nowNanos;
    }

    static Outcome notSent(String cause) {
        return new Outcome(Result.NOT_SENT, "the update was not applied, since " + cause);
    }

    /** Returns false if a client has been told that it was not applied. It must then not be sent. */
    boolean beginSending() {
        return state.compareAndSet(Early.QUEUED, Early.SENT);
    }

    /** The offset is negative if the broker acknowledged a repeat, and no longer knew where the first is. */
    void noteStored(int partition, long offset) {
        state.set(
                offset < 0
                        ? new Failed(
                                new Outcome(
                                        Result.TIMED_OUT,
                                        "Kafka has the update, so it will be applied, but this server may not yet have read it"))
                        : new Stored(partition, offset));
    }

    void fail(Outcome outcome) {
        state.set(new Failed(outcome));
    }

    /** A record that the broker puts at or before what had been applied when it was sent is in another topic of the same name. */
    Optional<Outcome> outcome(Offsets appliedAtSending, Offsets applied, long nowNanos) {
        boolean isLate = nowNanos - startNanos > PATIENCE.toNanos();
        if (isLate) {
            state.compareAndSet(Early.QUEUED, new Failed(WITHDRAWN));
        }
        State now = state.get();
        if (now instanceof Failed failed) {
            return Optional.of(failed.outcome);
        }
        if (now instanceof Stored stored
                && stored.partition < applied.partitions()
                && applied.includes(stored.partition, stored.offset)
                && !appliedAtSending.includes(stored.partition, stored.offset)) {
            return Optional.of(Outcome.APPLIED);
        }
        return isLate ? Optional.of(now instanceof Stored ? UNREAD : UNACKNOWLEDGED) : Optional.empty();
    }
}

package dev.hopstream.logs.read;

import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Flaw;
import dev.hopstream.logs.payloads.Origin;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The counts of a log's whole batches, with those of any earlier files. */
public final class BatchTally {
    private static final int FLAWED_KEPT = 100;

    private final Origin origin;
    private final Deque<FlawedBatch> flawed = new ArrayDeque<>();
    private Origin end;
    private long flawedCount;
    private long lastOperations;
    private long firstArrivalMicros;
    private long lastArrivalMicros;

    BatchTally(Origin origin) {
        this.origin = origin;
        end = origin;
    }

    /** The origin that a file would have if it began after the last batch. */
    public Origin end() {
        return end;
    }

    /** How many batches are in this file, and not in earlier ones. */
    public long inThisFile() {
        return end.start().batches() - origin.start().batches();
    }

    public long adds() {
        return end.adds();
    }

    public long deletes() {
        return end.start().operations() - end.start().queries() - end.adds() - end.others();
    }

    /** How many operations the last batch has. */
    public long lastOperations() {
        return lastOperations;
    }

    /** Meaningful only if this file has a batch, as is {@link #lastArrival}. */
    public Instant firstArrival() {
        return Instant.EPOCH.plus(firstArrivalMicros, ChronoUnit.MICROS);
    }

    public Instant lastArrival() {
        return Instant.EPOCH.plus(lastArrivalMicros, ChronoUnit.MICROS);
    }

    /** The latest hundred. */
    public List<FlawedBatch> flawed() {
        return List.copyOf(flawed);
    }

    public long flawedCount() {
        return flawedCount;
    }

    /** The last batch, if it is not whole. */
    public Optional<FlawedBatch> flawedLast() {
        return Optional.ofNullable(flawed.peekLast())
                .filter(batch -> batch.number() == end.start().batches());
    }

    void add(BatchEnd batch, @Nullable Flaw flaw) {
        firstArrivalMicros = inThisFile() == 0 ? batch.arrivalMicros() : firstArrivalMicros;
        lastArrivalMicros = batch.arrivalMicros();
        lastOperations = batch.operations();
        end = end.after(batch);
        if (flaw != null) {
            flawed.add(new FlawedBatch(batch.number(), batch.operations(), flaw));
            if (++flawedCount > FLAWED_KEPT) {
                flawed.remove();
            }
        }
    }
}

package dev.hopstream.logs.read;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader.Place;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.Dictionary;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How much of a log is whole, and what that part holds.
 *
 * @param name stands for the file in messages
 * @param dictionary null if its vertices are plain ids
 * @param wholeEnd the end of the last whole graph, batch or record between them
 * @param stoppedEarly whether its reader had enough before the end of the file
 */
public record LogSummary(
        String name,
        long fileBytes,
        Version version,
        Origin origin,
        @Nullable Dictionary dictionary,
        BatchTally batches,
        CopyTally copies,
        Place wholeEnd,
        boolean stoppedEarly,
        @Nullable Damage damage) {

    private static final String REPAIR = "'log repair DAMAGED NEW' keeps all that can be proved right";

    /**
     * Checks the file.
     *
     * @param mayStartAt which snapshots the reader may start from; it gets the last of them
     * @param mayStopAt where the reader will have had enough, so that nothing beyond need be checked
     */
    public static LogSummary of(
            FileChannel file,
            String name,
            Predicate<Position> mayStartAt,
            Predicate<Position> mayStopAt,
            Progress progress)
            throws IOException {
        return new LogScan(mayStartAt).run(file, name, mayStopAt, progress);
    }

    /** The place after the last whole batch. */
    public Position end() {
        return batches.end().start();
    }

    public long bytesSinceGraph() {
        return wholeEnd.offset() - copies.lastEnd;
    }

    public boolean isDamaged() {
        return damage != null;
    }

    /** Says so if the log ends in something unfinished, which is no damage. */
    public Optional<String> tailWarning() {
        long tailBytes = fileBytes - wholeEnd.offset();
        return damage != null || stoppedEarly || tailBytes == 0
                ? Optional.empty()
                : Optional.of(
                        name + ": ignoring the last " + tailBytes + " bytes, which a crash or a running writer left"
                                + " unfinished; the log is whole up to batch " + end().batches());
    }

    public void requireUndamaged() throws BadInputException {
        if (damage != null) {
            throw explain(damage, end().batches());
        }
    }

    BadInputException explain(Damage found, long lastGoodBatch) {
        return new BadInputException(describe(name, found) + "; the last good batch is " + lastGoodBatch + ", and "
                + (lastGoodBatch == origin.start().batches()
                        ? "'log dump' still gives"
                        : "'replay --to-batch " + lastGoodBatch + "' and 'log dump' still give")
                + " what lies before the damage; " + REPAIR);
    }

    static BadInputException beforeGraph(String name, Damage found) {
        return new BadInputException(describe(name, found) + ", before the initial graph is whole; " + REPAIR);
    }

    private static String describe(String name, Damage found) {
        return name + ": damaged at byte " + found.offset + " (" + found.getMessage() + ")";
    }
}

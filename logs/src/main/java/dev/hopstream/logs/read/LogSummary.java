package dev.hopstream.logs.read;

import dev.hopstream.logs.copies.InitialEnd;
import dev.hopstream.logs.copies.SlicesEnd;
import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordReader.Place;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Flaw;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.Dictionary;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a log finds: how much of it is whole, and where to start reading. The pass checks every record's
 * checksums and place. It sees the file as long as it was at the start, so a writer may go on appending.
 */
public final class LogSummary {
    private static final String REPAIR = "'log repair DAMAGED NEW' keeps all that can be proved right";
    private static final int FLAWED_KEPT = 100;

    private final String name;
    private final long fileBytes;

    /** The end of the last whole graph, batch or record between them. */
    private Place wholeEnd = Place.FIRST;

    private Place graphPlace = Place.FIRST;
    private Position graphPosition = Position.START;
    private Position end = Position.START;
    private @Nullable RecordType unfinished = RecordType.INITIAL_EDGES;
    private @Nullable Damage damage;
    private final Deque<FlawedBatch> flawed = new ArrayDeque<>();
    private long flawedCount;
    private @Nullable Flaw flaw;
    private Version version = Version.FIRST;
    private Origin origin = Origin.USUAL;
    private @Nullable LoggedNames names;
    private boolean stoppedEarly;
    private long initialEdges;
    private long initialBytes;
    private long adds;
    private long others;
    private long lastBatchOperations;
    private long snapshots;
    private long slicesAfter = -1;
    private Place firstSlice = Place.FIRST;
    private long snapshotBytes;
    private long lastGraphEnd;
    private long firstArrivalMicros;
    private long lastArrivalMicros;

    /**
     * @param mayStartAt which snapshots the reader may start from; it gets the last of them
     * @param mayStopAt where the reader will have had enough, so that nothing beyond need be checked
     */
    public LogSummary(
            FileChannel file,
            String name,
            Predicate<Position> mayStartAt,
            Predicate<Position> mayStopAt,
            Progress progress)
            throws IOException {
        this.name = name;
        fileBytes = file.size();
        long contentEnd = LogFormat.withoutTailOfZeros(file, fileBytes);
        try {
            version = LogFormat.checkFileHeader(file, name, contentEnd);
            names = version.hasNames() ? new LoggedNames(version) : null;
            RecordReader record = new RecordReader(file, Place.FIRST, contentEnd);
            while (!stoppedEarly && record.next()) {
                take(record, mayStartAt);
                if (unfinished == null) {
                    wholeEnd = record.nextPlace();
                    if (names != null) {
                        names.commit();
                    }
                    stoppedEarly = mayStopAt.test(end);
                    progress.update("checking the log", wholeEnd.offset(), fileBytes);
                }
            }
        } catch (Damage found) {
            damage = found;
        }
        if (unfinished == RecordType.INITIAL_EDGES) {
            throw damage != null
                    ? new BadInputException(describe(damage) + ", before the initial graph is whole; " + REPAIR)
                    : new NoGraphException(name);
        }
    }

    /** The place after the last whole batch. */
    public Position end() {
        return end;
    }

    public Version version() {
        return version;
    }

    public Origin origin() {
        return origin;
    }

    /** Empty if its vertices are plain ids. */
    public Optional<Dictionary> dictionary() {
        return Optional.ofNullable(names).map(logged -> logged.dictionary);
    }

    public long fileBytes() {
        return fileBytes;
    }

    public long initialEdges() {
        return initialEdges;
    }

    /** Where the initial graph ends. */
    public long initialBytes() {
        return initialBytes;
    }

    /** How many batches are in this file, and not in earlier ones. */
    public long ownBatches() {
        return end.batches() - origin.start().batches();
    }

    public long lastBatchOperations() {
        return lastBatchOperations;
    }

    public long adds() {
        return adds;
    }

    public long deletes() {
        return end.operations() - end.queries() - adds - others;
    }

    public long others() {
        return others;
    }

    public long snapshots() {
        return snapshots;
    }

    public long snapshotBytes() {
        return snapshotBytes;
    }

    /** Meaningful only if there is a batch, as is {@link #lastArrival}. */
    public Instant firstArrival() {
        return Instant.EPOCH.plus(firstArrivalMicros, ChronoUnit.MICROS);
    }

    public Instant lastArrival() {
        return Instant.EPOCH.plus(lastArrivalMicros, ChronoUnit.MICROS);
    }

    /** The latest hundred. */
    public List<FlawedBatch> flawedBatches() {
        return List.copyOf(flawed);
    }

    public long flawedCount() {
        return flawedCount;
    }

    /** The last batch, if it is not whole. */
    public Optional<FlawedBatch> flawedLastBatch() {
        return Optional.ofNullable(flawed.peekLast()).filter(batch -> batch.number() == end.batches());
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
                                + " unfinished; the log is whole up to batch " + end.batches());
    }

    public void requireUndamaged() throws BadInputException {
        if (damage != null) {
            throw explain(damage, end.batches());
        }
    }

    BadInputException explain(Damage found, long lastGoodBatch) {
        return new BadInputException(describe(found) + "; the last good batch is " + lastGoodBatch + ", and "
                + (lastGoodBatch == origin.start().batches()
                        ? "'log dump' still gives"
                        : "'replay --to-batch " + lastGoodBatch + "' and 'log dump' still give")
                + " what lies before the damage; " + REPAIR);
    }

    public Place wholeEnd() {
        return wholeEnd;
    }

    Place graphPlace() {
        return graphPlace;
    }

    Position graphPosition() {
        return graphPosition;
    }

    public long bytesSinceGraph() {
        return wholeEnd.offset() - lastGraphEnd;
    }

    private void take(RecordReader record, Predicate<Position> mayStartAt) throws Damage {
        switch (record.type()) {
            case INITIAL_EDGES, INITIAL_CHANGES -> requireInInitialGraph(record);
            case ORIGIN -> {
                requireInInitialGraph(record);
                origin = Origin.read(record);
            }
            case OPERATIONS, SNAPSHOT_EDGES -> enter(record, record.type());
            case INITIAL_END -> {
                requireInInitialGraph(record);
                initialEdges = InitialEnd.read(record).edges();
                initialBytes = record.nextPlace().offset();
                end = origin.start();
                graphPosition = end;
                adds = origin.adds();
                others = origin.others();
                endGraph(record);
            }
            case BATCH_END -> {
                enter(record, RecordType.OPERATIONS);
                endBatch(record);
            }
            case SNAPSHOT_END -> {
                enter(record, RecordType.SNAPSHOT_EDGES);
                if (mayStartAt.test(end)) {
                    graphPlace = wholeEnd;
                    graphPosition = end;
                }
                snapshots++;
                snapshotBytes += record.nextPlace().offset() - wholeEnd.offset();
                endGraph(record);
            }
            case SLICE -> slice(record, record.number());
            case SLICES_END -> endSlices(record, mayStartAt);
            case NAMES, UNKNOWN_NAMES -> takeNames(record);
            case NOT_WHOLE -> {
                enter(record, RecordType.OPERATIONS);
                flaw = Flaw.read(record);
            }
            case STATE -> {
                record.require(
                        version.since().isAtLeast(Release.V0_4)
                                && (unfinished == null || unfinished == RecordType.INITIAL_EDGES),
                        "a record is out of place");
                snapshotBytes += unfinished == null
                        ? record.nextPlace().offset() - record.place().offset()
                        : 0;
            }
            case TIMINGS, UNKNOWN_OPTIONAL -> {}
        }
    }

    private void takeNames(RecordReader record) throws Damage {
        if (names == null) {
            throw record.damage("a record has a required type that this format version lacks");
        }
        if (record.type() == RecordType.NAMES && !names.read(record)) {
            snapshotBytes += record.nextPlace().offset() - record.place().offset();
        } else if (unfinished != RecordType.INITIAL_EDGES) {
            enter(record, RecordType.OPERATIONS);
        }
    }

    private void slice(RecordReader record, long after) throws Damage {
        record.require(
                unfinished == null && (after == slicesAfter || after == end.batches()), "a record is out of place");
        if (after != slicesAfter) {
            slicesAfter = after;
            firstSlice = record.place();
        }
        snapshotBytes += record.nextPlace().offset() - record.place().offset();
    }

    private void endSlices(RecordReader record, Predicate<Position> mayStartAt) throws Damage {
        slice(record, SlicesEnd.read(record).after());
        if (mayStartAt.test(end)) {
            graphPlace = firstSlice;
            graphPosition = end;
        }
        snapshots++;
        endGraph(record);
    }

    private void requireInInitialGraph(RecordReader record) throws Damage {
        record.require(unfinished == RecordType.INITIAL_EDGES, "a record is out of place");
    }

    private void enter(RecordReader record, RecordType run) throws Damage {
        record.require(unfinished == null || unfinished == run, "a record is out of place");
        unfinished = run;
    }

    private void endGraph(RecordReader record) {
        lastGraphEnd = record.nextPlace().offset();
        unfinished = null;
    }

    private void endBatch(RecordReader record) throws Damage {
        BatchEnd batch = BatchEnd.read(record);
        record.require(batch.number() == end.batches() + 1, "a batch is missing or repeated");
        firstArrivalMicros = ownBatches() == 0 ? batch.arrivalMicros() : firstArrivalMicros;
        lastArrivalMicros = batch.arrivalMicros();
        if (flaw != null) {
            flawed.add(new FlawedBatch(batch.number(), batch.operations(), flaw));
            flaw = null;
            if (++flawedCount > FLAWED_KEPT) {
                flawed.remove();
            }
        }
        lastBatchOperations = batch.operations();
        adds += batch.adds();
        others += batch.others();
        end = end.afterBatch(batch.operations(), batch.queries());
        unfinished = null;
    }

    private String describe(Damage found) {
        return name + ": damaged at byte " + found.offset + " (" + found.getMessage() + ")";
    }
}

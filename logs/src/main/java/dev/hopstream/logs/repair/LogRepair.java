package dev.hopstream.logs.repair;

import dev.hopstream.logs.copies.GraphCopy;
import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Flaw;
import dev.hopstream.logs.payloads.Names;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.logs.payloads.Timings;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads every sound record of a damaged log, and keeps what they prove. It never needs to know what a damaged record
 * was: a batch is proved by its number and its counts, which its timings repeat, and a graph by its count of edges.
 */
public final class LogRepair {
    public record Range(long first, long last) {}

    /**
     * What a repair came to.
     *
     * @param batches how many the new log holds, placeholders included
     * @param lost the batches that have placeholders, and then any that are gone from the end
     * @param mayLackMore the old log ends in damage, which may hide further batches
     * @param mayLackOrigin whether it was symmetric, its window, and at which batch it began, may be lost
     * @param mayLackState what an earlier repair's lost batches did to the times and the watches may be lost
     */
    public record Outcome(
            boolean hasGraph,
            long damagedPlaces,
            long batches,
            List<Range> lost,
            boolean lostInitialGraph,
            boolean mayLackMore,
            boolean mayLackOrigin,
            boolean mayLackState) {}

    /** No batch matches it. */
    private static final long UNKNOWN_COUNT = -1;

    private static final Set<RecordType> FOLLOWS_GRAPH = Set.of(
            RecordType.OPERATIONS,
            RecordType.UNKNOWN_NAMES,
            RecordType.NOT_WHOLE,
            RecordType.BATCH_END,
            RecordType.TIMINGS);

    private final RecordReader record;
    private final RepairedLog repaired;
    private final long size;
    private final boolean mayLackOrigin;
    private final Operations operations = new Operations();

    /** Null once the initial graph is over. */
    private @Nullable GraphCopy initial;

    private int soundRecords;
    private int lastSoundNumber = -1;

    /** How many records have been lost since the end of batch {@code lastSeen}. */
    private long lostRecords;

    private HeldBatch open = new HeldBatch();
    private HeldBatch previous = open;
    /** A snapshot in one piece. */
    private GraphCopy snapshot;

    /** A whole snapshot whose place is not known until the next batch gives its number. */
    private @Nullable GraphCopy unplaced;

    /** A sliced snapshot, for as long as every batch since it began has been whole. */
    private @Nullable GraphCopy sliced;

    private long lastSeen;
    private long lastArrivalMicros;
    private long damagedPlaces;
    private boolean lostInitialGraph = true;

    /** Whether damage lies between the end of batch {@code lastSeen} and here. */
    private boolean afterDamage;

    /** Whether damage lies just before the current record. */
    private boolean followsDamage;

    private LogRepair(FileChannel damaged, WritableByteChannel into, @Nullable Version declared) throws IOException {
        size = LogFormat.withoutTailOfZeros(damaged, damaged.size());
        record = new RecordReader(damaged, RecordReader.Place.FIRST, size);
        Survey survey = new Survey(new RecordReader(damaged, RecordReader.Place.FIRST, size), declared);
        mayLackOrigin = survey.mayLackOrigin;
        repaired = new RepairedLog(into, survey);
        lastSeen = repaired.batchesBefore();
        initial = repaired.newCopy();
        snapshot = repaired.newCopy();
    }

    /** The name stands for the damaged file in messages. */
    public static Outcome run(FileChannel damaged, String name, WritableByteChannel into, Progress progress)
            throws IOException {
        LogRepair repair;
        try {
            repair = new LogRepair(damaged, into, LogFormat.checkFileHeader(damaged, name, damaged.size()));
        } catch (Damage inTheHeader) {
            repair = new LogRepair(damaged, into, null);
            repair.damagedPlaces++;
        }
        while (repair.step()) {
            progress.update("repairing the log", repair.record.nextPlace().offset(), repair.size);
        }
        return repair.finish();
    }

    private boolean step() throws IOException {
        try {
            if (!record.next()) {
                return false;
            }
        } catch (Damage damage) {
            noteDamage();
            if (!record.nextSound()) {
                return false;
            }
        }
        lostRecords += Math.max(0, record.place().number() - lastSoundNumber - 1);
        try {
            take();
            lastSoundNumber = record.place().number();
            soundRecords++;
            followsDamage = false;
        } catch (Damage inThePayload) {
            noteDamage();
        }
        return true;
    }

    private void noteDamage() {
        operations.forgetPath();
        repaired.noteDamage();
        damagedPlaces++;
        afterDamage = true;
        followsDamage = true;
        unplaced = null;
    }

    private void take() throws IOException {
        if (initial != null && FOLLOWS_GRAPH.contains(record.type())) {
            // Its end record came before this one. If only one record is missing, that is the one, and no edge is.
            endInitialGraph(initial, record.place().number() == soundRecords + 1);
        }
        switch (record.type()) {
            case INITIAL_EDGES, INITIAL_CHANGES -> {
                if (initial != null) {
                    initial.take(record);
                }
            }
            case STATE -> {
                if (initial != null) {
                    initial.take(record);
                } else if (sliced != null) {
                    sliced.take(record);
                }
            }
            case INITIAL_END -> {
                if (initial != null) {
                    endInitialGraph(initial, initial.isEndedBy(record));
                }
            }
            case OPERATIONS -> operations.read(record, repaired.isWeighted(), open);
            case NOT_WHOLE -> open.flaw = Flaw.read(record);
            case BATCH_END -> {
                // That is where a mark would have stood.
                open.flaw = (followsDamage && open.flaw == null) ? Flaw.DOUBTFUL : open.flaw;
                endBatch(BatchEnd.read(record));
            }
            case TIMINGS -> takeTimings(Timings.read(record));
            case SNAPSHOT_EDGES -> snapshot.take(record);
            case SNAPSHOT_END -> endSnapshot();
            case SLICE -> takeSlice(record.number());
            case SLICES_END -> endSlices();
            case UNKNOWN_NAMES ->
                Names.read(record, (number, name) -> {
                    if (number == open.unknownNames.size()) {
                        open.unknownNames.findOrAdd(name);
                    }
                });
            // The survey has taken it. Reading it again counts any damage.
            case ORIGIN -> Origin.read(record);
            case NAMES, UNKNOWN_OPTIONAL -> {}
        }
    }

    private void endInitialGraph(GraphCopy graph, boolean isWhole) throws IOException {
        if (isWhole && !repaired.hasGraph() && repaired.canName(graph)) {
            repaired.begin(graph.state());
            lostInitialGraph = false;
            afterDamage = false;
            followsDamage = false;
            lostRecords = 0;
        }
        initial = null;
    }

    private void endBatch(BatchEnd end) throws IOException {
        // Each batch takes a record, so no writer gave a number beyond both their count and the file's size.
        record.require(
                end.number() - repaired.batchesBefore()
                        <= Math.max(size, Integer.toUnsignedLong(record.place().number())),
                "a batch's number is too large");
        if (unplaced != null) {
            adopt(unplaced, end.number() - 1);
        }
        if (repaired.hasGraph()
                && end.number() == repaired.batches() + 1
                && open.matches(end)
                && repaired.canName(open)) {
            repaired.append(open, end.arrivalMicros());
        }
        if (sliced != null && end.number() == lastSeen + 1 && open.matches(end)) {
            open.sendTo(sliced);
        } else {
            sliced = null;
        }
        lastSeen = end.number();
        lostRecords = 0;
        lastArrivalMicros = end.arrivalMicros();
        afterDamage = false;

        previous = open;
        open = new HeldBatch();
        snapshot = repaired.newCopy();
    }

    private void takeTimings(BatchProfile timings) throws IOException {
        if (timings.batch() > lastSeen) {
            // Any snapshot that has been read since the damage came after this batch.
            GraphCopy after = unplaced;
            unplaced = null;
            // Timings do not count the others, so all of those are known to be here only if the batch's end alone is
            // lost.
            boolean mayLackOthers = repaired.mayHaveState() && lostRecords > 1;
            endBatch(new BatchEnd(
                    timings.batch(),
                    timings.startNanos() / 1000,
                    timings.queries(),
                    timings.adds(),
                    timings.deletes(),
                    mayLackOthers ? UNKNOWN_COUNT : open.end(0, 0).others()));
            if (after != null) {
                adopt(after, lastSeen);
            }
        }
        if (timings.batch() == repaired.batches()
                && repaired.lost().stream().noneMatch(range -> range.last() == timings.batch())) {
            repaired.append(timings, previous);
        }
        afterDamage = false;
    }

    private void endSnapshot() throws IOException {
        if (snapshot.isEndedBy(record)) {
            if (afterDamage) {
                unplaced = snapshot;
            } else {
                adopt(snapshot, lastSeen);
            }
        }
        snapshot = repaired.newCopy();
    }

    private void takeSlice(long after) throws IOException {
        if (after == lastSeen && (sliced == null || !sliced.beganAfter(after))) {
            sliced = repaired.newSlicedCopy(after);
        }
        if (sliced != null && sliced.beganAfter(after)) {
            sliced.take(record);
        }
    }

    private void endSlices() throws IOException {
        // After damage, a batch whose updates the snapshot needs may be missing.
        if (sliced != null && sliced.isEndedBy(record) && !afterDamage) {
            adopt(sliced, lastSeen);
        }
        sliced = null;
    }

    private void adopt(GraphCopy copy, long batch) throws IOException {
        unplaced = null;
        if (batch > repaired.batches() && repaired.canName(copy)) {
            repaired.bridgeTo(batch, copy, lastArrivalMicros);
        } else if (batch == repaired.batches() && repaired.canName(copy)) {
            repaired.restoreState(copy);
        }
    }

    private Outcome finish() throws IOException {
        repaired.finish();
        List<Range> lost = new ArrayList<>(repaired.lost());
        long last = lastSeen + (afterDamage && !open.isEmpty() ? 1 : 0);
        if (last > repaired.batches()) {
            lost.add(new Range(repaired.batches() + 1, last));
        }
        return new Outcome(
                repaired.hasGraph(),
                damagedPlaces,
                repaired.batches(),
                lost,
                lostInitialGraph,
                afterDamage,
                mayLackOrigin,
                repaired.mayLackState());
    }
}

package dev.hopstream.logs.repair;

import dev.hopstream.logs.copies.EdgeRuns;
import dev.hopstream.logs.copies.InitialEnd;
import dev.hopstream.logs.copies.InitialRecords;
import dev.hopstream.logs.copies.SlicedGraph;
import dev.hopstream.logs.copies.SlicesEnd;
import dev.hopstream.logs.copies.StateRecords;
import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Flaw;
import dev.hopstream.logs.payloads.Names;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.logs.payloads.Timings;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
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
    private @Nullable InitialRecords initial;

    private int soundRecords;
    private int lastSoundNumber = -1;

    /** How many records have been lost since the end of batch {@code lastSeen}. */
    private long lostRecords;

    private HeldBatch open = new HeldBatch();
    private HeldBatch previous = open;
    private LongSet snapshot = new LongOpenHashSet();

    /** A whole snapshot whose place is not known until the next batch gives its number. */
    private @Nullable LongSet unplaced;

    /** A sliced snapshot, for as long as every batch since it began has been whole. */
    private @Nullable SlicedGraph sliced;

    /** What has been read of the state of that snapshot. */
    private StateRecords state;

    private long lastSeen;
    private long lastArrivalMicros;
    private long damagedPlaces;
    private boolean lostInitialGraph = true;
    private boolean lacksNames;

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
        initial = new InitialRecords(repaired.newState());
        state = repaired.newState();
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
                } else {
                    state.take(record);
                }
            }
            case INITIAL_END -> {
                if (initial != null) {
                    endInitialGraph(initial, initial.hasAllOf(InitialEnd.read(record)));
                }
            }
            case OPERATIONS -> operations.read(record, open);
            case NOT_WHOLE -> open.flaw = Flaw.read(record);
            case BATCH_END -> {
                // That is where a mark would have stood.
                open.flaw = (followsDamage && open.flaw == null) ? Flaw.DOUBTFUL : open.flaw;
                endBatch(BatchEnd.read(record));
            }
            case TIMINGS -> takeTimings(Timings.read(record));
            case SNAPSHOT_EDGES -> EdgeRuns.read(record, (from, to) -> snapshot.add(IdPairs.of(from, to)));
            case SNAPSHOT_END -> endSnapshot(record.number());
            case SLICE -> takeSlice(record.number());
            case SLICES_END -> endSlices(SlicesEnd.read(record));
            case UNKNOWN_NAMES ->
                Names.read(record, (number, name) -> {
                    if (number == open.unknownNames.size()) {
                        open.unknownNames.findOrAdd(name);
                    }
                });
            case NAMES, ORIGIN, UNKNOWN_OPTIONAL -> {}
        }
    }

    private void endInitialGraph(InitialRecords graph, boolean isWhole) throws IOException {
        EdgeList edges = new EdgeList();
        graph.sendTo((from, to) -> {
            if (repaired.canName(IdPairs.of(from, to))) {
                edges.edge(from, to);
            } else {
                lacksNames = true;
            }
        });
        if (isWhole && !lacksNames && !repaired.hasGraph()) {
            repaired.begin(edges, graph.state());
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
        state = state.entries() == 0 ? state : repaired.newState();
        previous = open;
        open = new HeldBatch();
        snapshot = new LongOpenHashSet();
    }

    private void takeTimings(BatchProfile timings) throws IOException {
        if (timings.batch() > lastSeen) {
            // Any snapshot that has been read since the damage came after this batch.
            LongSet after = unplaced;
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

    private void endSnapshot(long edges) throws IOException {
        if (snapshot.size() == edges) {
            if (afterDamage) {
                unplaced = snapshot;
            } else {
                adopt(snapshot, lastSeen);
            }
        }
        snapshot = new LongOpenHashSet();
    }

    private void takeSlice(long after) throws IOException {
        if (after == lastSeen && (sliced == null || sliced.after() != after)) {
            sliced = new SlicedGraph(after);
        }
        if (sliced != null && sliced.after() == after) {
            sliced.readSlice(record);
        }
    }

    private void endSlices(SlicesEnd end) throws IOException {
        // After damage, a batch whose updates the snapshot needs may be missing.
        if (sliced != null && sliced.hasEverySlice(end) && !afterDamage) {
            LongSet edges = new LongOpenHashSet();
            sliced.sendTo((from, to) -> edges.add(IdPairs.of(from, to)));
            adopt(edges, lastSeen);
        }
        sliced = null;
    }

    private void adopt(LongSet edges, long batch) throws IOException {
        unplaced = null;
        if (batch > repaired.batches() && edges.longStream().allMatch(repaired::canName)) {
            repaired.bridgeTo(batch, edges, state.state(), lastArrivalMicros);
        } else if (batch == repaired.batches() && edges.longStream().allMatch(repaired::canName)) {
            repaired.restoreState(edges, state.state());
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

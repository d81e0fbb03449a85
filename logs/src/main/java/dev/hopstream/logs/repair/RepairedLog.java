package dev.hopstream.logs.repair;

import dev.hopstream.logs.copies.EdgeRuns;
import dev.hopstream.logs.copies.GraphCopy;
import dev.hopstream.logs.copies.SlicesEnd;
import dev.hopstream.logs.copies.StateRecords;
import dev.hopstream.logs.copies.UpdatedEdges;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Flaw;
import dev.hopstream.logs.payloads.Names;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.logs.payloads.Timings;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.solver.edges.IdPairs;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The log that a repair writes. Every batch keeps its number, so a client's count still holds: a lost batch has an
 * empty placeholder, and the last placeholder before a snapshot has the adds and deletes that lead to that snapshot.
 */
final class RepairedLog {
    private final RecordWriter records;
    private final List<LogRepair.Range> lost = new ArrayList<>();
    private final UpdatedEdges edges = new UpdatedEdges();
    private final @Nullable NameTable knownNames;
    private final Origin origin;
    private final boolean mayHaveState;
    private final long batchesBefore;
    private boolean hasGraph;

    /** Whether a batch that is a placeholder, or may be one, has had no snapshot since. */
    private boolean awaitsSnapshot;

    private boolean mayLackState;
    private long batches;
    private long queries;
    private long queriesBeforeLast;
    private long arrivalMicros;

    /** Any known names all go in at the start. */
    RepairedLog(WritableByteChannel file, Survey survey) throws IOException {
        knownNames = survey.version().hasNames() ? survey.knownNames : null;
        RecordWriter.writeFully(file, LogFormat.fileHeader(survey.version()));
        records = new RecordWriter(file, 0);
        survey.origin.writeIfUnusual(records);
        batches = survey.origin.start().batches();
        queries = survey.origin.start().queries();
        batchesBefore = batches;
        origin = survey.origin;
        mayHaveState = survey.version().since().isAtLeast(Release.V0_4);
        if (knownNames != null) {
            Names.write(records, RecordType.NAMES, knownNames, 0);
        }
    }

    boolean canName(HeldBatch batch) {
        return knownNames == null || batch.isNamedBy(knownNames);
    }

    boolean canName(GraphCopy copy) {
        boolean[] allNamed = {true};
        copy.edges().forEach((from, to) -> allNamed[0] &= hasName(from) && hasName(to));
        return allNamed[0];
    }

    GraphCopy newCopy() {
        return GraphCopy.inOnePiece(origin, this::hasName);
    }

    GraphCopy newSlicedCopy(long after) {
        return GraphCopy.inSlices(origin, this::hasName, after);
    }

    /** Whether its version allows a window and watches. */
    boolean mayHaveState() {
        return mayHaveState;
    }

    /** Whether damage may have taken the snapshot after a placeholder, and no later one has made up for it. */
    boolean mayLackState() {
        return mayLackState;
    }

    void noteDamage() {
        mayLackState |= awaitsSnapshot;
    }

    boolean hasGraph() {
        return hasGraph;
    }

    /** How many batches are in earlier files. */
    long batchesBefore() {
        return batchesBefore;
    }

    long batches() {
        return batches;
    }

    List<LogRepair.Range> lost() {
        return lost;
    }

    void begin(State state) throws IOException {
        EdgeRuns.writeInitial(records, state);
        state.edges().forEach(edges::baseEdge);
        hasGraph = true;
    }

    void append(HeldBatch batch, long arrival) throws IOException {
        Names.write(records, RecordType.UNKNOWN_NAMES, batch.unknownNames, 0);
        batch.sendTo(logged -> Operations.write(records, logged));
        if (batch.flaw != null) {
            batch.flaw.write(records);
        }
        awaitsSnapshot |= mayHaveState && batch.flaw != null && batch.flaw.mayBePlaceholder();
        BatchEnd end = batch.end(++batches, arrival);
        end.write(records);
        batch.sendTo(logged -> edges.apply(
                logged.operation().effect(), logged.line().from(), logged.line().to()));
        edges.forgetDeletedIfMany();
        queriesBeforeLast = queries;
        queries += end.queries();
        arrivalMicros = arrival;
    }

    /** Keeps the timings of the last batch. They name its costliest query by a number that lost queries would change. */
    void append(BatchProfile timings, HeldBatch batch) throws IOException {
        BatchProfile.Query query = timings.costliest();
        long number =
                query.number() == 0 || lost.isEmpty() ? query.number() : queriesBeforeLast + batch.numberOf(query);
        Timings.write(records, timings.withCostliest(query.numbered(number)));
    }

    /** Makes up for the batches up to this one, after which the graph is known to have been this copy. */
    void bridgeTo(long batch, GraphCopy copy, long arrival) throws IOException {
        if (!hasGraph) {
            begin(newCopy().state());
        }
        lost.add(new LogRepair.Range(batches + 1, batch));
        long placeholderArrival = batches == batchesBefore ? arrival : arrivalMicros;
        while (batches < batch) {
            HeldBatch placeholder = new HeldBatch();
            placeholder.flaw = Flaw.LOST;
            if (batches == batch - 1) {
                long[] present = edges.list().sortedPairs();
                long[] snapshot = copy.edges().sortedPairs();
                appendMissing(placeholder, Operation.DELETE, present, snapshot);
                appendMissing(placeholder, Operation.ADD, snapshot, present);
            }
            append(placeholder, batches == batch - 1 ? Math.max(arrival, placeholderArrival) : placeholderArrival);
        }
        restoreState(copy);
    }

    /**
     * Takes the graph and the state that followed the last batch, and writes them if a placeholder, from this repair or an earlier one, has had no
     * snapshot since. No placeholder can give edges their times, or watches their answers, so a resumed run must start from here.
     */
    void restoreState(GraphCopy copy) throws IOException {
        if (awaitsSnapshot) {
            awaitsSnapshot = false;
            mayLackState = false;
            EdgeRuns slices = EdgeRuns.ofSlices(records, batches);
            slices.write(sink -> {
                copy.edges().forEach(sink);
                return true;
            });
            StateRecords.write(records, copy.state());
            slices.end(SlicesEnd.UNCOUNTED).write(records);
        }
    }

    void finish() throws IOException {
        records.flush();
    }

    private boolean hasName(int id) {
        return knownNames == null || knownNames.has(id);
    }

    /** Both are sorted. */
    private static void appendMissing(HeldBatch batch, Operation operation, long[] these, long[] from) {
        for (long edge : these) {
            if (Arrays.binarySearch(from, edge) < 0) {
                batch.operation(new LoggedOperation(new Line(operation, IdPairs.from(edge), IdPairs.to(edge)), 0));
            }
        }
    }
}

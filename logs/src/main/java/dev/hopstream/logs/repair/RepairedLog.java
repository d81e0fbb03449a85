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
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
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
    private final UpdatedEdges edges;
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
        edges = new UpdatedEdges(origin.isWeighted());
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

    boolean isWeighted() {
        return origin.isWeighted();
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
        state.edges().forEach(edges.base());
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
        batch.sendTo(logged -> edges.apply(logged.line()));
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
                appendDifference(placeholder, edges.list(), copy.edges());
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

    /** The deletes, and then the adds, that turn the present edges into the wanted ones. An edge whose weight differs is added again. */
    private static void appendDifference(HeldBatch batch, EdgeList present, EdgeList wanted) {
        long[] presentPairs = present.sortedPairs();
        long[] wantedPairs = wanted.sortedPairs();
        for (long edge : presentPairs) {
            if (Arrays.binarySearch(wantedPairs, edge) < 0) {
                batch.operation(update(Operation.DELETE, edge, Weights.NONE));
            }
        }
        Long2IntMap presentWeights = weightsOf(present);
        Long2IntMap wantedWeights = weightsOf(wanted);
        for (long edge : wantedPairs) {
            int weight = wantedWeights.get(edge);
            if (Arrays.binarySearch(presentPairs, edge) < 0 || weight != presentWeights.get(edge)) {
                batch.operation(update(Operation.ADD, edge, weight));
            }
        }
    }

    /** Of repeated edges the lightest counts. It gives {@link Weights#NONE} for any edge that has no weight. */
    private static Long2IntMap weightsOf(EdgeList list) {
        Long2IntMap weights = new Long2IntOpenHashMap(list.isWeighted() ? list.size() : 0);
        weights.defaultReturnValue(Weights.NONE);
        if (list.isWeighted()) {
            list.forEach(WeightedEdgeSink.of((from, to, weight) -> {
                long edge = IdPairs.of(from, to);
                weights.put(edge, Math.min(weight, weights.getOrDefault(edge, weight)));
            }));
        }
        return weights;
    }

    private static LoggedOperation update(Operation operation, long edge, int weight) {
        return new LoggedOperation(new Line(operation, IdPairs.from(edge), IdPairs.to(edge)).weighing(weight), 0);
    }
}

package dev.hopstream.logs.write;

import dev.hopstream.logs.copies.EdgeRuns;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Flaw;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.logs.payloads.Timings;
import dev.hopstream.logs.read.LogSummary;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns a run into records. It belongs to the pipeline's owner. */
final class LogJournal implements Journal {
    /** The header of its file, whose version must allow all that is written. */
    @FunctionalInterface
    interface Header {
        void require(Release release) throws IOException;
    }

    /** A history shorter than this is quicker to replay than it is worth a snapshot. */
    static final long LEAST_SNAPSHOT_GAP = 1 << 18;

    static final Flushable NO_FORCE = () -> {};

    private final RecordWriter records;
    private final Flushable force;
    private final Flushable emptyWrite;
    private final Snapshots snapshots;
    private final long[] counts = BatchEnd.newCounts();
    private @Nullable NameRecords names;

    Header header = release -> {};

    /** A log without queries keeps none, since they number and count what it lacks. */
    boolean keepsTimings = true;

    private State state = State.of(new EdgeList(), null);
    private boolean hasGraph;

    /** What a file would start from if it began now. */
    private Origin end = Origin.USUAL;

    private BatchEnd lastBatch = new BatchEnd(0, 0, 0, 0, 0);
    private long wholeBytes;

    /**
     * @param force is called once a batch has been handed to the operating system
     * @param emptyWrite takes every step of a write and adds nothing to the file, so that the warm-up gets those compiled
     */
    LogJournal(RecordWriter records, Flushable force, Flushable emptyWrite, long leastSnapshotGap) {
        this.records = records;
        this.force = force;
        this.emptyWrite = emptyWrite;
        snapshots = new Snapshots(records, release -> header.require(release), leastSnapshotGap);
    }

    boolean hasGraph() {
        return hasGraph;
    }

    /** How many of the last bytes belong to a batch that has not ended. */
    long openBytes() {
        return records.totalBytes() - wholeBytes;
    }

    Origin end() {
        return end;
    }

    BatchEnd lastBatch() {
        return lastBatch;
    }

    void useNames(NameRecords nameRecords) {
        names = nameRecords;
        snapshots.names = names;
    }

    /** It keeps this with each copy of the graph. */
    void useState(State stream) {
        state = stream;
    }

    State state() {
        return state;
    }

    /** The state is that at the end of the log. */
    void continueAfter(LogSummary summary, State resumed) {
        Dictionary dictionary = resumed.dictionary();
        if (dictionary != null) {
            useNames(new NameRecords(records, dictionary.knownNames(), dictionary.unknownNames()).allLogged());
        }
        state = resumed;
        hasGraph = true;
        end = summary.batches().end();
        snapshots.lastGraphEnd = -summary.bytesSinceGraph();
        resumed.edges().forEach((from, to) -> snapshots.idBits |= from | to);
    }

    /** A roll makes any snapshot in progress needless. */
    void abandonSnapshot() {
        snapshots.abandon();
    }

    void initialGraph(Origin origin) throws IOException {
        origin.writeIfUnusual(records);
        if (names != null) {
            names.catchUp();
        }
        afterInitialGraph(origin, EdgeRuns.writeInitial(records, state), 0);
    }

    /** Takes over once the initial graph's records are written. The graph had then had this many changes. */
    void afterInitialGraph(Origin origin, int idBits, long changes) throws IOException {
        end = origin;
        snapshots.idBits = idBits;
        snapshots.changesAtLastGraph = changes;
        records.flush();
        snapshots.lastGraphEnd = records.totalBytes();
        force.flush();
        hasGraph = true;
        wholeBytes = records.totalBytes();
    }

    @Override
    public void operation(Operation operation, int from, int to, int answer) throws IOException {
        if (names != null) {
            names.catchUp();
        }
        Operations.write(records, operation, from, to, answer);
        snapshots.idBits |= from | to;
        counts[operation.code()]++;
    }

    @Override
    public void operations(OperationBlock block, int[] answers) throws IOException {
        if (block.size == 0) {
            return;
        }
        if (names != null) {
            names.catchUp();
        }
        Operations.write(records, block, answers);
        int idBits = 0;
        // A field of eight bits for each kind, since adding to one cell of an array would wait for the addition before.
        int packedCounts = 0;
        for (int i = 0; i < block.size; i++) {
            idBits |= block.ids[2 * i] | block.ids[2 * i + 1];
            packedCounts += 1 << (Byte.SIZE * block.kinds[i]);
        }
        snapshots.idBits |= idBits;
        for (int kind = 0; kind < counts.length; kind++) {
            counts[kind] += (packedCounts >>> (Byte.SIZE * kind)) & 0xFF;
        }
    }

    @Override
    public void operation(LoggedOperation logged) throws IOException {
        header.require(logged.since());
        if (names != null) {
            names.catchUp();
        }
        Operations.write(records, logged);
        snapshots.idBits |= logged.line().from() | logged.line().to();
        BatchEnd.count(counts, logged.operation());
    }

    @Override
    public void markUnfinished(Unfinished why) throws IOException {
        Flaw.of(why).write(records);
    }

    @Override
    public boolean endBatch(long arrivalNanos) throws IOException {
        lastBatch = BatchEnd.of(end.start().batches() + 1, arrivalNanos / 1000, counts);
        lastBatch.write(records);
        end = end.after(lastBatch);
        Arrays.fill(counts, 0);
        if (names != null) {
            names.endBatch();
        }
        markWhole();
        return true;
    }

    @Override
    public boolean continueSnapshot(Graph graph) throws IOException {
        boolean wrote = snapshots.advance(graph, state, lastBatch);
        markWhole();
        return wrote;
    }

    @Override
    public void finish(Graph graph) throws IOException {
        snapshots.finish(graph);
        markWhole();
    }

    @Override
    public void flush() throws IOException {
        records.flush();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // NO_FORCE is known by its identity.
    public boolean sync() throws IOException {
        force.flush();
        return force != NO_FORCE;
    }

    /** Leaves the record for the next write, which saves a system call for each batch. */
    @Override
    public void profile(BatchProfile profile) throws IOException {
        if (keepsTimings) {
            Timings.write(records, profile);
            markWhole();
        }
    }

    @Override
    public Journal forWarmUp() {
        RecordWriter nowhere = new RecordWriter(Channels.newChannel(OutputStream.nullOutputStream()), 0);
        return new LogJournal(nowhere, emptyWrite, emptyWrite, LEAST_SNAPSHOT_GAP);
    }

    private void markWhole() {
        records.end();
        wholeBytes = records.totalBytes();
    }
}

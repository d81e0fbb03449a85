package dev.hopstream.logs.read;

import dev.hopstream.logs.copies.EdgeRuns;
import dev.hopstream.logs.copies.GraphCopy;
import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Names;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.logs.payloads.Timings;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads the whole batches of a log, from its initial graph or from a snapshot. It takes no lock and writes nothing. */
public final class LogReader implements Workload, Closeable {

    private final FileChannel file;
    private final LogSummary summary;
    private final RecordReader record;
    private final Progress progress;
    private final long[] counts = BatchEnd.newCounts();
    private final Operations operations = new Operations();
    private Operations.Sink queries = query -> {};
    private ProfileSink profiles = ProfileSink.NONE;
    private final @Nullable Dictionary dictionary;

    private Origin reached;
    private boolean allNamed = true;
    private int firstWatches;
    private int firstTimedEdges;

    public LogReader(FileChannel file, LogSummary summary, Progress progress) {
        this.file = file;
        this.summary = summary;
        this.progress = progress;
        dictionary = summary.dictionary();
        record = new RecordReader(
                file, summary.copies().startPlace, summary.wholeEnd().offset());
        reached = summary.copies().start;
    }

    /**
     * Opens a log, damaged or not: see {@link LogSummary#requireUndamaged}.
     *
     * @param name stands for the file in messages
     * @param mayStartAt which snapshots would do in place of the initial graph
     * @param mayStopAt where the caller will have had enough
     */
    public static LogReader open(
            Path path, String name, Predicate<Position> mayStartAt, Predicate<Position> mayStopAt, Progress progress)
            throws IOException {
        FileChannel file = FileChannel.open(path);
        try {
            return new LogReader(file, LogSummary.of(file, name, mayStartAt, mayStopAt, progress), progress);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public static LogReader openWhole(Path path, String name, Progress progress) throws IOException {
        return open(path, name, position -> false, position -> false, progress);
    }

    public LogSummary summary() {
        return summary;
    }

    /** Where in the workload the graph of {@link #readGraph} stands. */
    public Position start() {
        return summary.copies().start.start();
    }

    /** The origin that a file would have if it began after the last batch that has been read. */
    public Origin reached() {
        return reached;
    }

    /** Each query goes here with its recorded answer, just before it goes to the sink. */
    public void onQuery(Operations.Sink sink) {
        queries = sink;
    }

    public void onProfile(ProfileSink sink) {
        profiles = sink;
    }

    @Override
    public boolean isWeighted() {
        return summary.origin().isWeighted();
    }

    @Override
    public VertexNames names() {
        return VertexNames.of(dictionary);
    }

    /** The end of the last batch that had arrived by this time, in microseconds since 1970. */
    public Position positionAt(long micros) throws IOException {
        RecordReader scan = new RecordReader(
                file, RecordReader.Place.FIRST, summary.wholeEnd().offset());
        Position position = summary.origin().start();
        Position found = position;
        try {
            while (scan.next()) {
                if (scan.type() == RecordType.BATCH_END) {
                    BatchEnd batch = BatchEnd.read(scan);
                    position = position.afterBatch(batch.operations(), batch.queries());
                    found = batch.arrivalMicros() <= micros ? position : found;
                }
            }
        } catch (Damage damage) {
            throw summary.explain(damage, position.batches());
        }
        return found;
    }

    @Override
    public void readGraph(EdgeSink sink) throws IOException {
        try {
            GraphCopy copy = readFirstCopy(named(sink));
            copy.edges().forEach(named(sink));
            record.require(allNamed, "an id has no name");
        } catch (Damage damage) {
            throw summary.explain(damage, reached.start().batches());
        }
    }

    @Override
    public State readState() throws IOException {
        try {
            State state = readFirstCopy(null).state();
            if (dictionary != null) {
                state.edges().forEach(named((from, to) -> {}));
            }
            record.require(allNamed, "an id has no name");
            return state.withDictionary(dictionary).at(start());
        } catch (Damage damage) {
            throw summary.explain(damage, reached.start().batches());
        }
    }

    /** After {@link #readGraph}: the parts of this file's state that its edges and batches do not show, in words. */
    public List<String> stateBeyondEdges() {
        List<String> parts = new ArrayList<>();
        if (firstWatches > 0) {
            parts.add("the watches that it starts with (" + firstWatches + ")");
        }
        if (firstTimedEdges > 0) {
            parts.add("the times of its initial edges");
        }
        if (!summary.copies().repairs().isEmpty()) {
            parts.add("what its lost batches did to any times and watches");
        }
        return parts;
    }

    @Override
    public long reportsAhead() throws IOException {
        long[] reports = {0};
        RecordReader ahead =
                new RecordReader(file, record.nextPlace(), summary.wholeEnd().offset());
        Operations decoder = new Operations();
        try {
            while (summary.version().since().isAtLeast(Release.V0_4) && ahead.next()) {
                if (ahead.type() == RecordType.OPERATIONS) {
                    decoder.skim(
                            ahead, logged -> reports[0] += logged.operation().effect() == Effect.REPORT ? 1 : 0);
                }
            }
        } catch (Damage damage) {
            // Reading the batches will come to it, and can say where it is.
        }
        return reports[0];
    }

    @Override
    public boolean readBatch(OperationSink sink) throws IOException {
        try {
            while (next()) {
                switch (record.type()) {
                    case OPERATIONS -> readOperations(sink);
                    case BATCH_END -> {
                        endBatch(BatchEnd.read(record));
                        sink.endBatch();
                        return true;
                    }
                    case SNAPSHOT_EDGES, SNAPSHOT_END -> readCopy(newCopy(), (from, to) -> {});
                    case SLICE -> EdgeRuns.checkWeights(record, isWeighted());
                    case UNKNOWN_NAMES -> readUnknownNames();
                    case TIMINGS -> profiles.profile(Timings.read(record));
                    default -> {}
                }
            }
            return false;
        } catch (Damage damage) {
            throw summary.explain(damage, reached.start().batches());
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private boolean next() throws IOException {
        boolean found = record.next();
        long offset = record.nextPlace().offset();
        record.require(found || offset == summary.wholeEnd().offset(), "the file shrank while it was read");
        progress.update("reading the log", offset, summary.wholeEnd().offset());
        return found;
    }

    /** Any edges that no later record can change go to the sink, if there is one, in place of being held. */
    private GraphCopy readFirstCopy(@Nullable EdgeSink sink) throws IOException {
        next();
        boolean isSliced = record.type() == RecordType.SLICE || record.type() == RecordType.SLICES_END;
        GraphCopy copy = isSliced ? GraphCopy.inSlices(summary.origin(), this::hasName, record.number()) : newCopy();
        readCopy(copy, isSliced || summary.origin().isRolled() ? null : sink);
        firstWatches = copy.watches();
        firstTimedEdges = copy.timedEdges();
        return copy;
    }

    private GraphCopy newCopy() {
        return GraphCopy.inOnePiece(summary.origin(), this::hasName);
    }

    /** Reads from the current record to the one that ends the copy. */
    private void readCopy(GraphCopy copy, @Nullable EdgeSink sink) throws IOException {
        if (sink != null) {
            copy.streamTo(sink);
        }
        while (!GraphCopy.isEnd(record.type())) {
            if (record.type() == RecordType.OPERATIONS) {
                operations.read(record, isWeighted(), copy);
            } else {
                copy.take(record);
            }
            record.require(next(), "a graph has no end");
        }
        record.require(copy.isEndedBy(record), "a graph has the wrong number of edges");
    }

    /** It passes edges on until one has an end with no name. */
    private EdgeSink named(EdgeSink sink) {
        return dictionary == null
                ? sink
                : WeightedEdgeSink.of((from, to, weight) -> {
                    allNamed &= hasName(from) && hasName(to);
                    if (allNamed && weight == Weights.NONE) {
                        sink.edge(from, to);
                    } else if (allNamed) {
                        sink.edge(from, to, weight);
                    }
                });
    }

    private void readOperations(OperationSink sink) throws IOException {
        operations.read(record, isWeighted(), logged -> {
            record.require(
                    dictionary == null
                            || logged.isNamedBy(
                                    dictionary.knownNames(),
                                    dictionary.unknownNames().size()),
                    "an id has no name");
            if (logged.operation().isQuery()) {
                queries.operation(logged);
            }
            BatchEnd.count(counts, logged.operation());
            sink.operation(logged.line());
        });
    }

    /** A batch's unknown names replace the last one's only now, since that batch's timings may name them. */
    private void readUnknownNames() throws Damage {
        NameTable unknownNames = Objects.requireNonNull(dictionary).unknownNames();
        Names.read(record, (number, name) -> {
            if (number == 0) {
                unknownNames.clear();
            }
            record.require(unknownNames.findOrAdd(name) == number, "a name is out of place");
        });
    }

    private boolean hasName(int id) {
        return dictionary == null || dictionary.knownNames().has(id);
    }

    private void endBatch(BatchEnd batch) throws Damage {
        record.require(batch.hasCounts(counts), "a batch has the wrong number of operations");
        Arrays.fill(counts, 0);
        reached = reached.after(batch);
    }
}

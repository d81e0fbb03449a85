package dev.hopstream.logs.read;

import dev.hopstream.logs.copies.EdgeRuns;
import dev.hopstream.logs.copies.InitialEnd;
import dev.hopstream.logs.copies.InitialRecords;
import dev.hopstream.logs.copies.SlicedGraph;
import dev.hopstream.logs.copies.SlicesEnd;
import dev.hopstream.logs.copies.StateRecords;
import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Names;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.logs.payloads.Timings;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Workload;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.watch.Watches;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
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
    private final StateRecords state;
    private boolean allNamed = true;
    private long batches;

    public LogReader(FileChannel file, LogSummary summary, Progress progress) {
        this.file = file;
        this.summary = summary;
        this.progress = progress;
        dictionary = summary.dictionary().orElse(null);
        record = new RecordReader(file, summary.graphPlace(), summary.wholeEnd().offset());
        batches = summary.graphPosition().batches();
        state = new StateRecords(summary.origin().window(), id -> dictionary == null || isKnown(id));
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
            return new LogReader(file, new LogSummary(file, name, mayStartAt, mayStopAt, progress), progress);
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
        return summary.graphPosition();
    }

    /** Each query goes here with its recorded answer, just before it goes to the sink. */
    public void onQuery(Operations.Sink sink) {
        queries = sink;
    }

    public void onProfile(ProfileSink sink) {
        profiles = sink;
    }

    @Override
    public VertexNames names() {
        return VertexNames.of(dictionary);
    }

    @Override
    public Watches watches() {
        return state.state().watches();
    }

    /** After {@link #readGraph}: the clock and the times of that graph's edges, if the log has a window. */
    public Optional<Window> window() {
        return Optional.ofNullable(state.state().window());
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
            next();
            EdgeSink checked = dictionary == null
                    ? sink
                    : (from, to) -> {
                        allNamed &= isKnown(from) && isKnown(to);
                        if (allNamed) {
                            sink.edge(from, to);
                        }
                    };
            if (isSliced()) {
                readSlices(checked);
            } else if (summary.origin().isRolled()) {
                readRolled(checked);
            } else {
                readEdges(checked);
            }
            record.require(allNamed, "an id has no name");
        } catch (Damage damage) {
            throw summary.explain(damage, batches);
        }
    }

    @Override
    public boolean readBatch(OperationSink sink) throws IOException {
        try {
            while (next()) {
                switch (record.type()) {
                    case OPERATIONS -> readOperations(sink);
                    case BATCH_END -> {
                        checkCounts(BatchEnd.read(record));
                        batches++;
                        sink.endBatch();
                        return true;
                    }
                    case SNAPSHOT_EDGES, SNAPSHOT_END -> readEdges((from, to) -> {});
                    case UNKNOWN_NAMES -> readUnknownNames();
                    case TIMINGS -> profiles.profile(Timings.read(record));
                    default -> {}
                }
            }
            return false;
        } catch (Damage damage) {
            throw summary.explain(damage, batches);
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

    private boolean isSliced() {
        return record.type() == RecordType.SLICE || record.type() == RecordType.SLICES_END;
    }

    /** Reads a sliced snapshot, from the current record to the one that ends it. */
    private void readSlices(EdgeSink sink) throws IOException {
        SlicedGraph graph = new SlicedGraph(record.number());
        record.rewind();
        while (record.type() != RecordType.SLICES_END) {
            if (record.type() == RecordType.SLICE) {
                record.require(record.number() == graph.after(), "a slice is out of place");
                graph.readSlice(record);
            } else if (record.type() == RecordType.OPERATIONS) {
                operations.read(record, graph);
            }
            state.take(record);
            record.require(next(), "a graph has no end");
        }
        record.require(graph.hasEverySlice(SlicesEnd.read(record)), "a graph has the wrong number of edges");
        graph.sendTo(sink);
    }

    /** Reads an initial graph that may have changes among its edges. */
    private void readRolled(EdgeSink sink) throws IOException {
        InitialRecords graph = new InitialRecords(state);
        while (record.type() != RecordType.INITIAL_END) {
            graph.take(record);
            record.require(next(), "a graph has no end");
        }
        record.require(graph.hasAllOf(InitialEnd.read(record)), "a graph has the wrong number of edges");
        graph.sendTo(sink);
    }

    /** Reads a graph, from the current record to the one that ends it. */
    private void readEdges(EdgeSink sink) throws IOException {
        long edges = 0;
        while (record.type() != RecordType.INITIAL_END && record.type() != RecordType.SNAPSHOT_END) {
            if (record.type() == RecordType.INITIAL_EDGES || record.type() == RecordType.SNAPSHOT_EDGES) {
                edges += EdgeRuns.read(record, sink);
            }
            state.take(record);
            record.require(next(), "a graph has no end");
        }
        record.require(record.number() == edges, "a graph has the wrong number of edges");
    }

    private void readOperations(OperationSink sink) throws IOException {
        operations.read(record, logged -> {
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

    private boolean isKnown(int id) {
        return Objects.requireNonNull(dictionary).knownNames().has(id);
    }

    private void checkCounts(BatchEnd batch) throws Damage {
        record.require(batch.hasCounts(counts), "a batch has the wrong number of operations");
        Arrays.fill(counts, 0);
    }
}

package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.LoggedWeights;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Predicate;

/** The payload of edge records: runs of a source, a count, and that many targets. A weighted run has a 0 before its count, and a weight after each target. */
public final class EdgeRuns implements EdgeSink {
    private static final int LONGEST_RUN = 127;
    private static final long NO_PREFIX = -1;
    private static final int MOST_WEIGHT_BYTES = 5;

    /** In place of a run's count, which is never 0. */
    private static final int WEIGHTED = 0;

    private final RecordWriter records;
    private final RecordType type;
    private final long prefix;
    private final int[] targets = new int[LONGEST_RUN];
    private final int[] weights = new int[LONGEST_RUN];
    private boolean isWeighted;
    private int source;
    private int count;
    private int idBits;
    private long edges;

    private EdgeRuns(RecordWriter records, RecordType type, long prefix) {
        this.records = records;
        this.type = type;
        this.prefix = prefix;
    }

    /** Writes a state as a whole initial graph, and returns the bitwise or of its ids. */
    public static int writeInitial(RecordWriter records, State state) throws IOException {
        EdgeRuns runs = ofInitial(records);
        runs.write(sink -> {
            state.edges().forEach(sink);
            return true;
        });
        StateRecords.write(records, state);
        new InitialEnd(runs.edges, 0, runs.edges, StateRecords.entries(state)).write(records);
        return runs.idBits;
    }

    public static EdgeRuns ofInitial(RecordWriter records) {
        return new EdgeRuns(records, RecordType.INITIAL_EDGES, NO_PREFIX);
    }

    /** Begins a snapshot after this batch. Its first slice is written even if it stays empty, since a reader starts there. */
    public static EdgeRuns ofSlices(RecordWriter records, long after) throws IOException {
        records.begin(RecordType.SLICE);
        records.put(after);
        return new EdgeRuns(records, RecordType.SLICE, after);
    }

    /** Returns how many edges the rest of the current record held. */
    static long read(RecordReader record, boolean isWeighted, EdgeSink sink) throws Damage {
        long edges = 0;
        while (record.hasMore()) {
            int source = record.id();
            long count = record.number();
            LoggedWeights.requireAsLog(record, count == WEIGHTED, isWeighted);
            for (long left = isWeighted ? record.number() : count; left > 0; left--) {
                if (isWeighted) {
                    sink.edge(source, record.id(), LoggedWeights.read(record));
                } else {
                    sink.edge(source, record.id());
                }
                edges++;
            }
        }
        return edges;
    }

    /** Whether the first run of the current record, which must be one of edges, has weights. */
    public static boolean beginsWithWeights(RecordReader record) throws Damage {
        goToRuns(record);
        if (!record.hasMore()) {
            return false;
        }
        record.id();
        return record.number() == WEIGHTED;
    }

    /** Checks any weights of a slice that is passed over. A log without weights pays only for a look at the first run. */
    public static void checkWeights(RecordReader record, boolean isWeighted) throws Damage {
        if (isWeighted || beginsWithWeights(record)) {
            goToRuns(record);
            read(record, isWeighted, (from, to) -> {});
        }
    }

    private static void goToRuns(RecordReader record) throws Damage {
        record.rewind();
        if (record.type() == RecordType.SLICE) {
            record.number();
        }
    }

    /** No less than the size of such a graph in this many slices, if each source's edges come together. */
    public static long mostBytes(long vertices, long edges, int idBits, boolean isWeighted, long slices) {
        int idBytes = Math.max(1, (Integer.SIZE - Integer.numberOfLeadingZeros(idBits) + 6) / 7);
        long runs = Math.min(vertices, edges) + edges / LONGEST_RUN + slices;
        long payload = edges * idBytes + runs * (idBytes + 1) + (isWeighted ? edges * MOST_WEIGHT_BYTES + runs : 0);
        return payload + (payload / RecordWriter.PAYLOAD_TARGET + slices + 4) * (LogFormat.FRAME_BYTES + Long.BYTES);
    }

    /** Writes all that the supplier gives, and returns what it returns. */
    public boolean write(Predicate<EdgeSink> supplier) throws IOException {
        try {
            boolean result = supplier.test(this);
            endRun();
            return result;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    public long edges() {
        return edges;
    }

    /** The bitwise or of the ids so far. */
    public int idBits() {
        return idBits;
    }

    public SlicesEnd end(long stateEntries) {
        return new SlicesEnd(prefix, edges, stateEntries);
    }

    @Override
    public void edge(int from, int to) {
        if (from != source || count == LONGEST_RUN) {
            endRun();
        }
        source = from;
        targets[count++] = to;
        idBits |= from | to;
    }

    /** Either every edge has a weight or none has. */
    @Override
    public void edge(int from, int to, int weight) {
        edge(from, to);
        isWeighted = weight != Weights.NONE;
        weights[count - 1] = weight;
    }

    private void endRun() {
        if (count == 0) {
            return;
        }
        try {
            if (records.continueOrBegin(type) && prefix != NO_PREFIX) {
                records.put(prefix);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        records.putId(source);
        if (isWeighted) {
            records.put(WEIGHTED);
        }
        records.put(count);
        for (int i = 0; i < count; i++) {
            records.putId(targets[i]);
            if (isWeighted) {
                records.putSmall(weights[i]);
            }
        }
        edges += count;
        count = 0;
    }
}

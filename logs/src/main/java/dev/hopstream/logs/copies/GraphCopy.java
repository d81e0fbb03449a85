package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.LoggedWeights;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.LogCodes;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.state.Edges;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.util.function.IntPredicate;

/**
 * Puts one copy of the state together from its records. The copy may be a file's initial graph, a snapshot in slices, or a whole snapshot
 * as 0.1.0 wrote them. One that was written while the graph went on changing also takes the updates of that time.
 */
public final class GraphCopy implements Operations.Sink {
    private static final long NOT_SLICED = -1;

    private final Origin origin;

    private final long after;
    private final UpdatedEdges edges;
    private final StateRecords state;
    private EdgeSink listedEdges;
    private long listed;
    private long changes;

    private GraphCopy(Origin origin, IntPredicate hasName, long after) {
        this.origin = origin;
        this.after = after;
        edges = new UpdatedEdges(origin.isWeighted());
        listedEdges = edges.base();
        state = new StateRecords(origin, hasName);
    }

    /** For an initial graph, or a whole snapshot. */
    public static GraphCopy inOnePiece(Origin origin, IntPredicate hasName) {
        return new GraphCopy(origin, hasName, NOT_SLICED);
    }

    /** For the snapshot that began after this batch. */
    public static GraphCopy inSlices(Origin origin, IntPredicate hasName, long after) {
        return new GraphCopy(origin, hasName, after);
    }

    public static boolean isEnd(RecordType type) {
        return type == RecordType.INITIAL_END || type == RecordType.SNAPSHOT_END || type == RecordType.SLICES_END;
    }

    /** Adds an update to an initial graph that is being written. Only an add to a weighted graph has a weight. */
    public static void writeChange(RecordWriter records, Effect update, int from, int to, int weight)
            throws IOException {
        records.continueOrBegin(RecordType.INITIAL_CHANGES);
        records.put(weight == Weights.NONE ? update.code : LogCodes.WEIGHTED);
        records.putId(from);
        records.putId(to);
        if (weight != Weights.NONE) {
            records.put(weight);
        }
    }

    /** Has it hold no edges, but pass each on as it is read. That is only for a copy that no update can change. */
    public void streamTo(EdgeSink sink) {
        listedEdges = sink;
    }

    public boolean beganAfter(long batch) {
        return after == batch;
    }

    /** Takes the current record, from its start, if it is of a kind that holds part of a copy. */
    public void take(RecordReader record) throws Damage {
        record.rewind();
        switch (record.type()) {
            case INITIAL_EDGES, SNAPSHOT_EDGES -> listed += EdgeRuns.read(record, origin.isWeighted(), listedEdges);
            case SLICE -> {
                record.require(beganAfter(record.number()), "a slice is out of place");
                listed += EdgeRuns.read(record, origin.isWeighted(), listedEdges);
            }
            case INITIAL_CHANGES -> {
                for (; record.hasMore(); changes++) {
                    takeChange(record);
                }
            }
            case STATE -> state.take(record);
            default -> {}
        }
    }

    /** Takes an operation of a batch that lies among its slices. */
    @Override
    public void operation(LoggedOperation logged) {
        edges.apply(logged.line());
    }

    /** Whether it has all that the current record, which must be an end, says that it should. */
    public boolean isEndedBy(RecordReader record) throws Damage {
        record.rewind();
        if (record.type() == RecordType.INITIAL_END) {
            InitialEnd end = InitialEnd.read(record);
            return end.listed() == listed && end.changes() == changes && end.stateEntries() == state.entries();
        }
        if (record.type() == RecordType.SLICES_END) {
            SlicesEnd end = SlicesEnd.read(record);
            return end.after() == after
                    && end.edges() == listed
                    && (end.stateEntries() == SlicesEnd.UNCOUNTED || end.stateEntries() == state.entries());
        }
        return record.number() == listed;
    }

    /** The edges that it holds, which the caller may use up. */
    public EdgeList edges() {
        return edges.list();
    }

    /** It has no dictionary, and stands where the file starts, since a copy's records tell neither. */
    public State state() {
        Window window = state.window();
        if (window != null) {
            window.keepAllButTimed(edges());
        }
        return new State(new Edges(edges()), null, state.watches(), window, origin.isSymmetric(), origin.start());
    }

    public int watches() {
        return state.watchCount();
    }

    public int timedEdges() {
        Window window = state.window();
        return window == null ? 0 : window.timedEdges();
    }

    private void takeChange(RecordReader record) throws Damage {
        long kind = record.number();
        boolean hasWeight = kind == LogCodes.WEIGHTED;
        Effect effect = hasWeight ? Effect.ADD : Operations.kindOf(record, kind).effect();
        if (effect == Effect.ADD) {
            LoggedWeights.requireAsLog(record, hasWeight, origin.isWeighted());
        }
        edges.apply(effect, record.id(), record.id(), hasWeight ? LoggedWeights.read(record) : Weights.NONE);
    }
}

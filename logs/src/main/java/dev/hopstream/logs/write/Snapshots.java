package dev.hopstream.logs.write;

import dev.hopstream.logs.copies.EdgeRuns;
import dev.hopstream.logs.copies.SlicesEnd;
import dev.hopstream.logs.copies.StateRecords;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.graph.EdgeCursor;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Decides when the state is written again, and spreads that over the batches that follow so that none waits for it: first the edges, then any names, and then the watches and times. */
final class Snapshots {
    private static final int LEAST_STEPS = 256;
    private static final int STEPS_PER_OPERATION = 2;

    private record InProgress(EdgeCursor cursor, EdgeRuns slices, StateCopy state) {}

    private final RecordWriter records;
    private final LogJournal.Header header;
    private final long leastGap;
    private @Nullable InProgress current;
    long changesAtLastGraph;

    /** The writer's byte count when the last graph ended. Below zero if that was before this writer began. */
    long lastGraphEnd;

    /** The bitwise or of every id that the graph may hold, which bounds the size of a snapshot. */
    int idBits;

    @Nullable
    NameRecords names;

    Snapshots(RecordWriter records, LogJournal.Header header, long leastGap) {
        this.header = header;
        this.records = records;
        this.leastGap = leastGap;
    }

    /** Writes a slice in proportion to the batch that has just ended, if one is due. */
    boolean advance(Graph graph, State state, BatchEnd batch) throws IOException {
        if (current == null && isDue(graph, state)) {
            current = new InProgress(
                    graph.edges(), EdgeRuns.ofSlices(records, batch.number()), new StateCopy(records, header, state));
            if (names != null) {
                names.beginRepeat();
            }
        }
        return write(graph, LEAST_STEPS + STEPS_PER_OPERATION * batch.operations());
    }

    /** Writes the rest of any that is in progress. */
    void finish(Graph graph) throws IOException {
        write(graph, Long.MAX_VALUE);
    }

    /** Leaves any that is in progress unfinished, as a crash would. */
    void abandon() {
        if (current != null) {
            current.state().abandon();
            current = null;
        }
    }

    private boolean write(Graph graph, long steps) throws IOException {
        if (current == null) {
            return false;
        }
        InProgress snapshot = current;
        boolean hasEveryEdge = snapshot.slices().write(sink -> snapshot.cursor().advance(steps, sink));
        if (snapshot.state().advance(steps, hasEveryEdge && (names == null || names.repeat(steps)))) {
            long stateEntries = snapshot.state().end();
            snapshot.slices()
                    .end(snapshot.state().isSliced() ? stateEntries : SlicesEnd.UNCOUNTED)
                    .write(records);
            records.end();
            lastGraphEnd = records.totalBytes();
            changesAtLastGraph = graph.changes();
            current = null;
        }
        return true;
    }

    /** A snapshot is no larger than the history since the last one, so snapshots at most double the file. */
    private boolean isDue(Graph graph, State state) {
        long mostSlices = ((long) graph.vertexCount() + graph.edgeCount()) / LEAST_STEPS;
        long mostBytes =
                EdgeRuns.mostBytes(graph.vertexCount(), graph.edgeCount(), idBits, graph.isWeighted(), mostSlices)
                        + (names == null ? 0 : names.bytes())
                        + StateCopy.mostBytes(state);
        return (graph.changes() > changesAtLastGraph || StateRecords.entries(state) > 0)
                && records.totalBytes() - lastGraphEnd >= Math.max(leastGap, mostBytes);
    }
}

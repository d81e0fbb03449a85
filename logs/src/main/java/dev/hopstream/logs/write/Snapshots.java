package dev.hopstream.logs.write;

import dev.hopstream.logs.copies.EdgeRuns;
import dev.hopstream.logs.copies.StateRecords;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.graph.EdgeCursor;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Decides when the graph is written again, and spreads that over the batches that follow so that none waits for it. The last of them also writes the stream's state. */
final class Snapshots {
    private static final int LEAST_STEPS = 256;
    private static final int STEPS_PER_OPERATION = 2;

    private record InProgress(EdgeCursor cursor, EdgeRuns slices) {}

    private final RecordWriter records;
    private final long leastGap;
    private @Nullable InProgress current;
    long changesAtLastGraph;

    /** The writer's byte count when the last graph ended. Below zero if that was before this writer began. */
    long lastGraphEnd;

    /** The bitwise or of every id that the graph may hold, which bounds the size of a snapshot. */
    int idBits;

    @Nullable
    NameRecords names;

    Snapshots(RecordWriter records, long leastGap) {
        this.records = records;
        this.leastGap = leastGap;
    }

    /** Writes a slice in proportion to the batch that has just ended, if one is due. */
    boolean advance(Graph graph, State state, BatchEnd batch) throws IOException {
        if (current == null && isDue(graph, state)) {
            current = new InProgress(graph.edges(), EdgeRuns.ofSlices(records, batch.number()));
        }
        return write(graph, state, LEAST_STEPS + STEPS_PER_OPERATION * batch.operations());
    }

    /** Writes the rest of any that is in progress. */
    void finish(Graph graph, State state) throws IOException {
        write(graph, state, Long.MAX_VALUE);
    }

    private boolean write(Graph graph, State state, long steps) throws IOException {
        if (current == null) {
            return false;
        }
        InProgress snapshot = current;
        boolean hasEveryEdge = snapshot.slices().write(sink -> snapshot.cursor().advance(steps, sink));
        if (hasEveryEdge && (names == null || names.repeat(steps))) {
            StateRecords.write(records, state);
            snapshot.slices().end().write(records);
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
        long mostBytes = EdgeRuns.mostBytes(graph.vertexCount(), graph.edgeCount(), idBits, mostSlices)
                + (names == null ? 0 : names.bytes())
                + StateRecords.MOST_ENTRY_BYTES * StateRecords.entries(state);
        return (graph.changes() > changesAtLastGraph || StateRecords.entries(state) > 0)
                && records.totalBytes() - lastGraphEnd >= Math.max(leastGap, mostBytes);
    }
}

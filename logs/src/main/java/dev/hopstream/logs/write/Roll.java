package dev.hopstream.logs.write;

import dev.hopstream.logs.copies.EdgeRuns;
import dev.hopstream.logs.copies.GraphCopy;
import dev.hopstream.logs.copies.InitialEnd;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameSweep;
import dev.hopstream.solver.graph.EdgeCursor;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Writes the initial graph of a log's next file, a slice after each batch, while the batches still go to the present file. The
 * updates of those batches go among the slices, as changes. So when the last slice is in, the new file has the graph exactly.
 * Without {@code sync}, the file stays open to changes until another thread has forced the bulk of it.
 */
final class Roll {
    /** With {@code sync}, the file is forced in parts of this size, so that no batch waits for all of it. */
    private static final int UNFORCED_BYTES = 1 << 20;

    final LiveFile next;
    final BackgroundForce forcing;

    private final EdgeCursor cursor;
    private final EdgeRuns runs;
    private final StateCopy state;
    private final @Nullable NameSweep sweep;
    private final @Nullable NameRecords names;
    private long changes;
    private int addedIdBits;
    private long forcedBytes;

    /** Call it between batches. The next file must have its header. */
    Roll(LiveFile next, Graph graph, @Nullable Dictionary dictionary) {
        this.next = next;
        forcing = new BackgroundForce(next.file);
        cursor = graph.edges();
        runs = EdgeRuns.ofInitial(next.records);
        state = new StateCopy(next.records, next.journal.header, next.journal.state());
        sweep = dictionary == null ? null : dictionary.beginSweep();
        names = sweep == null || dictionary == null
                ? null
                : new NameRecords(next.records, sweep.kept(), dictionary.unknownNames());
        if (names != null) {
            next.journal.useNames(names);
        }
    }

    void note(Effect effect, int from, int to, int weight) throws IOException {
        if (effect.changesGraph()) {
            GraphCopy.writeChange(next.records, effect, from, to, weight);
            addedIdBits |= effect == Effect.ADD ? from | to : 0;
            changes++;
        }
    }

    /** Takes this many steps, and returns whether the file is now whole. It would start from this origin. */
    boolean advance(Graph graph, long steps, Origin origin) throws IOException {
        boolean isWhole = writeSlice(graph, steps) && (next.sync || forcing.catchUp());
        if (isWhole) {
            end(graph, origin);
        } else if (next.sync && next.file.size() - forcedBytes > UNFORCED_BYTES) {
            next.file.force();
            forcedBytes = next.file.size();
        }
        return isWhole;
    }

    /** Makes the file whole at once, for a run that has no more batches. */
    void finish(Graph graph, Origin origin) throws IOException {
        if (!writeSlice(graph, Long.MAX_VALUE)) {
            throw new IllegalStateException("a slice without a limit has left part of the graph out");
        }
        end(graph, origin);
    }

    /** Returns whether the file has every edge and name, and the rest of the state is ready to end. */
    private boolean writeSlice(Graph graph, long steps) throws IOException {
        boolean hasEveryEdge = runs.write(sink -> cursor.advance(steps, sink));
        boolean hasEveryName =
                sweep == null || sweep.advance(steps, id -> next.journal.state().needsName(id, graph));
        if (names != null) {
            names.catchUpKnown();
        }
        return state.advance(steps, hasEveryEdge && hasEveryName);
    }

    private void end(Graph graph, Origin origin) throws IOException {
        origin.writeIfUnusual(next.records);
        long stateEntries = state.end();
        next.journal.header.require(stateEntries > 0 ? Release.V0_4 : origin.since());
        new InitialEnd(runs.edges(), changes, graph.edgeCount(), stateEntries).write(next.records);
        next.journal.afterInitialGraph(origin, runs.idBits() | addedIdBits, graph.changes());
        next.firstBatch = origin.start().batches() + 1;
        next.initialBytes = next.file.size();
    }
}

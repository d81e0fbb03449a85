package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.journal.StreamState;
import dev.hopstream.ringbuffer.journal.UpdatedEdges;
import dev.hopstream.solver.edges.EdgeSink;
import java.io.IOException;

/** Puts an initial graph together. One that a roll wrote while updates went on has those updates among its edges, as changes. */
public final class InitialRecords {
    private final UpdatedEdges edges = new UpdatedEdges(0);
    private final StateRecords state;
    private long changes;

    public InitialRecords(StateRecords state) {
        this.state = state;
    }

    public static void writeChange(RecordWriter records, Effect update, int from, int to) throws IOException {
        records.continueOrBegin(RecordType.INITIAL_CHANGES);
        records.put(update.code);
        records.putId(from);
        records.putId(to);
    }

    /** Takes the current record if it has edges, changes or state. */
    public void take(RecordReader record) throws Damage {
        state.take(record);
        if (record.type() == RecordType.INITIAL_EDGES) {
            EdgeRuns.read(record, edges::baseEdge);
        }
        while (record.type() == RecordType.INITIAL_CHANGES && record.hasMore()) {
            edges.apply(Operations.kindOf(record, record.number()).effect(), record.id(), record.id());
            changes++;
        }
    }

    public boolean hasAllOf(InitialEnd end) {
        return end.listed() == edges.baseSize() && end.changes() == changes && end.stateEntries() == state.entries();
    }

    public StreamState state() {
        return state.state();
    }

    public void sendTo(EdgeSink sink) {
        edges.sendTo(sink);
    }
}

package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.journal.UpdatedEdges;
import dev.hopstream.solver.edges.EdgeSink;

/** Puts a sliced snapshot together, from its slices and the updates among them. */
public final class SlicedGraph implements Operations.Sink {
    private final long after;
    private final UpdatedEdges edges = new UpdatedEdges(0);

    public SlicedGraph(long after) {
        this.after = after;
    }

    public long after() {
        return after;
    }

    /** Takes the rest of a slice, after the batch's number. */
    public void readSlice(RecordReader record) throws Damage {
        EdgeRuns.read(record, edges::baseEdge);
    }

    @Override
    public void operation(LoggedOperation logged) {
        edges.apply(
                logged.operation().effect(), logged.line().from(), logged.line().to());
    }

    public boolean hasEverySlice(SlicesEnd end) {
        return end.after() == after && end.edges() == edges.baseSize();
    }

    public void sendTo(EdgeSink sink) {
        edges.sendTo(sink);
    }
}

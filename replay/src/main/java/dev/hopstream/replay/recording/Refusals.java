package dev.hopstream.replay.recording;

import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.solver.edges.VertexList;

/** A log keeps one number, -2, both for a list that was refused and for a path that is too heavy. This tells them apart. */
final class Refusals {
    private Refusals() {}

    /**
     * Whether the recorded answer may be a refusal of the list that a replay has found. The log's writer may have had lower limits, as
     * a Kafka worker does, but no limit refuses a path's answer that lists no vertex.
     */
    static boolean mayExplain(LoggedOperation recorded, VertexList replayed, boolean isWeighted) {
        boolean mayBeDistance = isWeighted && recorded.operation().shape().hasPaths();
        return recorded.answer() == VertexList.TooLarge.NUMBER
                && (!mayBeDistance || replayed.ids().length > 0 || replayed instanceof VertexList.TooLarge);
    }
}

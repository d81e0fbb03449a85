package dev.hopstream.replay.profiler;

import dev.hopstream.replay.recording.Recording;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;

/** A hash of a workload: its edges in any order, and its batches in theirs. */
final class Fingerprint implements OperationSink {
    private final VertexNames names;
    private long hash;

    private Fingerprint(VertexNames names) {
        this.names = names;
    }

    static long of(RecordingSource source, Feedback feedback) throws IOException {
        try (Recording recording = Recording.openWhole(source, feedback.withoutWarnings())) {
            Fingerprint print = new Fingerprint(recording.workload().names());
            recording
                    .workload()
                    .readGraph(WeightedEdgeSink.of(
                            (from, to, weight) -> print.hash += scramble(scramble(print.pair(from, to)) + weight)));
            recording.workload().readBatches(print);
            return print.hash;
        }
    }

    @Override
    public void operation(Line line) {
        hash = scramble(scramble(hash + IdPairs.of(line.operation().code(), line.hops()))
                        + (line.operation().has(Operand.FROM) ? pair(line.from(), line.to()) : line.time()))
                + IdPairs.of(line.weight(), line.count());
        for (int avoided : line.without()) {
            hash = scramble(hash + pair(avoided, avoided));
        }
    }

    @Override
    public void endBatch() {
        hash = scramble(hash + 'F');
    }

    private long pair(int from, int to) {
        return names.areNumbers()
                ? IdPairs.of(from, to)
                : IdPairs.of(names.name(from).hashCode(), names.name(to).hashCode());
    }

    /** The constant keeps zero from hashing to zero. */
    private static long scramble(long value) {
        return HashCommon.murmurHash3(value + 0x9E37_79B9_7F4A_7C15L);
    }
}

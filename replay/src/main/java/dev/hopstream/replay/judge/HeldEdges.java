package dev.hopstream.replay.judge;

import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A held workload's initial edges, in their order. Each change makes a copy.
 *
 * @param pairs as {@link IdPairs}
 * @param weights one for each pair, or null if the graph has none
 */
record HeldEdges(LongList pairs, @Nullable IntList weights) {
    static HeldEdges read(Workload workload, IntUnaryOperator name) throws IOException {
        LongList pairs = new LongArrayList();
        IntList weights = workload.isWeighted() ? new IntArrayList() : null;
        workload.readGraph(WeightedEdgeSink.of((from, to, weight) -> {
            pairs.add(IdPairs.of(name.applyAsInt(from), name.applyAsInt(to)));
            if (weights != null) {
                weights.add(weight);
            }
        }));
        return new HeldEdges(pairs, weights);
    }

    int size() {
        return pairs.size();
    }

    HeldEdges without(int start, int end) {
        LongList otherPairs = new LongArrayList(pairs);
        otherPairs.removeElements(start, end);
        IntList otherWeights = weights == null ? null : new IntArrayList(weights);
        if (otherWeights != null) {
            otherWeights.removeElements(start, end);
        }
        return new HeldEdges(otherPairs, otherWeights);
    }

    HeldEdges renamed(IntUnaryOperator name) {
        LongList renamed = new LongArrayList(pairs);
        renamed.replaceAll(
                (long edge) -> IdPairs.of(name.applyAsInt(IdPairs.from(edge)), name.applyAsInt(IdPairs.to(edge))));
        return new HeldEdges(renamed, weights);
    }

    void forEach(EdgeSink sink) {
        for (int i = 0; i < pairs.size(); i++) {
            long edge = pairs.getLong(i);
            if (weights == null) {
                sink.edge(IdPairs.from(edge), IdPairs.to(edge));
            } else {
                sink.edge(IdPairs.from(edge), IdPairs.to(edge), weights.getInt(i));
            }
        }
    }
}

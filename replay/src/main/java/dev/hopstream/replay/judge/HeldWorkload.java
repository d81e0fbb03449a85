package dev.hopstream.replay.judge;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.solver.edges.EdgeSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A whole workload in memory, line by line, so that it can be run again and again and cut down.
 *
 * @param lines what follows S, but for the last F
 */
record HeldWorkload(HeldEdges edges, List<Step> lines, VertexNames names) {
    /** @param line null for F */
    record Step(@Nullable Line line) {
        static final Step END_OF_BATCH = new Step(null);

        boolean is(Predicate<Operation> kind) {
            return line != null && kind.test(line.operation());
        }

        Step renamed(IntUnaryOperator name) {
            return line == null ? this : new Step(line.renamed(name));
        }
    }

    static HeldWorkload of(Workload workload) throws IOException {
        List<Step> lines = new ArrayList<>();
        // An unknown name's id lasts for one batch, so here every name becomes known.
        Dictionary kept = new Dictionary();
        VertexNames names = workload.names();
        IntUnaryOperator lasting = id -> names.areNumbers() ? id : kept.admit(names.name(id));
        HeldEdges edges = HeldEdges.read(workload, lasting);
        workload.readBatches(OperationSink.of(
                line -> lines.add(new Step(line.renamed(lasting))), () -> lines.add(Step.END_OF_BATCH)));
        if (!lines.isEmpty() && lines.get(lines.size() - 1).line() == null) {
            lines.remove(lines.size() - 1);
        }
        return new HeldWorkload(edges, lines, names.areNumbers() ? names : kept);
    }

    HeldWorkload with(HeldEdges otherEdges, List<Step> otherLines) {
        return new HeldWorkload(otherEdges, otherLines, names);
    }

    /** How many lines it has as protocol text. */
    int size() {
        return edges.size() + 1 + lines.size() + (lines.isEmpty() ? 0 : 1);
    }

    Workload reader() {
        Iterator<Step> rest = lines.iterator();
        return new Workload() {
            private boolean ended = lines.isEmpty();

            @Override
            public VertexNames names() {
                return names;
            }

            @Override
            public void readGraph(EdgeSink sink) {
                edges.forEach(sink);
            }

            @Override
            public boolean isWeighted() {
                return edges.weights() != null;
            }

            @Override
            public boolean readBatch(OperationSink sink) throws IOException {
                if (ended) {
                    return false;
                }
                ended = true;
                while (ended && rest.hasNext()) {
                    Line line = rest.next().line();
                    if (line == null) {
                        ended = false;
                    } else {
                        sink.operation(line);
                    }
                }
                sink.endBatch();
                return true;
            }
        };
    }
}

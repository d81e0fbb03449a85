package dev.hopstream.output.protocol;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.TextBuffer;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Prints a workload as protocol text. Each S and F flushes. */
public final class ProtocolWriter implements WeightedEdgeSink, OperationSink {
    private static final int DRAIN_BYTES = 60_000;

    private final OutputStream out;
    private final TextBuffer text = new TextBuffer();

    private final VertexNames names;

    public ProtocolWriter(OutputStream out, VertexNames names) {
        this.out = out;
        this.names = names;
    }

    public static void copy(Workload workload, OutputStream out) throws IOException {
        ProtocolWriter writer = new ProtocolWriter(out, workload.names());
        workload.readGraph(writer);
        writer.endGraph();
        workload.readBatches(writer);
    }

    @Override
    public void edge(int from, int to, int weight) {
        try {
            putVertex(text, from, names).put(' ');
            putVertex(text, to, names);
            if (weight != Weights.NONE) {
                text.put(' ').number(weight);
            }
            endLine();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void endGraph() throws IOException {
        text.put('S').put('\n').drainTo(out);
    }

    @Override
    public void operation(Line line) throws IOException {
        if (line.isBasic()) {
            operation(line.operation(), line.from(), line.to());
        } else {
            text.put(line.spell(id -> Quoting.forProtocol(names.name(id))));
            endLine();
        }
    }

    @Override
    public void operation(Operation operation, int from, int to) throws IOException {
        putVertex(text.put(operation.letter()).put(' '), from, names);
        putVertex(text.put(' '), to, names);
        endLine();
    }

    @Override
    public void endBatch() throws IOException {
        text.put('F').put('\n').drainTo(out);
    }

    private void endLine() throws IOException {
        text.put('\n');
        if (text.size() > DRAIN_BYTES) {
            text.drainTo(out);
        }
    }

    static TextBuffer putVertex(TextBuffer text, int id, VertexNames names) {
        return names.areNumbers()
                ? text.number(Integer.toUnsignedLong(id))
                : text.put(Quoting.forProtocol(names.name(id)));
    }
}

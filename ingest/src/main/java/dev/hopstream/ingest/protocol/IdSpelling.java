package dev.hopstream.ingest.protocol;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeSink;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The contest's own: two numbers. */
final class IdSpelling implements Spelling {
    private static final byte[] KINDS_BY_LETTER = new byte[1 << Byte.SIZE];

    static {
        Arrays.fill(KINDS_BY_LETTER, (byte) -1);
        for (Operation operation : List.of(Operation.QUERY, Operation.ADD, Operation.DELETE)) {
            KINDS_BY_LETTER[operation.letter()] = (byte) operation.code();
        }
    }

    private final LineScanner lines;
    private final ScannedOperands operands;
    private final OperationBlock block = new OperationBlock();

    IdSpelling(LineScanner lines) {
        this.lines = lines;
        operands = new ScannedOperands(lines);
    }

    @Override
    public int readPlainOperations(OperationSink sink) throws IOException {
        if (lines.takeOperations(KINDS_BY_LETTER, block)) {
            sink.operations(block);
        }
        return block.size;
    }

    @Override
    public int readPlainEdges(EdgeSink sink) throws IOException {
        int count = lines.takePairs(' ', block.ids);
        sink.edges(block.ids, count);
        return count;
    }

    @Override
    public VertexNames names() {
        return VertexNames.NUMBERS;
    }

    @Override
    public boolean isEdge() {
        return lines.peek() <= '9';
    }

    @Override
    public void readEdge(EdgeSink sink) throws BadInputException {
        int from = id();
        int to = id();
        requireLineEnd(lines);
        sink.edge(from, to);
    }

    @Override
    public void readOperation(Operation operation, OperationSink sink) throws IOException {
        sink.operation(operands.read(operation));
    }

    static void requireLineEnd(LineScanner lines) throws BadInputException {
        if (!lines.atLineEnd()) {
            throw lines.fault(
                    "extra field " + Faults.quote(lines.field()) + "; remove it, or give it a line of its own");
        }
    }

    private int id() throws BadInputException {
        if (lines.atLineEnd()) {
            throw lines.fault("an id is missing; the line needs two");
        }
        return operands.vertex();
    }
}

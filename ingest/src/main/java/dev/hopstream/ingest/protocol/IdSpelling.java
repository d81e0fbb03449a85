package dev.hopstream.ingest.protocol;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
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

    private final LineScanner lines;
    private final ScannedOperands operands;
    private final OperationBlock block = new OperationBlock();

    private final boolean isWeighted;

    /** For the lines that are a letter and two ids. */
    private final byte[] kindsByLetter = new byte[1 << Byte.SIZE];

    IdSpelling(LineScanner lines, boolean isWeighted) {
        this.lines = lines;
        this.isWeighted = isWeighted;
        operands = new ScannedOperands(lines, isWeighted);
        Arrays.fill(kindsByLetter, (byte) -1);
        for (Operation operation : List.of(Operation.QUERY, Operation.ADD, Operation.DELETE)) {
            if (!isWeighted || operation != Operation.ADD) {
                kindsByLetter[operation.letter()] = (byte) operation.code();
            }
        }
    }

    @Override
    public int readPlainOperations(OperationSink sink) throws IOException {
        if (lines.takeOperations(kindsByLetter, block)) {
            sink.operations(block);
        }
        return block.size;
    }

    @Override
    public int readPlainEdges(EdgeSink sink) throws IOException {
        if (isWeighted) {
            return 0;
        }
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
        if (isWeighted) {
            int weight = operands.requireWeight(() -> WEIGHTED_EDGE);
            requireLineEnd(lines);
            sink.edge(from, to, weight);
        } else if (!lines.atLineEnd() && Ids.isId(lines.field())) {
            throw lines.fault("extra field " + Faults.quote(lines.field())
                    + "; remove it, or give it a line of its own; " + OperandReader.NEEDS_WEIGHTED);
        } else {
            requireLineEnd(lines);
            sink.edge(from, to);
        }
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

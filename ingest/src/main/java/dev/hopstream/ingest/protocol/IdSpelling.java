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
            KINDS_BY_LETTER[operation.letter()] = (byte) operation.ordinal();
        }
    }

    private final LineScanner lines;
    private final OperationBlock block = new OperationBlock();

    IdSpelling(LineScanner lines) {
        this.lines = lines;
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
        if (!operation.hasTwoEnds()) {
            readOneVertex(operation, sink);
            return;
        }
        int from = id();
        int to = id();
        sink.operation(operation, from, to, lines.atLineEnd() ? Operation.ANY_HOPS : lastHops(operation));
    }

    static void requireLineEnd(LineScanner lines) throws BadInputException {
        if (!lines.atLineEnd()) {
            throw lines.fault(
                    "extra field " + Faults.quote(lines.field()) + "; remove it, or give it a line of its own");
        }
    }

    private int lastHops(Operation operation) throws BadInputException {
        int hops = operation.isQuery() ? hops(operation) : Operation.ANY_HOPS;
        requireLineEnd(lines);
        return hops;
    }

    private void readOneVertex(Operation operation, OperationSink sink) throws IOException {
        if (lines.atLineEnd()) {
            throw lines.fault("an id is missing; write " + OperationFields.form(operation));
        }
        int vertex = id();
        int hops = operation.isQuery() ? hops(operation) : Operation.ANY_HOPS;
        boolean isInward = operation.isQuery() && lines.field().equalsIgnoreCase("in");
        if (isInward) {
            lines.takeField();
        }
        requireLineEnd(lines);
        sink.operation(isInward ? Operation.NEIGHBOURS_IN : operation, vertex, vertex, hops);
    }

    private int hops(Operation operation) throws BadInputException {
        long hops = lines.id();
        if (hops == LineScanner.NOT_AN_ID) {
            String field = lines.takeField();
            if (!field.matches("\\d+")) {
                throw lines.fault(
                        (field.isEmpty() ? "the hops are missing" : Faults.quote(field) + " is not a number of hops")
                                + "; write " + OperationFields.form(operation));
            }
        }
        return OperationFields.hops(hops);
    }

    private int id() throws BadInputException {
        long id = lines.id();
        if (id == LineScanner.NOT_AN_ID) {
            throw lines.fault(
                    lines.atLineEnd() ? "an id is missing; the line needs two" : Faults.notAnId(lines.field()));
        }
        return (int) id;
    }
}

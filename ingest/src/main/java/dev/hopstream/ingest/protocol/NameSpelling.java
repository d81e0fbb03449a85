package dev.hopstream.ingest.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ingest.weights.WeightText;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeSink;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Any two names. Operations are held back in small groups, so that the cache misses of their look-ups overlap. */
final class NameSpelling implements Spelling {
    private static final int GROUP = 64;

    private static final String QUOTING =
            "part the fields by tabs, or put quotes around a name that has spaces, and double a quote within";

    private final LineScanner lines;
    private final Dictionary dictionary;
    private final boolean isWeighted;
    private final ScannedOperands withoutVertices;
    private final Operation[] operations = new Operation[GROUP];

    private final int[] hashes = new int[2 * GROUP];

    /** The held names end to end, each from one bound to the next. */
    private byte[] text = new byte[3 * LineScanner.MAX_LINE_BYTES];

    private final int[] bounds = new int[2 * GROUP + 1];
    private int held;

    /** Null once it has been told. */
    private @Nullable Consumer<String> doubts;

    NameSpelling(LineScanner lines, Dictionary dictionary, boolean isWeighted) {
        this.isWeighted = isWeighted;
        this.lines = lines;
        this.dictionary = dictionary;
        withoutVertices = new ScannedOperands(lines, isWeighted);
    }

    @Override
    public VertexNames names() {
        return dictionary;
    }

    @Override
    public boolean isEdge() {
        return Character.toUpperCase(lines.peek()) != 'S' || lines.rest().length() > 1;
    }

    @Override
    public void readEdge(EdgeSink sink) throws BadInputException {
        if (isWeighted) {
            readWeightedEdge(sink);
            return;
        }
        if (!readTwoWords()) {
            List<String> names = readFields(0);
            if (names.size() != 2 || names.contains("")) {
                throw lines.fault(
                        GivenOperands.areBatchLine(names, true, false)
                                ? LACKS_S + ", or if this is an edge, " + QUOTING
                                : "the line needs two names, or S to end the graph; " + QUOTING);
            }
            hold(names.get(0), names.get(1));
        }
        sink.edge(id(true, 0), id(true, 1));
    }

    @Override
    public void readOperation(Operation operation, OperationSink sink) throws IOException {
        if (!operation.has(Operand.FROM)) {
            flush(sink);
            sink.operation(withoutVertices.read(operation));
            return;
        }
        if (!operation.needsOnlyEnds() || (isWeighted && operation.effect() == Effect.ADD) || !readTwoWords()) {
            readAnyOperation(operation, sink);
            return;
        }
        operations[held] = operation;
        if (text[bounds[2 * held + 1] - 1] == ',') {
            doubtComma(new String(text, bounds[2 * held], bounds[2 * held + 1] - bounds[2 * held], UTF_8));
        }
        held++;
        if (held == GROUP || bounds[2 * held] > LineScanner.MAX_LINE_BYTES) {
            flush(sink);
        }
    }

    @Override
    public void onDoubt(Consumer<String> warnings) {
        doubts = warnings;
    }

    @Override
    public void beginBatch() {
        held = 0;
        dictionary.unknownNames().clear();
    }

    @Override
    public void flush(OperationSink sink) throws IOException {
        int count = held;
        held = 0;
        dictionary.knownNames().prefetch(hashes, 2 * count);
        for (int i = 0; i < count; i++) {
            int from = id(operations[i].admitsNames(), 2 * i);
            int to = id(operations[i].admitsNames(), 2 * i + 1);
            if (operations[i].since() == Release.V0_1) {
                sink.operation(operations[i], from, to);
            } else {
                sink.operation(new Line(operations[i], from, to));
            }
        }
    }

    @Override
    public void checkComment() throws BadInputException {
        String line = lines.rest();
        if (line.matches("(?s)#[^\\s#].*") && NameFields.of(line).size() == (isWeighted ? 3 : 2)) {
            throw lines.fault("this may be a comment or an edge; put a space after the #, or quotes around the name");
        }
    }

    private void readWeightedEdge(EdgeSink sink) throws BadInputException {
        List<String> fields = readFields(0);
        int weight;
        try {
            if (fields.size() < 2 || fields.size() > 3 || fields.contains("")) {
                throw new BadInputException("the line needs two names and a weight, or S to end the graph; " + QUOTING);
            }
            weight = GivenOperands.weightOfEdge(fields.subList(2, fields.size()));
        } catch (BadInputException fault) {
            throw lines.fault(
                    (GivenOperands.areBatchLine(fields, true, true) ? LACKS_S + ", or if this is an edge: " : "")
                            + fault.getMessage());
        }
        hold(fields.get(0), fields.get(1));
        sink.edge(id(true, 0), id(true, 1), weight);
    }

    private void readAnyOperation(Operation operation, OperationSink sink) throws IOException {
        List<String> fields = readFields(1);
        Request request;
        try {
            request = GivenOperands.read(operation, fields, true, isWeighted);
        } catch (BadInputException fault) {
            boolean isWeightAtFault = isWeighted
                    && operation.effect() == Effect.ADD
                    && fields.size() == 3
                    && WeightText.isNumber(fields.get(2));
            throw lines.fault(fault.getMessage() + (isWeightAtFault ? "" : "; " + QUOTING));
        }
        flush(sink);
        if (!fields.isEmpty() && fields.get(0).endsWith(",")) {
            doubtComma(fields.get(0));
        }
        sink.operation(request.resolve(dictionary));
    }

    private void doubtComma(String name) {
        if (doubts != null && dictionary.id(name).isEmpty() && !startsQuoted()) {
            doubts.accept(
                    "line " + lines.lineNumber() + ": took the comma in " + Faults.quote(name)
                            + " for part of that name; part names by a space alone, or put quotes around one that ends in a comma");
            doubts = null;
        }
    }

    private boolean startsQuoted() {
        lines.rewind();
        return lines.rest().substring(1).stripLeading().startsWith("\"");
    }

    private int id(boolean isAdd, int name) {
        return dictionary.idFor(isAdd, text, bounds[name], bounds[name + 1], hashes[name]);
    }

    /** The quick way, for a line that ends with two bare names. Returns whether it was one. */
    private boolean readTwoWords() {
        int first = 2 * held;
        int one = lines.word(text, bounds[first]);
        int other = one == 0 ? 0 : lines.word(text, bounds[first] + one);
        if (other > 0 && lines.atLineEnd()) {
            close(first, one);
            close(first + 1, other);
            return true;
        }
        return false;
    }

    private void hold(String from, String to) throws BadInputException {
        int first = 2 * held;
        for (int i = 0; i < 2; i++) {
            byte[] name = Dictionary.spell(i == 0 ? from : to);
            if (name.length > LineScanner.MAX_LINE_BYTES) {
                throw lines.fault("a name is longer than 64 KiB");
            }
            text = ByteArrays.grow(text, bounds[first + i] + name.length);
            System.arraycopy(name, 0, text, bounds[first + i], name.length);
            close(first + i, name.length);
        }
    }

    private void close(int name, int length) {
        bounds[name + 1] = bounds[name] + length;
        hashes[name] = NameTable.hash(text, bounds[name], bounds[name + 1]);
    }

    /** The line's fields, after this many letters. */
    private List<String> readFields(int letters) throws BadInputException {
        lines.rewind();
        String line;
        try {
            line = UTF_8.newDecoder().decode(lines.restBytes()).toString();
        } catch (CharacterCodingException notUtf8) {
            throw lines.fault("a name is not UTF-8; convert the input");
        }
        if (line.chars().anyMatch(letter -> letter < ' ' && letter != '\t')) {
            throw lines.fault(Faults.BINARY);
        }
        return NameFields.of(line.trim().substring(letters).trim());
    }
}

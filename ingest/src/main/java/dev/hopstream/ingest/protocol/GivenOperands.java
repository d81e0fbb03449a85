package dev.hopstream.ingest.protocol;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.Dictionary;
import java.util.ArrayList;
import java.util.List;

/** Operands that come as separate fields of text. */
public final class GivenOperands extends OperandReader {
    private final List<String> fields;
    private final boolean hasNames;
    private final List<byte[]> names = new ArrayList<>();
    private final String label;
    private int next;

    private GivenOperands(List<String> fields, boolean hasNames, boolean isWeighted, String label) {
        super(isWeighted);
        this.label = label;
        this.fields = fields;
        this.hasNames = hasNames;
    }

    /** Takes the fields after the letter. Its fault does not say where the line was. */
    public static Request read(Operation operation, List<String> fields, boolean hasNames, boolean isWeighted)
            throws BadInputException {
        return read(String.valueOf(operation.letter()), operation, fields, hasNames, isWeighted);
    }

    /** As the other, for fields that came after this word. */
    public static Request read(
            String label, Operation operation, List<String> fields, boolean hasNames, boolean isWeighted)
            throws BadInputException {
        GivenOperands operands = new GivenOperands(fields, hasNames, isWeighted, label);
        return new Request(operands.read(operation), operands.names);
    }

    /** The weight of an initial edge, from the fields after its names. */
    static int weightOfEdge(List<String> fields) throws BadInputException {
        return new GivenOperands(fields, true, true, "").requireWeight(() -> Spelling.WEIGHTED_EDGE);
    }

    /** Whether these, the first included, are all the fields of a line that belongs in a batch. */
    static boolean areBatchLine(List<String> fields, boolean hasNames, boolean isWeighted) {
        Operation operation = fields.isEmpty() ? null : Operation.beginning(fields.get(0));
        if (operation == null) {
            return fields.size() == 1 && fields.get(0).equalsIgnoreCase("F");
        }
        try {
            read(operation, fields.subList(1, fields.size()), hasNames, isWeighted);
            return true;
        } catch (BadInputException notAnOperation) {
            return false;
        }
    }

    @Override
    String label(Operation operation) {
        return label;
    }

    @Override
    boolean atEnd() {
        return next == fields.size();
    }

    @Override
    String peek() {
        return fields.get(next);
    }

    @Override
    boolean isAt(String word) {
        return peek().equalsIgnoreCase(word);
    }

    @Override
    void skip() {
        next++;
    }

    @Override
    int vertex() throws BadInputException {
        if (!hasNames) {
            long id = number();
            if (id == LineScanner.NOT_AN_ID) {
                throw fault(
                        Faults.quote(peek()) + " is not an id, which is a whole number from 0 to " + Request.MAX_ID);
            }
            return (int) id;
        }
        byte[] name = Dictionary.spell(fields.get(next++));
        if (name.length == 0 || name.length > LineScanner.MAX_LINE_BYTES) {
            throw fault(name.length == 0 ? "a name is empty" : "a name is longer than 64 KiB");
        }
        names.add(name);
        return names.size() - 1;
    }

    @Override
    long number() {
        long number = Ids.parseDigits(peek());
        next += number == LineScanner.NOT_AN_ID ? 0 : 1;
        return number;
    }

    @Override
    String aVertex() {
        return hasNames ? "a name" : "an id";
    }

    @Override
    BadInputException fault(String cause) {
        return new BadInputException(cause);
    }
}

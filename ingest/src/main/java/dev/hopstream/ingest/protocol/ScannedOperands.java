package dev.hopstream.ingest.protocol;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ringbuffer.feedback.BadInputException;

/** The operands of a scanner's current line, whose vertices are ids. */
final class ScannedOperands extends OperandReader {
    private final LineScanner lines;

    ScannedOperands(LineScanner lines, boolean isWeighted) {
        super(isWeighted);
        this.lines = lines;
    }

    @Override
    boolean atEnd() {
        return lines.atLineEnd();
    }

    @Override
    String peek() {
        return lines.field();
    }

    @Override
    boolean isAt(String word) {
        return lines.isAt(word);
    }

    @Override
    void skip() {
        lines.skipField();
    }

    @Override
    int vertex() throws BadInputException {
        long id = lines.id();
        if (id == LineScanner.NOT_AN_ID) {
            throw lines.fault(Faults.notAnId(lines.field()));
        }
        return (int) id;
    }

    @Override
    long number() {
        return lines.id();
    }

    @Override
    String aVertex() {
        return "an id";
    }

    @Override
    BadInputException fault(String cause) {
        return lines.fault(cause);
    }
}

package dev.hopstream.ingest.protocol;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ingest.time.Times;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Reads what follows an operation's letter, as the table of operations says that it is written. A subclass has the line's fields. */
abstract sealed class OperandReader permits ScannedOperands, GivenOperands {
    private final IntArrayList ids = new IntArrayList();

    abstract boolean atEnd();

    /** The next field, which stays. */
    abstract String peek();

    /** Whether the next field is this word, which is in lower case, in any case. */
    abstract boolean isAt(String word);

    abstract void skip();

    /** Takes the next field, of which there must be one. */
    abstract int vertex() throws BadInputException;

    /** Takes a field that is an id. Any other stays, and gives {@link LineScanner#NOT_AN_ID}. */
    abstract long number();

    /** The word for what stands for a vertex, with its article. */
    abstract String aVertex();

    abstract BadInputException fault(String cause);

    /** What the line starts with, for a message. */
    String label(Operation operation) {
        return String.valueOf(operation.letter());
    }

    final Line read(Operation operation) throws BadInputException {
        int from = 0;
        int to = 0;
        int hops = Operation.ANY_HOPS;
        int count = 0;
        long time = 0;
        int[] without = IntArrays.EMPTY_ARRAY;
        for (int i = 0; i < operation.operands().size(); i++) {
            switch (operation.operands().get(i)) {
                case FROM -> {
                    from = requireVertex(operation);
                    to = from;
                }
                case TO -> to = requireVertex(operation);
                case COUNT -> count = requireNumber(operation, "paths");
                case HOPS -> hops = requireNumber(operation, "hops");
                case LIMIT -> hops = atEnd() || isAt(Operand.WITHOUT_WORD) ? hops : requireNumber(operation, "hops");
                case WITHOUT -> without = atEnd() || !isAt(Operand.WITHOUT_WORD) ? without : avoided(operation);
                case TIME -> time = requireTime(operation);
                case IN, KEEP -> skip();
            }
        }
        return new Line(atEnd() ? operation : takeLastWord(operation), from, to, hops, count, without, time);
    }

    private int[] avoided(Operation operation) throws BadInputException {
        skip();
        ids.clear();
        do {
            ids.add(requireVertex(operation));
        } while (!atEnd());
        return ids.toIntArray();
    }

    private Operation takeLastWord(Operation operation) throws BadInputException {
        Optional<Operation> variant = operation.endingWith(peek());
        if (variant.isPresent()) {
            skip();
        }
        if (variant.isEmpty() || !atEnd()) {
            throw misfit("extra field " + Faults.quote(peek()), operation);
        }
        return variant.get();
    }

    private int requireVertex(Operation operation) throws BadInputException {
        if (atEnd()) {
            throw misfit(aVertex() + " is missing", operation);
        }
        return vertex();
    }

    /** No path is so long, nor any answer so large, that a number past the largest {@code int} could matter. */
    private int requireNumber(Operation operation, String unit) throws BadInputException {
        if (atEnd()) {
            throw misfit("the number of " + unit + " is missing", operation);
        }
        long number = number();
        if (number != LineScanner.NOT_AN_ID) {
            return (int) Math.min(number, Integer.MAX_VALUE);
        }
        if (!peek().matches("\\d+")) {
            throw misfit(Faults.quote(peek()) + " is not a number of " + unit, operation);
        }
        skip();
        return Integer.MAX_VALUE;
    }

    private long requireTime(Operation operation) throws BadInputException {
        if (atEnd()) {
            throw misfit("the time is missing", operation);
        }
        long seconds = number();
        if (seconds != LineScanner.NOT_AN_ID) {
            return TimeUnit.SECONDS.toMicros(seconds);
        }
        long time = Times.ofSecondsOrIso(peek());
        if (time == Times.INVALID) {
            throw fault(Times.whyNotSecondsOrIso(peek(), label(operation)));
        }
        skip();
        return time;
    }

    private BadInputException misfit(String cause, Operation operation) {
        return fault(cause + "; write " + label(operation) + operation.formWithVariants());
    }
}

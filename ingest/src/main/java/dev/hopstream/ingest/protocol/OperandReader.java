package dev.hopstream.ingest.protocol;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ingest.time.Times;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Reads what follows an operation's letter, as the table of operations says that it is written. A subclass has the line's fields. */
abstract sealed class OperandReader permits ScannedOperands, GivenOperands {
    static final String NEEDS_WEIGHTED = "a weight needs --weighted";

    private final IntArrayList ids = new IntArrayList();
    private final boolean isWeighted;

    OperandReader(boolean isWeighted) {
        this.isWeighted = isWeighted;
    }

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
        if (isWeighted && !operation.takesWeights()) {
            throw fault(
                    label(operation)
                            + " does not work with weights, since cycles that weigh nothing would give endless lightest paths; ask for one path");
        }
        int from = 0;
        int to = 0;
        int weight = Weights.NONE;
        int hops = Operation.ANY_HOPS;
        int count = 0;
        long time = 0;
        int[] without = IntArrays.EMPTY_ARRAY;
        List<Operand> operands = operation.operands(isWeighted);
        for (int i = 0; i < operands.size(); i++) {
            switch (operands.get(i)) {
                case FROM -> {
                    from = requireVertex(operation);
                    to = from;
                }
                case TO -> to = requireVertex(operation);
                case WEIGHT -> weight = requireWeight(() -> label(operation) + operation.formWithVariants(true));
                case COUNT -> count = requireNumber(operation, "number of paths");
                case HOPS -> hops = requireLimit(operation);
                case LIMIT -> hops = atEnd() || isAt(Operand.WITHOUT_WORD) ? hops : requireLimit(operation);
                case WITHOUT -> without = atEnd() || !isAt(Operand.WITHOUT_WORD) ? without : avoided(operation);
                case TIME -> time = requireTime(operation);
                case IN, KEEP -> skip();
            }
        }
        return new Line(atEnd() ? operation : takeLastWord(operation), from, to, hops, count, without, time, weight);
    }

    /** Takes the next field. The form says how the line is written. */
    final int requireWeight(Supplier<String> form) throws BadInputException {
        if (atEnd()) {
            throw fault("the weight is missing; write " + form.get());
        }
        String field = peek();
        long weight = number();
        if (weight != LineScanner.NOT_AN_ID && Weights.isWeight(weight)) {
            return (int) weight;
        }
        String advice = field.matches("-[\\d.,]*[1-9].*")
                ? "is negative; a weight is"
                : field.matches("\\d+")
                        ? "is too heavy; use a larger unit, since a weight is"
                        : field.matches("\\d*[.,]\\d+")
                                ? "has a fraction; use a smaller unit, since a weight is"
                                : "is not a weight; write " + form.get() + ", where w is";
        throw fault(Faults.quote(field) + " " + advice + " a whole number from 0 to " + Weights.MOST);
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
            boolean mayBeWeight = !isWeighted && operation.effect() == Effect.ADD && Ids.isId(peek());
            throw misfit(
                    "extra field " + Faults.quote(peek()) + (mayBeWeight ? " (" + NEEDS_WEIGHTED + ")" : ""),
                    operation);
        }
        return variant.get();
    }

    private int requireVertex(Operation operation) throws BadInputException {
        if (atEnd()) {
            throw misfit(aVertex() + " is missing", operation);
        }
        return vertex();
    }

    private int requireLimit(Operation operation) throws BadInputException {
        return requireNumber(operation, isWeighted ? "limit in whole units of weight" : "number of hops");
    }

    /** The largest {@code int} and all numbers past it stand for no limit. */
    private int requireNumber(Operation operation, String what) throws BadInputException {
        if (atEnd()) {
            throw misfit("the " + what + " is missing", operation);
        }
        long number = number();
        if (number != LineScanner.NOT_AN_ID) {
            return (int) Math.min(number, Integer.MAX_VALUE);
        }
        if (!peek().matches("\\d+")) {
            throw misfit(Faults.quote(peek()) + " is not a " + what, operation);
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
        return fault(cause + "; write " + label(operation) + operation.formWithVariants(isWeighted));
    }
}

package dev.hopstream.ingest.protocol;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ringbuffer.events.Operation;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An operation whose vertices are still text. One that names a single vertex has it at both ends. */
public record OperationFields(Operation operation, String from, String to, int hops) {
    /** The operation that starts with this letter, in either case. */
    public static @Nullable Operation ofLetter(int letter) {
        return switch (letter | 0x20) {
            case 'q' -> Operation.QUERY;
            case 'a' -> Operation.ADD;
            case 'd' -> Operation.DELETE;
            case 'x' -> Operation.DELETE_VERTEX;
            case 'p' -> Operation.PATH;
            case 'n' -> Operation.NEIGHBOURS_OUT;
            default -> null;
        };
    }

    /** Takes the fields after the letter. Empty if they are not what that operation needs. */
    public static Optional<OperationFields> of(Operation kind, List<String> fields) {
        int ends = kind.hasTwoEnds() ? 2 : 1;
        boolean isNeighbourhood = kind == Operation.NEIGHBOURS_OUT;
        boolean isInward =
                isNeighbourhood && fields.size() == 3 && fields.get(2).equalsIgnoreCase("in");
        int limits = fields.size() - ends - (isInward ? 1 : 0);
        boolean fits = limits == 0
                ? !isNeighbourhood
                : limits == 1 && kind.isQuery() && fields.get(ends).matches("\\d+");
        if (!fits || fields.contains("")) {
            return Optional.empty();
        }
        return Optional.of(new OperationFields(
                isInward ? Operation.NEIGHBOURS_IN : kind,
                fields.get(0),
                fields.get(ends - 1),
                limits == 0 ? Operation.ANY_HOPS : hops(Ids.parse(fields.get(ends)))));
    }

    /** What is wrong with the limit among fields that were refused. Empty if the fault is elsewhere. */
    public static Optional<String> limitFault(Operation kind, List<String> fields) {
        int ends = kind.hasTwoEnds() ? 2 : 1;
        if (kind == Operation.NEIGHBOURS_OUT && fields.size() == ends) {
            return Optional.of("the hops are missing");
        }
        boolean isInward = kind == Operation.NEIGHBOURS_OUT
                && fields.size() == 3
                && fields.get(2).equalsIgnoreCase("in");
        boolean hasLimit = kind.isQuery() && (fields.size() == ends + 1 || isInward);
        return hasLimit && !fields.get(ends).matches("\\d+")
                ? Optional.of("the limit " + Faults.quote(fields.get(ends)) + " is not a number of hops")
                : Optional.empty();
    }

    /** How such a line is written, for a message. */
    public static String form(Operation kind) {
        return switch (kind) {
            case QUERY, PATH -> kind.letter() + " FROM TO, and then the most hops if there is a limit";
            case ADD, DELETE -> kind.letter() + " FROM TO";
            case DELETE_VERTEX -> "X VERTEX";
            case NEIGHBOURS_OUT, NEIGHBOURS_IN -> "N VERTEX HOPS, and then 'in' for those that reach it";
        };
    }

    /** No path is so long that a limit past the largest id could matter. */
    static int hops(long number) {
        return number == LineScanner.NOT_AN_ID ? Operation.ANY_HOPS : (int) Math.min(number, Operation.ANY_HOPS);
    }
}

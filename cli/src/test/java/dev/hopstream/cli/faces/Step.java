package dev.hopstream.cli.faces;

import dev.hopstream.cli.faces.Step.Kind;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One operation as a client sends it. A kind with one vertex has it at both ends, and an operand that a kind lacks is null or 0.
 *
 * @param limit on the distance, or {@link #NO_LIMIT}
 * @param count how many paths are wanted
 * @param weight that of an add to a weighted graph, and otherwise {@link #NO_WEIGHT}
 */
record Step(Kind kind, Edge ends, int limit, int count, List<String> avoided, Instant time, int weight) {
    static final int NO_LIMIT = Integer.MAX_VALUE;
    static final int NO_WEIGHT = -1;

    /** Each is named as in the product's table, so that {@link Coverage} can compare the two. */
    enum Kind {
        QUERY,
        PATH,
        PATHS,
        NEIGHBOURS_OUT,
        NEIGHBOURS_IN,
        ADD,
        ADD_PERMANENT,
        DELETE,
        DELETE_VERTEX,
        MOVE_CLOCK,
        SET_CLOCK_BACK,
        WATCH,
        UNWATCH,
        CHANGES;

        boolean asksForRoute() {
            return this == QUERY || this == PATH || this == PATHS;
        }

        boolean asksForNeighbours() {
            return this == NEIGHBOURS_OUT || this == NEIGHBOURS_IN;
        }

        boolean changesNothing() {
            return asksForRoute() || asksForNeighbours();
        }
    }

    static final Step CHANGES = of(Kind.CHANGES, null);

    static Step of(Kind kind, Edge ends) {
        return within(kind, ends, NO_LIMIT);
    }

    static Step within(Kind kind, Edge ends, int limit) {
        return new Step(kind, ends, limit, 1, List.of(), null, NO_WEIGHT);
    }

    static Step adding(Kind kind, GivenEdge edge) {
        return new Step(kind, edge.ends(), NO_LIMIT, 1, List.of(), null, edge.weight());
    }

    static Step at(Kind kind, Instant time) {
        return new Step(kind, null, NO_LIMIT, 0, List.of(), time, NO_WEIGHT);
    }

    String from() {
        return ends.from();
    }

    String to() {
        return ends.to();
    }

    /** What follows the protocol's letter or the server's command. */
    List<String> operands(UnaryOperator<String> spelling) {
        String from = ends == null ? "" : spelling.apply(from());
        String to = ends == null ? "" : spelling.apply(to());
        List<String> route = Commands.words(
                Commands.when(limit != NO_LIMIT, limit),
                Commands.when(
                        !avoided.isEmpty(),
                        "without",
                        avoided.stream().map(spelling).toList()));
        return switch (kind) {
            case QUERY, PATH, WATCH -> Commands.words(from, to, route);
            case PATHS -> Commands.words(from, to, count, route);
            case NEIGHBOURS_OUT -> Commands.words(from, limit);
            case NEIGHBOURS_IN -> Commands.words(from, limit, "in");
            case DELETE, UNWATCH -> List.of(from, to);
            case ADD, ADD_PERMANENT ->
                Commands.words(
                        from,
                        to,
                        Commands.when(weight != NO_WEIGHT, weight),
                        Commands.when(kind == Kind.ADD_PERMANENT, "keep"));
            case DELETE_VERTEX -> List.of(from);
            case MOVE_CLOCK, SET_CLOCK_BACK -> List.of(time.toString());
            case CHANGES -> List.of();
        };
    }

    /** Its line, cut short if it is very long. */
    @Override
    public String toString() {
        return "%.200s".formatted(Protocol.line(this));
    }
}

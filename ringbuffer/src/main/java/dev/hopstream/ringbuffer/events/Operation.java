package dev.hopstream.ringbuffer.events;

import static dev.hopstream.ringbuffer.events.Operand.COUNT;
import static dev.hopstream.ringbuffer.events.Operand.FROM;
import static dev.hopstream.ringbuffer.events.Operand.HOPS;
import static dev.hopstream.ringbuffer.events.Operand.IN;
import static dev.hopstream.ringbuffer.events.Operand.KEEP;
import static dev.hopstream.ringbuffer.events.Operand.LIMIT;
import static dev.hopstream.ringbuffer.events.Operand.TIME;
import static dev.hopstream.ringbuffer.events.Operand.TO;
import static dev.hopstream.ringbuffer.events.Operand.WITHOUT;

import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.search.PointSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table of operations. Parsing, printing, help, the log, the pipeline, the server and the tools all work from it. An entry gives the letter, the server's command, the
 * code that logs store, the first release that has it, its answer's shape with its algorithm or else its effect, its line of help, and its
 * operands. Entries may share a letter if the later one only adds a word at the end, or if only the engine sends it.
 */
public enum Operation {
    // spotless:off
    QUERY('Q', "HOP.DIST", 0, Release.V0_1, Shape.DISTANCE, Algorithms.DISTANCE,
            "the distance from a to b, or -1", FROM, TO, LIMIT, WITHOUT),
    PATH('P', "HOP.PATH", 4, Release.V0_3, Shape.PATH, Algorithms::path,
            "a shortest path from a to b", FROM, TO, LIMIT, WITHOUT),
    PATHS('L', "HOP.PATHS", 7, Release.V0_4, Shape.PATHS, Algorithms::paths,
            "up to n shortest paths from a to b", FROM, TO, COUNT, LIMIT, WITHOUT),
    NEIGHBOURS_OUT('N', "HOP.NEAR", 5, Release.V0_3, Shape.NEIGHBOURHOOD, Algorithms::neighboursOut,
            "the vertices that a reaches within k hops", FROM, HOPS),
    NEIGHBOURS_IN('N', "HOP.NEAR", 6, Release.V0_3, Shape.NEIGHBOURHOOD, Algorithms::neighboursIn,
            "the vertices that reach a within k hops", FROM, HOPS, IN),
    ADD('A', "HOP.ADD", 1, Release.V0_1, Effect.ADD, Shape.NONE,
            "add an edge", FROM, TO),
    ADD_PERMANENT('A', "HOP.ADD", 9, Release.V0_4, Effect.ADD, Shape.NONE,
            "add an edge that never expires", FROM, TO, KEEP),
    DELETE('D', "HOP.DEL", 2, Release.V0_1, Effect.DELETE, Shape.NONE,
            "delete an edge", FROM, TO),
    DELETE_VERTEX('X', "HOP.DELVERTEX", 3, Release.V0_3, Effect.DELETE_VERTEX, Shape.NONE,
            "delete every edge at a", FROM),
    MOVE_CLOCK('T', "HOP.TIME", 8, Release.V0_4, Effect.CLOCK, Shape.NONE,
            "move the clock of --window to this time", TIME),
    SET_CLOCK_BACK('T', "", 13, Release.V0_5, Effect.CLOCK_BACK, Shape.NONE,
            "follow the machine's clock back to this time", TIME),
    WATCH('W', "HOP.WATCH", 10, Release.V0_4, Effect.WATCH, Shape.DISTANCE,
            "watch a pair, and answer as Q a b k does", FROM, TO, HOPS),
    UNWATCH('U', "HOP.UNWATCH", 11, Release.V0_4, Effect.UNWATCH, Shape.NONE,
            "stop watching a pair", FROM, TO),
    CHANGES('C', "", 12, Release.V0_4, Effect.REPORT, Shape.CHANGES,
            "the watched pairs whose answers have changed");
    // spotless:on

    /** In place of a limit on the hops: there is none. */
    public static final int ANY_HOPS = PointSearch.ANY_LENGTH;

    /** What answers a query at a version of the open epoch. It may refuse to list more than {@code most} vertices. */
    @FunctionalInterface
    public interface Algorithm {
        VertexList answer(Search search, Line line, int version, int most);
    }

    private static final @Nullable Operation[] BY_CODE = new Operation[LogCodes.COUNT];
    private static final @Nullable Operation[] BY_LETTER = new Operation[1 << Byte.SIZE];

    static {
        for (Operation operation : values()) {
            LogCodes.requireFree(operation.code, code -> BY_CODE[code] != null);
            BY_CODE[operation.code] = operation;
            if (BY_LETTER[operation.letter] == null) {
                BY_LETTER[operation.letter] = operation;
                BY_LETTER[Character.toLowerCase(operation.letter)] = operation;
            }
        }
    }

    private final char letter;
    private final String command;
    private final int code;
    private final Release since;
    private final Effect effect;
    private final Shape shape;
    private final String help;
    private final boolean needsOnlyEnds;
    private final boolean isPlainDistance;

    @SuppressWarnings("ImmutableEnumChecker") // It is a static method.
    private final @Nullable Algorithm algorithm;

    @SuppressWarnings("ImmutableEnumChecker") // It cannot be changed.
    private final List<Operand> operands;

    @SuppressWarnings("ImmutableEnumChecker") // It cannot be changed.
    private final List<Operand> weightedOperands;

    Operation(
            char letter,
            String command,
            int code,
            Release since,
            Shape shape,
            Algorithm algorithm,
            String help,
            Operand... operands) {
        this(letter, command, code, since, Effect.QUERY, shape, algorithm, help, List.of(operands));
    }

    Operation(
            char letter,
            String command,
            int code,
            Release since,
            Effect effect,
            Shape shape,
            String help,
            Operand... operands) {
        this(letter, command, code, since, effect, shape, null, help, List.of(operands));
    }

    Operation(
            char letter,
            String command,
            int code,
            Release since,
            Effect effect,
            Shape shape,
            @Nullable Algorithm algorithm,
            String help,
            List<Operand> operands) {
        this.letter = letter;
        this.command = command;
        this.code = code;
        this.since = since;
        this.effect = effect;
        this.shape = shape;
        this.algorithm = algorithm;
        this.help = help;
        this.operands = operands;
        weightedOperands = effect == Effect.ADD
                ? operands.stream()
                        .flatMap(operand -> operand == TO ? Stream.of(TO, Operand.WEIGHT) : Stream.of(operand))
                        .toList()
                : operands;
        isPlainDistance = Algorithms.isPlainDistance(effect, algorithm);
        needsOnlyEnds =
                operands.contains(TO) && List.of(FROM, TO, LIMIT, WITHOUT).containsAll(operands);
    }

    /** The code must be an operation's. */
    public static Operation of(int code) {
        return Objects.requireNonNull(BY_CODE[code]);
    }

    public static boolean isCode(long code) {
        return code >= 0 && code < BY_CODE.length && BY_CODE[(int) code] != null;
    }

    /** The first entry with this letter, in either case. */
    public static @Nullable Operation ofLetter(int letter) {
        return letter >= 0 && letter < BY_LETTER.length ? BY_LETTER[letter] : null;
    }

    /** The first entry whose letter is the whole of the line's first field. */
    public static @Nullable Operation beginning(String line) {
        return line.matches("(?s).([ \t].*)?") ? ofLetter(line.charAt(0)) : null;
    }

    /** The letters of those that pass the test, for a message. */
    public static String letters(Predicate<Operation> test) {
        return Arrays.stream(values())
                .filter(test)
                .map(operation -> String.valueOf(operation.letter))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    public char letter() {
        return letter;
    }

    /** The server's name for it, which is empty if only the server itself may send it. */
    public String command() {
        return command;
    }

    public int code() {
        return code;
    }

    public Release since() {
        return since;
    }

    public Effect effect() {
        return effect;
    }

    public Shape shape() {
        return shape;
    }

    public String help() {
        return help;
    }

    public List<Operand> operands() {
        return operands;
    }

    /** Its operands on a graph with weights or without. */
    public List<Operand> operands(boolean isWeighted) {
        return isWeighted ? weightedOperands : operands;
    }

    /** Whether a weighted graph can take it. Counting lightest paths would need cycles that weigh nothing to be ruled out. */
    public boolean takesWeights() {
        return shape != Shape.PATHS;
    }

    public boolean has(Operand operand) {
        return operands.contains(operand);
    }

    /** Whether two vertices make a whole line of it. */
    public boolean needsOnlyEnds() {
        return needsOnlyEnds;
    }

    /** Whether its answer is that of the contest's query, so that it can be searched for in a group of those. */
    public boolean isPlainDistance() {
        return isPlainDistance;
    }

    /** Whether a line of the protocol can ask for it. If not, it is spelled as the first entry with its letter is. */
    public boolean isSentByClients() {
        return effect != Effect.CLOCK_BACK;
    }

    /** Whether it has an answer. */
    public boolean isQuery() {
        return shape != Shape.NONE;
    }

    /** Whether it only asks, so that a log can do without it. */
    public boolean changesNothing() {
        return effect == Effect.QUERY;
    }

    public boolean listsVertices() {
        return shape != Shape.NONE && shape != Shape.DISTANCE;
    }

    /** Whether a name that it uses becomes known. */
    public boolean admitsNames() {
        return effect == Effect.ADD || effect == Effect.WATCH;
    }

    /** It must change nothing. */
    public Algorithm algorithm() {
        return Objects.requireNonNull(algorithm);
    }

    /** The entry that its line becomes if this word follows, if there is one. */
    public Optional<Operation> endingWith(String word) {
        return variants().filter(other -> other.lastOperand().isWord(word)).findFirst();
    }

    /** How its operands are written, as in {@code a b [k]}, with a space before each. */
    public String form() {
        return form(false);
    }

    public String form(boolean isWeighted) {
        return operands(isWeighted).stream().map(operand -> " " + operand.form).collect(Collectors.joining());
    }

    /** As {@link #form}, with any word that may follow. */
    public String formWithVariants() {
        return formWithVariants(false);
    }

    public String formWithVariants(boolean isWeighted) {
        return form(isWeighted)
                + variants().map(other -> " [" + other.lastOperand().form + "]").collect(Collectors.joining());
    }

    private Stream<Operation> variants() {
        return Arrays.stream(values())
                .filter(other -> other.letter == letter && other.operands.size() > operands.size());
    }

    private Operand lastOperand() {
        return operands.get(operands.size() - 1);
    }
}

package dev.hopstream.ringbuffer.events;

import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.paths.Route;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An operation with its operands. Ids are the user's: unsigned 32-bit numbers held in an {@code int}.
 *
 * @param to the same as {@code from} if it names one vertex, and both are 0 if it names none
 * @param hops its limit, which is a total weight if the graph has weights, or {@link Operation#ANY_HOPS}
 * @param count how many paths to list; or for a move of the clock, how many of the deletes just before it were its expiries
 * @param time in microseconds since 1970
 * @param weight that of an add to a weighted graph, and otherwise {@link Weights#NONE}
 */
@SuppressWarnings("ArrayRecordComponent") // It has its own equals.
public record Line(Operation operation, int from, int to, int hops, int count, int[] without, long time, int weight) {
    private static final int MICROSECOND_DIGITS = 6;

    public Line(Operation operation, int from, int to, int hops, int count, int[] without, long time) {
        this(operation, from, to, hops, count, without, time, Weights.NONE);
    }

    public Line(Operation operation, int from, int to) {
        this(operation, from, to, Operation.ANY_HOPS);
    }

    public Line(Operation operation, int from, int to, int hops) {
        this(operation, from, to, hops, 0, IntArrays.EMPTY_ARRAY, 0);
    }

    public static Line movingClockTo(long time) {
        return new Line(Operation.MOVE_CLOCK, 0, 0, Operation.ANY_HOPS, 0, IntArrays.EMPTY_ARRAY, time);
    }

    public static Line settingClockBackTo(long time) {
        return new Line(Operation.SET_CLOCK_BACK, 0, 0, Operation.ANY_HOPS, 0, IntArrays.EMPTY_ARRAY, time);
    }

    public Line weighing(int newWeight) {
        return new Line(operation, from, to, hops, count, without, time, newWeight);
    }

    /** The same update of the opposite edge. */
    public Line reversed() {
        return new Line(operation, /* from= */ to, /* to= */ from, hops, count, without, time, weight);
    }

    public boolean hasWeight() {
        return weight != Weights.NONE;
    }

    /** The same query, with another target. */
    public Line towards(int target) {
        return new Line(operation, from, target, hops, count, without, time);
    }

    public Line within(int maxHops) {
        return new Line(operation, from, to, maxHops, count, without, time);
    }

    public Line counting(int number) {
        return new Line(operation, from, to, hops, number, without, time);
    }

    public Line avoiding(int[] ids) {
        return new Line(operation, from, to, hops, count, ids, time);
    }

    /** The first release that has it. */
    public Release since() {
        return hasWeight() ? Release.V0_5 : since(operation.since(), hops, without.length);
    }

    /** The first release that has both the operation and the operands that a line gives it. */
    static Release since(Release ofOperation, int hops, int avoided) {
        return ofOperation.max(avoided > 0 ? Release.V0_4 : hops == Operation.ANY_HOPS ? Release.V0_1 : Release.V0_3);
    }

    /** Whether it is a line of the contest. Those have a short path of their own through every stage. */
    public boolean isBasic() {
        return since() == Release.V0_1;
    }

    /** Whether it is a query that its {@link Operation#algorithm} must answer, and that cannot go in a group. */
    public boolean isAnsweredAlone() {
        return (operation.isQuery() && !operation.isPlainDistance()) || without.length > 0;
    }

    public Route route() {
        return new Route(from, to, hops, without);
    }

    public Line renamed(IntUnaryOperator newId) {
        if (!operation.has(Operand.FROM)) {
            return this;
        }
        int newFrom = newId.applyAsInt(from);
        int newTo = to == from ? newFrom : newId.applyAsInt(to);
        int[] newWithout = without.length == 0
                ? without
                : Arrays.stream(without).map(newId).toArray();
        return new Line(operation, newFrom, newTo, hops, count, newWithout, time, weight);
    }

    /** Its text in the protocol, given how each vertex is to be shown. */
    public String spell(IntFunction<String> vertex) {
        StringJoiner text = new StringJoiner(" ").add(String.valueOf(operation.letter()));
        for (Operand operand : operation.operands(hasWeight())) {
            switch (operand) {
                case FROM -> text.add(vertex.apply(from));
                case TO -> text.add(vertex.apply(to));
                case WEIGHT -> text.add(Integer.toString(weight));
                case COUNT -> text.add(Integer.toString(count));
                case HOPS, LIMIT -> {
                    if (operand == Operand.HOPS || hops != Operation.ANY_HOPS) {
                        text.add(Integer.toString(hops));
                    }
                }
                case WITHOUT -> {
                    if (without.length > 0) {
                        text.add(Operand.WITHOUT_WORD);
                    }
                    Arrays.stream(without).mapToObj(vertex).forEach(text::add);
                }
                case TIME ->
                    text.add(BigDecimal.valueOf(time, MICROSECOND_DIGITS)
                            .stripTrailingZeros()
                            .toPlainString());
                case IN, KEEP -> text.add(operand.form);
            }
        }
        return text.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Line line
                && operation == line.operation
                && toString().equals(line.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return spell(Integer::toUnsignedString);
    }
}

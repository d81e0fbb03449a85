package dev.hopstream.cli.endurance;

import dev.hopstream.ringbuffer.events.Operation;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;

/** Follows a stream on plain graphs, and judges its answers. An engine's id for a vertex is its number times an odd factor. */
final class Oracle {
    record Step(Operation operation, int from, int to, int hops) {}

    private final PlainGraph forward = new PlainGraph();
    private final PlainGraph backward = new PlainGraph();
    private final int idFactor;
    private final int inverseFactor;

    Oracle(int idFactor) {
        this.idFactor = idFactor;
        inverseFactor = BigInteger.valueOf(idFactor)
                .modInverse(BigInteger.ONE.shiftLeft(32))
                .intValue();
    }

    void add(int from, int to) {
        forward.add(from, to);
        backward.add(/* from= */ to, /* to= */ from);
    }

    /** Applies an update, or takes a query's answer: its number and then any ids. Returns whether that is right. */
    boolean accepts(Step step, Iterator<int[]> answers) {
        switch (step.operation()) {
            case ADD -> add(step.from(), step.to());
            case DELETE -> delete(step.from(), step.to());
            case DELETE_VERTEX -> {
                Arrays.stream(forward.targetsOf(step.from())).forEach(other -> delete(step.from(), other));
                Arrays.stream(backward.targetsOf(step.from())).forEach(other -> delete(other, step.from()));
            }
            case QUERY -> {
                return Arrays.equals(answers.next(), new int[] {distance(step)});
            }
            case PATH -> {
                return isShortestPath(step, answers.next());
            }
            case NEIGHBOURS_OUT, NEIGHBOURS_IN -> {
                return Arrays.equals(answers.next(), neighbours(step));
            }
        }
        return true;
    }

    private void delete(int from, int to) {
        forward.delete(from, to);
        backward.delete(/* from= */ to, /* to= */ from);
    }

    private int distance(Step query) {
        int distance = forward.distance(query.from(), query.to());
        return distance > query.hops() ? -1 : distance;
    }

    private boolean isShortestPath(Step query, int[] answer) {
        int distance = distance(query);
        int[] path = Arrays.stream(answer).skip(1).map(id -> inverseFactor * id).toArray();
        return answer[0] == distance
                && path.length == distance + 1
                && (distance < 0 || (path[0] == query.from() && path[distance] == query.to()))
                && IntStream.range(0, distance).allMatch(i -> forward.hasEdge(path[i], path[i + 1]));
    }

    /** Nearest first, and then by id. */
    private int[] neighbours(Step query) {
        long[] found =
                (query.operation() == Operation.NEIGHBOURS_IN ? backward : forward).within(query.from(), query.hops());
        IntStream ids = Arrays.stream(found)
                .map(each -> (each >>> 32 << 32) | Integer.toUnsignedLong(idFactor * (int) each))
                .sorted()
                .mapToInt(each -> (int) each);
        return IntStream.concat(IntStream.of(found.length), ids).toArray();
    }
}

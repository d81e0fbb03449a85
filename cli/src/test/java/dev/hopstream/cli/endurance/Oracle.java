package dev.hopstream.cli.endurance;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows a stream on plain graphs, and judges its answers. An engine's id for a vertex is its number times an odd factor. */
final class Oracle {

    private final PlainGraph forward = new PlainGraph();
    private final PlainGraph backward = new PlainGraph();
    /** The line of each watch, with its last answer in place of a count. */
    private final Map<Long, Line> watches = new HashMap<>();

    private final int idFactor;
    private final int inverseFactor;
    private final boolean isWeighted;

    Oracle(int idFactor, boolean isWeighted) {
        this.isWeighted = isWeighted;
        this.idFactor = idFactor;
        inverseFactor = BigInteger.valueOf(idFactor)
                .modInverse(BigInteger.ONE.shiftLeft(32))
                .intValue();
    }

    void addInitial(Line edge) {
        forward.addInitial(edge.from(), edge.to(), edge.weight());
        backward.addInitial(/* from= */ edge.to(), /* to= */ edge.from(), edge.weight());
    }

    /** Applies an update, or takes a query's answer: its number, any ids, and with weights their distances. Returns whether that is right. */
    boolean accepts(Line step, Iterator<int[]> answers) {
        switch (step.operation()) {
            case ADD, ADD_PERMANENT -> {
                forward.add(step.from(), step.to(), step.weight());
                backward.add(/* from= */ step.to(), /* to= */ step.from(), step.weight());
            }
            case DELETE -> delete(step.from(), step.to());
            case DELETE_VERTEX -> {
                Arrays.stream(forward.targetsOf(step.from())).forEach(other -> delete(step.from(), other));
                Arrays.stream(backward.targetsOf(step.from())).forEach(other -> delete(other, step.from()));
            }
            case MOVE_CLOCK, SET_CLOCK_BACK -> {}
            case WATCH -> {
                watches.put(IdPairs.of(step.from(), step.to()), step.counting(distance(step)));
                return Arrays.equals(answers.next(), new int[] {distance(step)});
            }
            case UNWATCH -> watches.remove(IdPairs.of(step.from(), step.to()));
            case CHANGES -> {
                return Arrays.equals(answers.next(), changes());
            }
            case QUERY -> {
                return Arrays.equals(answers.next(), new int[] {distance(step)});
            }
            case PATH, PATHS -> {
                return isWeighted ? isLightestPath(step, answers.next()) : areShortestPaths(step, answers.next());
            }
            case NEIGHBOURS_OUT, NEIGHBOURS_IN -> {
                return Arrays.equals(answers.next(), isWeighted ? weightedNeighbours(step) : neighbours(step));
            }
        }
        return true;
    }

    private void delete(int from, int to) {
        forward.delete(from, to);
        backward.delete(/* from= */ to, /* to= */ from);
    }

    /** Their count, their ends in the order of the engine's ids, and their answers. */
    private int[] changes() {
        List<Line> changed = new ArrayList<>();
        watches.replaceAll((pair, watch) -> {
            Line now = watch.counting(distance(watch));
            if (now.count() != watch.count()) {
                changed.add(now.renamed(vertex -> idFactor * vertex));
            }
            return now;
        });
        changed.sort(Comparator.comparing(watch -> IdPairs.of(watch.from(), watch.to()), Long::compareUnsigned));
        return Stream.of(
                        IntStream.of(changed.size()),
                        changed.stream().flatMapToInt(watch -> IntStream.of(watch.from(), watch.to())),
                        changed.stream().mapToInt(Line::count))
                .flatMapToInt(part -> part)
                .toArray();
    }

    private int distance(Line query) {
        return forward.answer(query.from(), query.to(), query.hops(), query.without());
    }

    private boolean isLightestPath(Line query, int[] answer) {
        int distance = distance(query);
        if (distance < 0) {
            return Arrays.equals(answer, new int[] {distance});
        }
        int size = answer.length / 2;
        IntArrayList path =
                IntArrayList.toList(Arrays.stream(answer, 1, 1 + size).map(id -> inverseFactor * id));
        if (answer[0] != distance
                || size == 0
                || !isPath(query, path)
                || path.intStream().distinct().count() != size) {
            return false;
        }
        long total = 0;
        for (int i = 0; i < size; i++) {
            total += i == 0 ? 0 : forward.weight(path.getInt(i - 1), path.getInt(i));
            if (answer[1 + size + i] != total) {
                return false;
            }
        }
        return total == distance;
    }

    /** Nearest first by their exact totals, and then by id. */
    private int[] weightedNeighbours(Line query) {
        long[] totals = (query.operation() == Operation.NEIGHBOURS_IN ? backward : forward)
                .totals(query.from(), -1, query.hops());
        List<Integer> found = IntStream.range(0, totals.length)
                .filter(vertex -> totals[vertex] >= 0 && vertex != query.from())
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(vertex -> totals[vertex])
                        .thenComparingLong(vertex -> Integer.toUnsignedLong(idFactor * vertex)))
                .toList();
        return Stream.of(
                        IntStream.of(found.size()),
                        found.stream().mapToInt(vertex -> idFactor * vertex),
                        found.stream().mapToInt(vertex -> PlainGraph.answerFor(totals[vertex])))
                .flatMapToInt(part -> part)
                .toArray();
    }

    private boolean areShortestPaths(Line query, int[] answer) {
        int distance = distance(query);
        int paths = distance < 0
                ? 0
                : query.operation() == Operation.PATH
                        ? 1
                        : forward.countPaths(query.from(), query.to(), query.without(), query.count());
        int[] all = Arrays.stream(answer).skip(1).map(id -> inverseFactor * id).toArray();
        return answer[0] == distance
                && all.length == paths * (distance + 1)
                && IntStream.range(0, paths)
                                .mapToObj(i -> IntArrayList.wrap(
                                        Arrays.copyOfRange(all, i * (distance + 1), (i + 1) * (distance + 1))))
                                .filter(path -> isPath(query, path))
                                .distinct()
                                .count()
                        == paths;
    }

    private boolean isPath(Line query, IntArrayList path) {
        return path.getInt(0) == query.from()
                && path.topInt() == query.to()
                && Arrays.stream(query.without()).noneMatch(path::contains)
                && IntStream.range(1, path.size()).allMatch(i -> forward.hasEdge(path.getInt(i - 1), path.getInt(i)));
    }

    /** Nearest first, and then by id. */
    private int[] neighbours(Line query) {
        long[] found =
                (query.operation() == Operation.NEIGHBOURS_IN ? backward : forward).within(query.from(), query.hops());
        IntStream ids = Arrays.stream(found)
                .map(each -> (each >>> 32 << 32) | Integer.toUnsignedLong(idFactor * (int) each))
                .sorted()
                .mapToInt(each -> (int) each);
        return IntStream.concat(IntStream.of(found.length), ids).toArray();
    }
}

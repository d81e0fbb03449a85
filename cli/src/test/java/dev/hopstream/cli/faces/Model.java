package dev.hopstream.cli.faces;

import dev.hopstream.cli.faces.Step.Kind;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The whole state of a run, and what each operation does to it, as the manual says. It shares no code with the product. */
final class Model {
    /** The clock before its first move, and the time of the edges that were added by then. */
    static final Instant NOT_YET = Instant.MIN;

    record Watch(int limit, int lastAnswer) {}

    final Rules rules;
    final Edges edges;

    /** The time of each edge that is not permanent. */
    final Map<Edge, Instant> times = new LinkedHashMap<>();

    final Map<Edge, Watch> watches = new LinkedHashMap<>();
    Instant clock = NOT_YET;
    long batches;
    long operations;
    long queries;

    /** An initial graph, whose edges are permanent. */
    Model(Rules rules, List<GivenEdge> initial) {
        this(rules, new Edges());
        initial.forEach(edge -> directions(edge.ends()).forEach(way -> edges.addInitial(way, edge.weight())));
    }

    private Model(Rules rules, Edges edges) {
        this.rules = rules;
        this.edges = edges;
    }

    Model copy() {
        return copyUnder(rules);
    }

    /** The edges that are too old for the new window are dropped, and take no numbers. */
    Model withWindow(Duration length) {
        Model copy = copyUnder(rules.withWindow(length));
        copy.tooOld().forEach(copy::delete);
        return copy;
    }

    private Model copyUnder(Rules others) {
        Model copy = new Model(others, edges.copy());
        copy.times.putAll(times);
        copy.watches.putAll(watches);
        copy.clock = clock;
        copy.batches = batches;
        copy.operations = operations;
        copy.queries = queries;
        return copy;
    }

    Model withoutWatches() {
        Model copy = copy();
        copy.watches.clear();
        return copy;
    }

    /** The start of a new run that takes its graph from this one, with the edges' times and the clock. */
    Model asInitialGraph() {
        Model start = new Model(rules, edges.given());
        start.times.putAll(times);
        start.clock = clock;
        return start;
    }

    Model edgesAlone() {
        return new Model(rules.plain(), edges.given());
    }

    /** Returns the answer, or null if the step has none. */
    Answer apply(Step step) {
        Answer answer =
                switch (step.kind()) {
                    case QUERY, PATH, PATHS, NEIGHBOURS_OUT, NEIGHBOURS_IN -> ask(step);
                    case WATCH -> watch(step);
                    case CHANGES -> changes();
                    case ADD, ADD_PERMANENT ->
                        eachWay(step, edge -> add(edge, step.weight(), step.kind() == Kind.ADD_PERMANENT));
                    case DELETE -> eachWay(step, this::delete);
                    case DELETE_VERTEX -> once(() -> deleteVertex(step.from()));
                    case MOVE_CLOCK -> once(() -> moveClock(step.time()));
                    case SET_CLOCK_BACK -> once(() -> setClockBack(step.time()));
                    case UNWATCH -> once(() -> watches.remove(step.ends()));
                };
        if (answer != null) {
            operations++;
            queries++;
        }
        return answer;
    }

    /** Answers a step that changes nothing, and does not count it. */
    Answer ask(Step step) {
        return switch (step.kind()) {
            case PATH ->
                new Answer.OnePath(distance(step), distance(step) == Answer.TOO_FAR ? List.of() : shortestPaths(step));
            case PATHS -> new Answer.SomePaths(distance(step), shortestPaths(step), step.count());
            case NEIGHBOURS_OUT -> neighbours(edges, step);
            case NEIGHBOURS_IN -> neighbours(edges.reversed(), step);
            case QUERY -> new Answer.Distance(distance(step));
            default -> throw new IllegalArgumentException(step + " changes the state");
        };
    }

    /** As a running engine gives it. */
    int distance(Step step) {
        return Answer.numberFor(exactDistance(step));
    }

    long exactDistance(Step step) {
        return edges.distance(step.ends(), step.limit(), step.avoided());
    }

    List<List<String>> shortestPaths(Step step) {
        return edges.shortestPaths(step.ends(), step.limit(), step.avoided());
    }

    private Answer neighbours(Edges followed, Step step) {
        Map<String, Long> distances = followed.distancesFrom(step.from(), step.limit(), List.of());
        distances.remove(step.from());
        return new Answer.Neighbours(distances, rules.hasNames());
    }

    private Answer watch(Step step) {
        watches.put(step.ends(), new Watch(step.limit(), distance(step)));
        return new Answer.Distance(distance(step));
    }

    private Answer changes() {
        List<List<String>> changes = new ArrayList<>();
        watches.replaceAll((ends, watch) -> {
            int distance = distance(Step.within(Kind.QUERY, ends, watch.limit()));
            if (distance != watch.lastAnswer()) {
                changes.add(Commands.words(ends.from(), ends.to(), distance));
            }
            return new Watch(watch.limit(), distance);
        });
        return new Answer.Changes(changes);
    }

    private void add(Edge edge, int weight, boolean isPermanent) {
        if (isPermanent) {
            times.remove(edge);
        } else if (rules.hasWindow() && (times.containsKey(edge) || !edges.has(edge))) {
            times.put(edge, clock);
        }
        edges.add(edge, weight, operations);
    }

    private void delete(Edge edge) {
        edges.delete(edge);
        times.remove(edge);
    }

    private void deleteVertex(String vertex) {
        edges.all().stream().filter(edge -> edge.touches(vertex)).forEach(this::delete);
    }

    /** Each expiry is an operation of its own. */
    private void moveClock(Instant time) {
        if (rules.hasWindow() && !time.isBefore(clock)) {
            clock = time;
            times.replaceAll((edge, added) -> added.equals(NOT_YET) ? time : added);
            tooOld().forEach(edge -> once(() -> delete(edge)));
        }
    }

    private List<Edge> tooOld() {
        return times.keySet().stream()
                .filter(edge -> !times.get(edge).plus(rules.window()).isAfter(clock))
                .toList();
    }

    private void setClockBack(Instant time) {
        clock = time;
        times.replaceAll((edge, added) -> added.isAfter(time) ? time : added);
    }

    private List<Edge> directions(Edge edge) {
        return rules.isSymmetric() ? Stream.of(edge, edge.reversed()).distinct().toList() : List.of(edge);
    }

    private Answer eachWay(Step step, Consumer<Edge> update) {
        directions(step.ends()).forEach(edge -> once(() -> update.accept(edge)));
        return null;
    }

    /** Counts an update, and gives its answer, which is none. */
    private Answer once(Runnable update) {
        operations++;
        update.run();
        return null;
    }
}

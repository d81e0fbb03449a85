package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.window.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A model of the edges, their times, the clock and the watches. A vertex's name is its number in the model. */
final class PlainState {
    /** Each watch is its pair, limit and answer, and each time is an edge and its time. Both are in their order. */
    record Listing(Set<Pair> edges, List<String> times, long clock, List<String> watches) {
        static Listing of(State state) {
            VertexNames names = VertexNames.of(state.dictionary());
            Window window = Objects.requireNonNull(state.window());
            Listing listing = new Listing(new HashSet<>(), new ArrayList<>(), window.clock(), new ArrayList<>());
            state.edges().forEach((from, to) -> listing.edges.add(pair(names, from, to)));
            window.forEachTimed((from, to, time) -> listing.times.add(pair(names, from, to) + " " + time));
            state.watches()
                    .forEach((from, to, hops, answer) ->
                            listing.watches.add(pair(names, from, to) + " " + new Watch(hops, answer)));
            return listing;
        }

        private static Pair pair(VertexNames names, int from, int to) {
            return new Pair(Integer.parseInt(names.name(from)), Integer.parseInt(names.name(to)));
        }
    }

    record Pair(int from, int to) {}

    private record Watch(int hops, int answer) {}

    private final long windowLength;
    private final Map<Integer, Set<Integer>> targets = new HashMap<>();
    private final Map<Pair, Long> times = new LinkedHashMap<>();
    private final Map<Pair, Watch> watches = new LinkedHashMap<>();
    private long clock = Window.NO_TIME;

    PlainState(long windowLength) {
        this.windowLength = windowLength;
    }

    /** Expiries need no operation of their own. */
    void apply(Line line) {
        Pair pair = new Pair(line.from(), line.to());
        switch (line.operation()) {
            case QUERY -> {}
            case ADD -> {
                if (targetsOf(pair.from).add(pair.to) || times.remove(pair) != null) {
                    times.put(pair, clock);
                }
            }
            case ADD_PERMANENT -> {
                targetsOf(pair.from).add(pair.to);
                times.remove(pair);
            }
            case DELETE -> delete(pair);
            case DELETE_VERTEX -> {
                List.copyOf(targetsOf(pair.from)).forEach(to -> delete(new Pair(pair.from, to)));
                List.copyOf(targets.keySet()).forEach(from -> delete(new Pair(from, pair.from)));
            }
            case MOVE_CLOCK -> moveClockTo(line.time());
            case SET_CLOCK_BACK -> {
                clock = line.time();
                times.replaceAll((edge, time) -> Math.min(time, clock));
            }
            case WATCH -> {
                watches.remove(pair);
                watches.put(pair, answered(pair, line.hops()));
            }
            case UNWATCH -> watches.remove(pair);
            case CHANGES -> watches.replaceAll((ends, watch) -> answered(ends, watch.hops));
            default -> throw new IllegalArgumentException("the model lacks " + line);
        }
    }

    Listing listing() {
        Set<Pair> edges = new HashSet<>();
        targets.forEach((from, all) -> all.forEach(to -> edges.add(new Pair(from, to))));
        return new Listing(edges, spell(times), clock, spell(watches));
    }

    private static List<String> spell(Map<Pair, ?> entries) {
        return entries.entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .toList();
    }

    private void moveClockTo(long now) {
        if (clock == Window.NO_TIME) {
            times.replaceAll((edge, none) -> now);
        }
        clock = Math.max(clock, now);
        times.entrySet().stream()
                .takeWhile(timed -> timed.getValue() + windowLength <= clock)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::delete);
    }

    private void delete(Pair edge) {
        if (targetsOf(edge.from).remove(edge.to)) {
            times.remove(edge);
        }
    }

    /** The ends differ, and the limit is 1 or 2. */
    private Watch answered(Pair ends, int hops) {
        Set<Integer> near = targetsOf(ends.from);
        if (near.contains(ends.to)) {
            return new Watch(hops, 1);
        }
        boolean isTwoAway =
                hops == 2 && near.stream().anyMatch(middle -> targetsOf(middle).contains(ends.to));
        return new Watch(hops, isTwoAway ? 2 : -1);
    }

    private Set<Integer> targetsOf(int vertex) {
        return targets.computeIfAbsent(vertex, none -> new HashSet<>());
    }
}

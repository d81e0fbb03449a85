package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The model's graph. Only this class knows how long an edge is, and so what a distance and a shortest path are. */
final class Edges {
    /** @param addedBy the number of the operation that added the edge, which is 0 in an initial graph */
    private record Held(int weight, long addedBy) {}

    private final Map<Edge, Held> held = new LinkedHashMap<>();

    Edges copy() {
        Edges copy = new Edges();
        copy.held.putAll(held);
        return copy;
    }

    /** Adds the edge, or sets its weight. */
    void add(Edge edge, int weight, long operation) {
        held.put(edge, new Held(weight, has(edge) ? addedBy(edge) : operation));
    }

    /** Of parallel edges in an initial graph, the lightest counts. */
    void addInitial(Edge edge, int weight) {
        add(edge, has(edge) ? Math.min(weight, weight(edge)) : weight, 0);
    }

    void delete(Edge edge) {
        held.remove(edge);
    }

    boolean has(Edge edge) {
        return held.containsKey(edge);
    }

    long addedBy(Edge edge) {
        return held.get(edge).addedBy();
    }

    int weight(Edge edge) {
        return held.get(edge).weight();
    }

    List<Edge> all() {
        return List.copyOf(held.keySet());
    }

    List<GivenEdge> given() {
        return all().stream().map(edge -> new GivenEdge(edge, weight(edge))).toList();
    }

    /** Those that have an edge. */
    List<String> vertices() {
        return all().stream()
                .flatMap(edge -> Stream.of(edge.from(), edge.to()))
                .distinct()
                .toList();
    }

    Edges reversed() {
        Edges reversed = new Edges();
        held.forEach((edge, its) -> reversed.held.put(edge.reversed(), its));
        return reversed;
    }

    /** The exact distance of each vertex that is within the limit, the source included. */
    Map<String, Long> distancesFrom(String source, int limit, Collection<String> avoided) {
        Set<String> closed = new HashSet<>(avoided);
        Map<String, Long> distances = new HashMap<>(closed.contains(source) ? Map.of() : Map.of(source, 0L));
        for (boolean improved = true; improved; ) {
            improved = false;
            for (Edge edge : held.keySet()) {
                if (distances.containsKey(edge.from()) && !closed.contains(edge.to())) {
                    long total = distances.get(edge.from()) + length(edge);
                    if ((limit == Step.NO_LIMIT || total <= limit)
                            && total < distances.getOrDefault(edge.to(), Long.MAX_VALUE)) {
                        distances.put(edge.to(), total);
                        improved = true;
                    }
                }
            }
        }
        return distances;
    }

    /** Exact, however large, or -1. */
    long distance(Edge ends, int limit, Collection<String> avoided) {
        return distancesFrom(ends.from(), limit, avoided).getOrDefault(ends.to(), -1L);
    }

    /** Every shortest path that has no vertex twice, with both its ends. */
    List<List<String>> shortestPaths(Edge ends, int limit, Collection<String> avoided) {
        Map<String, Long> distances = distancesFrom(ends.from(), limit, avoided);
        return distances.containsKey(ends.to()) ? pathsEndingIn(List.of(ends.to()), ends.from(), distances) : List.of();
    }

    /** The length of a walk, whose edges must all be there. */
    long lengthOf(List<String> walk) {
        List<Edge> steps = IntStream.range(1, walk.size())
                .mapToObj(i -> new Edge(walk.get(i - 1), walk.get(i)))
                .toList();
        assertThat(steps).as("the edges of %s", walk).allMatch(this::has);
        return steps.stream().mapToLong(this::length).sum();
    }

    private List<List<String>> pathsEndingIn(List<String> tail, String source, Map<String, Long> distances) {
        String first = tail.get(0);
        if (first.equals(source)) {
            return List.of(tail);
        }
        return all().stream()
                .filter(edge ->
                        edge.to().equals(first) && distances.containsKey(edge.from()) && !tail.contains(edge.from()))
                .filter(edge -> distances.get(edge.from()) + length(edge) == distances.get(first))
                .flatMap(edge -> pathsEndingIn(Commands.words(edge.from(), tail), source, distances).stream())
                .toList();
    }

    private long length(Edge edge) {
        return weight(edge) == Step.NO_WEIGHT ? 1 : weight(edge);
    }
}

package dev.hopstream.cli.faces;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The model's graph. Only this class knows how long an edge is, and so what a distance and a shortest path are. */
final class Edges {
    /** For each edge, the number of the operation that added it, which is 0 in an initial graph. */
    private final Map<Edge, Long> addedBy = new LinkedHashMap<>();

    Edges copy() {
        Edges copy = new Edges();
        copy.addedBy.putAll(addedBy);
        return copy;
    }

    void add(Edge edge, long operation) {
        addedBy.putIfAbsent(edge, operation);
    }

    void delete(Edge edge) {
        addedBy.remove(edge);
    }

    boolean has(Edge edge) {
        return addedBy.containsKey(edge);
    }

    long addedBy(Edge edge) {
        return addedBy.get(edge);
    }

    List<Edge> all() {
        return List.copyOf(addedBy.keySet());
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
        addedBy.forEach((edge, operation) -> reversed.add(edge.reversed(), operation));
        return reversed;
    }

    /** The distance of each vertex that is within the limit, the source included. */
    Map<String, Integer> distancesFrom(String source, int limit, Collection<String> avoided) {
        Set<String> closed = new HashSet<>(avoided);
        Map<String, Integer> distances = new HashMap<>(closed.contains(source) ? Map.of() : Map.of(source, 0));
        for (boolean improved = true; improved; ) {
            improved = false;
            for (Edge edge : addedBy.keySet()) {
                if (distances.containsKey(edge.from()) && !closed.contains(edge.to())) {
                    int total = distances.get(edge.from()) + length(edge);
                    if (total <= limit && total < distances.getOrDefault(edge.to(), Integer.MAX_VALUE)) {
                        distances.put(edge.to(), total);
                        improved = true;
                    }
                }
            }
        }
        return distances;
    }

    int distance(Edge ends, int limit, Collection<String> avoided) {
        return distancesFrom(ends.from(), limit, avoided).getOrDefault(ends.to(), -1);
    }

    /** Every shortest path, with both its ends. */
    List<List<String>> shortestPaths(Edge ends, int limit, Collection<String> avoided) {
        Map<String, Integer> distances = distancesFrom(ends.from(), limit, avoided);
        return distances.containsKey(ends.to()) ? pathsTo(ends.to(), distances) : List.of();
    }

    private List<List<String>> pathsTo(String end, Map<String, Integer> distances) {
        if (distances.get(end) == 0) {
            return List.of(List.of(end));
        }
        return all().stream()
                .filter(edge -> edge.to().equals(end) && distances.containsKey(edge.from()))
                .filter(edge -> distances.get(edge.from()) + length(edge) == distances.get(end))
                .flatMap(edge -> pathsTo(edge.from(), distances).stream())
                .map(path -> Stream.concat(path.stream(), Stream.of(end)).toList())
                .toList();
    }

    @SuppressWarnings("UnusedVariable") // Every edge is as long as any other.
    private static int length(Edge edge) {
        return 1;
    }
}

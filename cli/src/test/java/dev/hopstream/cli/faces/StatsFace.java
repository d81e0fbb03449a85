package dev.hopstream.cli.faces;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/** {@code stats}. */
final class StatsFace {
    private StatsFace() {}

    static void check(Source source) throws IOException {
        Source.Version version = source.someVersion();
        Edges edges = version.state().edges;
        Json stats = Json.printedBy("stats", version.arguments(), "--format=json");
        stats.check("vertices", edges.vertices().size());
        stats.check("edges", edges.all().size());
        stats.check(
                "self_loops",
                edges.all().stream()
                        .filter(edge -> edge.equals(edge.reversed()))
                        .count());
        stats.check("out_degrees", verticesByOutDegree(edges));
        stats.check("in_degrees", verticesByOutDegree(edges.reversed()));
    }

    private static Map<Long, Long> verticesByOutDegree(Edges edges) {
        Map<String, Long> degrees = edges.all().stream().collect(groupingBy(Edge::from, counting()));
        return edges.vertices().stream()
                .collect(groupingBy(vertex -> degrees.getOrDefault(vertex, 0L), TreeMap::new, counting()));
    }
}

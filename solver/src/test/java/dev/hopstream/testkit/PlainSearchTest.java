package dev.hopstream.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.alg.shortestpath.BFSShortestPath;

class PlainSearchTest {
    @Property(tries = 200, seed = "1")
    void agreesWithJGraphT(@ForAll long seed) {
        Script script = Script.random(seed);
        var graph = script.graphAt(script.operations().size());

        graph.vertexSet().stream().limit(3).forEach(from -> {
            var paths = new BFSShortestPath<>(graph).getPaths(from);
            for (int to : graph.vertexSet()) {
                var path = paths.getPath(to);
                assertThat(PlainSearch.distance(graph, from, to)).isEqualTo(path == null ? -1 : path.getLength());
            }
        });
    }
}

package dev.hopstream.ingest.graphfile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.weighted.Dijkstra;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Run only by name, as CONTRIBUTING.md shows. Each prints a ratio of times, and asserts only that results agree. */
class GraphFileBenchmarks {
    private static final int ROUNDS = 5;

    @Test
    @EnabledIfSystemProperty(named = "weighted", matches = ".+")
    void dijkstraAgainstJGraphT() throws Exception {
        Path file = Path.of(System.getProperty("weighted"));
        var theirGraph = new WeightedPseudograph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.strip().split("\\s+", -1))
                .forEach(fields -> Graphs.addEdgeWithVertices(
                        theirGraph,
                        Integer.valueOf(fields[1]),
                        Integer.valueOf(fields[2]),
                        Double.parseDouble(fields[3])));
        Dijkstra ours = new Dijkstra(WeightedFile.read(file, true).graph());
        int sources = Integer.getInteger("sources", 20);
        compare(
                "dijkstra, JGraphT",
                () -> {
                    double sum = 0;
                    for (int source = 1; source <= sources; source++) {
                        ours.find(source, 0, Dijkstra.Trace.NONE);
                        sum += ((Dijkstra.Reached) ours.pathTo(sources + 1)).weight();
                    }
                    return sum;
                },
                () -> {
                    double sum = 0;
                    for (int source = 1; source <= sources; source++) {
                        sum += new DijkstraShortestPath<>(theirGraph)
                                .getPaths(source)
                                .getWeight(sources + 1);
                    }
                    return sum;
                });
    }

    @Test
    @EnabledIfSystemProperty(named = "edges", matches = ".+")
    void edgeListReaderAgainstTheProtocolsParser() throws Exception {
        Path file = Path.of(System.getProperty("edges"));
        compare(
                "edge list, protocol",
                () -> GraphFile.read(file, ReadOptions.NONE, System.err::println)
                        .orElseThrow()
                        .edges()
                        .size(),
                () -> {
                    EdgeList edges = new EdgeList();
                    try (InputStream in = Files.newInputStream(file)) {
                        new ProtocolReader(in, file.toString(), null).readEdges(edges);
                    }
                    return edges.size();
                });
    }

    private static void compare(String names, Callable<Object> first, Callable<Object> second) throws Exception {
        long[][] nanos = new long[2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            Object result = first.call();
            long middle = System.nanoTime();
            assertThat(second.call()).isEqualTo(result);
            nanos[0][round] = middle - start;
            nanos[1][round] = System.nanoTime() - middle;
        }
        Arrays.stream(nanos).forEach(Arrays::sort);
        double ours = nanos[0][ROUNDS / 2] / 1e6;
        double other = nanos[1][ROUNDS / 2] / 1e6;
        System.out.printf("%s: %.0f ms, %.0f ms; the first is %.2f times as fast%n", names, ours, other, other / ours);
    }
}

package dev.hopstream.questions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ingest.graphfile.ReadOptions;
import dev.hopstream.replay.source.GraphRequest;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.solver.paths.ShortestPaths;
import dev.hopstream.testkit.PlainSearch;
import dev.hopstream.testkit.Script;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.AllDirectedPaths;
import org.jgrapht.graph.DefaultEdge;

class PathQuestionTest {
    private static final Feedback QUIET = new Feedback(Progress.NONE, warning -> {});

    @Property(tries = 400, seed = "1")
    void agreesWithJGraphTOnAllShortestPathsAtAnyVersion(
            @ForAll long seed, @ForAll boolean oneSided, @ForAll boolean undirected, @ForAll boolean takeOneOut)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Script script = Script.random(random, 40, 30 + random.nextInt(90), 3, 40);
        int version = random.nextInt(script.operations().size() + 1);
        int from = script.edges().get(random.nextInt(30)).from();
        int to = script.edges().get(random.nextInt(30)).to();
        int out = script.edges().get(random.nextInt(30)).to();
        Graph<Integer, DefaultEdge> oracle = script.graphAt(version);
        if (undirected) {
            Graphs.addGraphReversed(oracle, script.graphAt(version));
        }
        List<String> without =
                takeOneOut && out != from && out != to && oracle.removeVertex(out) ? List.of(name(out)) : List.of();
        int distance = PlainSearch.distance(oracle, from, to);

        Path file = Files.writeString(Files.createTempFile("recording", ""), script.text());
        try {
            for (long maxDepth : new long[] {Long.MAX_VALUE, Math.max(0, distance), Math.max(0, distance - 1)}) {
                ShortestPaths found = new PathQuestion(
                                name(from), name(to), without, BigDecimal.valueOf(maxDepth), oneSided)
                        .ask(
                                new GraphRequest(file, ReadOptions.NONE, undirected, (long) version, null, null)
                                        .load(QUIET),
                                QUIET);
                List<int[]> expected =
                        distance < 0 || distance > maxDepth ? List.of() : allPaths(oracle, from, to, distance);
                assertThat(found.distance()).isEqualTo(expected.isEmpty() ? -1 : distance);
                assertThat(found.count()).isEqualTo(expected.size());
                assertThat(found.paths().toList()).containsExactlyElementsOf(expected);
            }
        } finally {
            Files.delete(file);
        }
    }

    private static List<int[]> allPaths(Graph<Integer, DefaultEdge> graph, int from, int to, int length) {
        return new AllDirectedPaths<>(graph)
                .getAllPaths(from, to, true, length).stream()
                        .map(path ->
                                path.getVertexList().stream().mapToInt(id -> id).toArray())
                        .sorted(Arrays::compareUnsigned)
                        .toList();
    }

    private static String name(int id) {
        return Integer.toUnsignedString(id);
    }
}

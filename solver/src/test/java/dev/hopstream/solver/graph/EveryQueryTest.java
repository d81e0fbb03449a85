package dev.hopstream.solver.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;
import dev.hopstream.testkit.MixedScript;
import dev.hopstream.testkit.Script;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Paths, limits, neighbourhoods and vertex deletes, with each technique forced on. */
class EveryQueryTest {
    @Property(tries = 140, seed = "1")
    void isRightOnAnyGraph(@ForAll long seed, @ForAll ListLayout lists, @ForAll IndexKind index) {
        check(MixedScript.random(seed), new Tuning(lists, true, index));
    }

    @Property(tries = 35, seed = "2")
    void isRightOnAMapWithVehicles(@ForAll long seed, @ForAll ListLayout lists) {
        SplittableRandom random = new SplittableRandom(seed);
        Script script = Maps.vehicles(random, random.nextBoolean(), 4);
        for (IndexKind index : List.of(IndexKind.HIERARCHY, IndexKind.LANDMARKS)) {
            check(MixedScript.of(script, random), new Tuning(lists, true, index));
        }
    }

    @Property(seed = "3")
    void deletesAVertexWithMoreEdgesThanAnEpochHolds(@ForAll ListLayout lists) {
        EdgeList star = new EdgeList();
        for (int leaf = 1; leaf <= Graph.EPOCH + 9; leaf++) {
            star.edge(leaf % 3 == 0 ? 0 : leaf, leaf % 3 == 0 ? leaf : 0);
        }
        star.edge(0, 0);
        star.edge(1, 2);
        Graph graph = new Graph(star, new Tuning(lists, true, IndexKind.NONE));
        assertThat(graph.verticesWithEdges()).isEqualTo(Graph.EPOCH + 10);
        assertThat(graph.hadEdge(0, 3)).isTrue();

        graph.deleteVertex(-1);
        graph.deleteVertex(0);

        assertThat(graph.edgeCount()).isOne();
        assertThat(graph.changes()).isEqualTo(Graph.EPOCH + 10);
        assertThat(graph.verticesWithEdges()).isEqualTo(2);
        assertThat(IntStream.range(-1, 5).filter(graph::hasEdgeAt)).containsExactly(1, 2);
        assertThat(graph.hadEdge(0, 3)).isFalse();
    }

    private static void check(MixedScript script, Tuning tuning) {
        Graph graph = GraphTest.graphOf(new Script(script.edges(), List.of()), tuning);
        Search search = new Search(graph);
        StringBuilder answers = new StringBuilder();
        List<Supplier<String>> pending = new ArrayList<>();
        Runnable endEpoch = () -> {
            pending.forEach(answer -> answers.append(answer.get()).append('\n'));
            pending.clear();
            graph.openEpoch();
        };
        for (List<String> batch : script.batches()) {
            for (String line : batch) {
                int[] numbers = Stream.of(
                                line.replace(" in", "").replace(" without", "").split(" ", -1))
                        .skip(1)
                        .mapToInt(Integer::parseUnsignedInt)
                        .toArray();
                int version = graph.version();
                switch (line.charAt(0)) {
                    case 'A' -> graph.add(graph.createVertex(numbers[0]), graph.createVertex(numbers[1]));
                    case 'D' -> graph.delete(graph.vertex(numbers[0]), graph.vertex(numbers[1]));
                    case 'X' -> {
                        endEpoch.run();
                        graph.deleteVertex(numbers[0]);
                    }
                    default -> pending.add(() -> answer(graph, search, line, numbers, version));
                }
            }
            endEpoch.run();
        }
        script.check(answers.toString());
    }

    private static String answer(Graph graph, Search search, String line, int[] numbers, int version) {
        int operands = (int) Arrays.stream(line.split(" without ", -1)[0].split(" ", -1))
                .filter(field -> field.matches("\\d+"))
                .count();
        int limitPlace = line.charAt(0) == 'L' ? 3 : 2;
        Route route = new Route(
                numbers[0],
                numbers[1],
                operands > limitPlace ? numbers[limitPlace] : PointSearch.ANY_LENGTH,
                Arrays.copyOfRange(numbers, operands, numbers.length));
        if (line.charAt(0) == 'Q' && route.avoided().length == 0) {
            Queries query = new Queries();
            query.setOnly(graph.vertex(numbers[0]), graph.vertex(numbers[1]), version, route.maxHops());
            search.answer(query);
            return numbers[0] == numbers[1] ? "0" : "" + query.distances[0];
        }
        VertexList list =
                switch (line.charAt(0)) {
                    case 'Q' -> new VertexList.Distance(search.distance(route, version));
                    case 'P' -> search.path(route, version, Integer.MAX_VALUE);
                    case 'L' -> search.firstPaths(route, version, numbers[2], Integer.MAX_VALUE);
                    default -> search.around(numbers[0], line.endsWith("in"), numbers[1], version, Integer.MAX_VALUE);
                };
        StringJoiner fields = new StringJoiner(" ");
        list.spell(number -> fields.add("" + number), id -> fields.add(Integer.toUnsignedString(id)));
        return fields.toString();
    }
}

package dev.hopstream.solver.graph;

import static dev.hopstream.solver.graph.GraphTest.answers;
import static dev.hopstream.solver.graph.GraphTest.graphOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.testkit.PlainSearch;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each technique as it comes and goes. */
class TechniquesTest {
    private static final Tuning HIERARCHY = new Tuning(ListLayout.AUTO, true, IndexKind.HIERARCHY);

    @Property(tries = 40, seed = "1")
    void followsAGiantComponentThatFormsInMidBatch(@ForAll long seed, @ForAll ListLayout lists) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Line> citations = new ArrayList<>();
        for (int paper = 1; paper < 900; paper++) {
            citations.add(new Line('A', paper, random.nextInt(paper)));
            citations.add(new Line('A', paper, random.nextInt(paper)));
            citations.add(new Line('A', Math.max(paper, 450), Math.min(paper, 450)));
        }
        citations.removeIf(citation -> random.nextInt(8) == 0);
        List<List<Line>> batches = new ArrayList<>();
        for (int batch = 0; batch < 3; batch++) {
            List<Line> lines = new ArrayList<>();
            for (int i = 0; i < 100; i++) {
                Line old = citations.get(random.nextInt(citations.size()));
                lines.add(new Line('D', old.from(), old.to()));
                lines.add(new Line(i % 4 == 3 ? 'A' : 'Q', random.nextInt(920), random.nextInt(920)));
            }
            batches.add(lines);
        }
        Script script = new Script(citations, batches);

        assertThat(answers(script, graphOf(script, new Tuning(lists, true, IndexKind.NONE))))
                .isEqualTo(script.answers());
    }

    @Test
    void readsNothingOutsideTheGiantComponentOnceBothEndsAreInIt() {
        EdgeList edges = new EdgeList();
        for (int vertex = 0; vertex < 10; vertex++) {
            edges.edge(vertex, (vertex + 1) % 10);
            for (int leaf = 0; leaf < 1000; leaf++) {
                edges.edge(vertex, 10_000 + 1000 * vertex + leaf);
                edges.edge(30_000 + 1000 * vertex + leaf, vertex);
            }
        }
        Graph graph = new Graph(edges, new Tuning(ListLayout.PLAIN, true, IndexKind.NONE));
        Search search = new Search(graph);

        assertThat(Maps.distance(search, 0, 9, 0)).isEqualTo(9);
        assertThat(search.scanned()).isLessThan(20);
    }

    @Property(tries = 15, seed = "2")
    void keepsItsHierarchyThroughNewStreetsAndVertices(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Line> streets = Maps.streets(random, 15, 60);
        List<List<Line>> batches = new ArrayList<>();
        for (int batch = 0; batch < 3; batch++) {
            List<Line> lines = new ArrayList<>();
            for (int i = 0; i < 25; i++) {
                Line street = streets.get(random.nextInt(streets.size()));
                int fresh = 1000 + 25 * batch + i;
                lines.add(new Line('D', street.from(), street.to()));
                lines.add(new Line('Q', random.nextInt(900), random.nextInt(900)));
                lines.add(new Line('A', street.from(), fresh));
                lines.add(new Line('A', fresh, street.to() + 16));
                lines.add(new Line('Q', fresh, random.nextInt(900)));
                lines.add(new Line('Q', random.nextInt(900), fresh));
            }
            batches.add(lines);
        }
        Script script = new Script(streets, batches);
        Graph graph = graphOf(script, HIERARCHY);

        assertThat(answers(script, graph)).isEqualTo(script.answers());
        assertThat(graph.tuningInUse().index()).isEqualTo(IndexKind.HIERARCHY);
    }

    @Property(tries = 10, seed = "3")
    void givesUpItsHierarchyInMidBatchWhenAddsAreNotLocal(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            lines.add(new Line(i > 100 && i % 2 == 0 ? 'A' : 'Q', random.nextInt(900), random.nextInt(900)));
        }
        Script script =
                new Script(Maps.streets(random, 15, 60), List.of(lines.subList(0, 50), lines.subList(50, 1000)));
        Graph graph = graphOf(script, HIERARCHY);
        assertThat(graph.tuningInUse().index()).isEqualTo(IndexKind.HIERARCHY);

        assertThat(answers(script, graph)).isEqualTo(script.answers());
        assertThat(graph.tuningInUse().index()).isEqualTo(IndexKind.NONE);
    }

    /** A second search first goes without a metric, then lags, and is asked about versions in any order. */
    @Property(tries = 5, seed = "4")
    void answersAnyVersionOnAnyThreadsMetric(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Line> streets = Maps.streets(random, 8, 30);
        Graph graph = graphOf(new Script(streets, List.of()), HIERARCHY);
        List<Search> searches = List.of(new Search(graph), new Search(graph));
        List<Line> history = new ArrayList<>();
        for (int epoch = 0; epoch < 16; epoch++) {
            int before = history.size();
            for (int i = 0; i < 300; i++) {
                Line street = streets.get(random.nextInt(streets.size()));
                boolean add = random.nextInt(3) > 0;
                int from = graph.vertex(street.from());
                int to = graph.vertex(street.to());
                history.add(new Line(add ? 'A' : 'D', street.from(), street.to()));
                if (add) {
                    graph.add(from, to);
                } else {
                    graph.delete(from, to);
                }
            }
            for (int i = 0; i < 6; i++) {
                int version = random.nextInt(301);
                int from = streets.get(random.nextInt(streets.size())).from();
                int to = streets.get(random.nextInt(streets.size())).to();
                Search search = searches.get(epoch > 3 && epoch < 12 ? 0 : i % 2);
                assertThat(Maps.distance(search, from, to, version))
                        .isEqualTo(PlainSearch.distance(
                                new Script(streets, List.of(history)).graphAt(before + version), from, to));
            }
            graph.openEpoch();
        }
        assertThat(graph.tuningInUse().index()).isEqualTo(IndexKind.HIERARCHY);
    }

    @Property(tries = 30, seed = "5")
    void keepsItsHierarchyWhileVerticesMoveAcrossTheMap(@ForAll long seed, @ForAll boolean tidy) {
        Script script = Maps.vehicles(new SplittableRandom(seed), tidy, 10);
        Graph graph = graphOf(script, HIERARCHY);

        assertThat(answers(script, graph)).isEqualTo(script.answers());
        assertThat(graph.tuningInUse().index()).isIn(IndexKind.HIERARCHY, tidy ? IndexKind.HIERARCHY : IndexKind.NONE);
    }
}

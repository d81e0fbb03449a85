package dev.hopstream.solver.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class GraphTest {
    @Property(tries = 1500, seed = "1")
    void answersEachQueryAtItsOwnVersionWithAnyTechniques(
            @ForAll long seed, @ForAll ListLayout lists, @ForAll boolean pruning, @ForAll IndexKind index) {
        Script script = Script.random(seed);
        assertThat(answers(script, new Tuning(lists, pruning, index))).isEqualTo(script.answers());
    }

    @Property(tries = 16, seed = "2")
    void staysRightWhenItOutgrowsItsLayout(
            @ForAll long seed, @ForAll ListLayout lists, @ForAll boolean pruning, @ForAll IndexKind index) {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<Line>> batches = new ArrayList<>();
        for (int batch = 0; batch < 12; batch++) {
            List<Line> lines = new ArrayList<>();
            for (int i = 0; i < 1000; i++) {
                int ids = 200 * (batch + 1);
                lines.add(new Line(i % 100 == 50 ? 'Q' : 'A', random.nextInt(ids), random.nextInt(ids) * (i % 3 - 1)));
            }
            batches.add(lines);
        }
        Script script = new Script(List.of(), batches);
        assertThat(answers(script, new Tuning(lists, pruning, index))).isEqualTo(script.answers());
    }

    @Property(tries = 30, seed = "3")
    void steersExactlyOnAGridWithOneWayStreetsAndShortcuts(@ForAll long seed, @ForAll boolean hierarchy) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Line> streets = new ArrayList<>();
        grid(20).forEach((from, to) -> streets.add(new Line('A', from, to)));
        streets.removeIf(street -> random.nextInt(5) == 0);
        List<Line> batch = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            Line street = streets.get(random.nextInt(streets.size()));
            batch.add(new Line('D', street.from(), street.to()));
            batch.add(new Line(i % 50 == 49 ? 'A' : 'Q', random.nextInt(400), random.nextInt(400)));
        }
        Script script = new Script(streets, List.of(batch));
        assertThat(answers(
                        script,
                        new Tuning(ListLayout.AUTO, true, hierarchy ? IndexKind.HIERARCHY : IndexKind.LANDMARKS)))
                .isEqualTo(script.answers());
    }

    @net.jqwik.api.Tag("large")
    @Property(seed = "4")
    void measuresAChainLongerThanSixteenBits(@ForAll ListLayout lists, @ForAll IndexKind index) {
        EdgeList chain = new EdgeList();
        for (int i = 0; i < 70_000; i++) {
            chain.edge(i, i + 1);
        }
        Graph graph = new Graph(chain, new Tuning(lists, index != IndexKind.NONE, index));
        Search search = new Search(graph);
        assertThat(Maps.distance(search, 0, 70_000, 0)).isEqualTo(70_000);
        assertThat(Maps.distance(search, 69_000, 7, 0)).isEqualTo(-1);
    }

    @Tag("large")
    @Test
    void takesUpLandmarksOnAFullGridAndDropsThemWhenShortcutsSpoilThem() {
        Graph graph = new Graph(grid(200), Tuning.AUTO);
        Search search = new Search(graph);
        assertThat(graph.tuningInUse().index()).isEqualTo(IndexKind.LANDMARKS);
        for (int i = 0; i < 200; i++) {
            graph.add(graph.vertex(i * 199), graph.vertex(39_999 - i * 101));
        }
        assertThat(graph.tuningInUse().index()).isEqualTo(IndexKind.NONE);
        assertThat(Maps.distance(search, 1, 39_998, graph.version())).isEqualTo(3);
        assertThat(Maps.distance(search, 1, 39_998, 0)).isEqualTo(396);
    }

    @Test
    void repairsLandmarksAfterAShortcut() {
        Graph graph = new Graph(grid(200), new Tuning(ListLayout.AUTO, true, IndexKind.LANDMARKS));
        Search search = new Search(graph);

        graph.add(graph.vertex(0), graph.vertex(10));
        graph.add(graph.vertex(0), graph.vertex(150));

        assertThat(graph.tuningInUse().index()).isEqualTo(IndexKind.LANDMARKS);
        assertThat(Maps.distance(search, 0, 199, 1)).isEqualTo(190);
        assertThat(Maps.distance(search, 0, 199, 2)).isEqualTo(50);
    }

    @Test
    void givesBackItsMemoryWhenItShrinksEvenIfASearchIsIdle() {
        Graph graph = new Graph(grid(250), Tuning.NO_INDEX);
        Search idle = new Search(graph);
        assertThat(Maps.distance(idle, 0, 249, 0)).isEqualTo(249);
        WeakReference<Object> firstLists =
                new WeakReference<>(graph.layout().out().lists());

        grid(250).forEach((from, to) -> {
            if (from >= 2500 || to >= 2500) {
                graph.delete(graph.vertex(from), graph.vertex(to));
            }
            if (graph.version() == 1000) {
                graph.openEpoch();
            }
        });
        graph.openEpoch();
        System.gc();

        assertThat(graph.vertexCount()).isLessThan(250 * 250 / 5);
        assertThat(firstLists.get()).isNull();
        assertThat(Maps.distance(idle, 0, 249, 0)).isEqualTo(249);
    }

    @Test
    void packsListsOnlyWhereNeighboursCluster() {
        EdgeList cliques = new EdgeList();
        EdgeList scattered = new EdgeList();
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 100_000; i++) {
            cliques.edge(i / 20, i / 400 * 20 + i % 20);
            scattered.edge(i / 5, random.nextInt(20_000));
        }
        assertThat(new Graph(cliques, Tuning.AUTO).tuningInUse().lists()).isEqualTo(ListLayout.PACKED);
        assertThat(new Graph(scattered, Tuning.AUTO).tuningInUse())
                .isEqualTo(new Tuning(ListLayout.PLAIN, true, IndexKind.NONE));
    }

    @Test
    void inlinesTheListsOfAMapButNotOfASparserGraph() {
        EdgeList pairs = new EdgeList();
        for (int id = 0; id < 1000; id += 2) {
            pairs.edge(id, id + 1);
        }
        EdgeList ring = new EdgeList();
        for (int id = 0; id < 1000; id++) {
            ring.edge(id, (id + 1) % 1000);
            ring.edge((id + 1) % 1000, id);
        }

        assertThat(new Graph(ring, Tuning.AUTO).tuningInUse().lists()).isEqualTo(ListLayout.INLINE);
        assertThat(new Graph(pairs, Tuning.AUTO).tuningInUse().lists()).isEqualTo(ListLayout.PLAIN);
    }

    @net.jqwik.api.Tag("large")
    @Property(seed = "5")
    void letsItsEdgesGrowFourfoldUnlessSearchesHaveCostMoreThanANewLayout(@ForAll boolean searched) {
        EdgeList edges = new EdgeList();
        for (int i = 0; i < 100_000; i++) {
            edges.edge(i % 1000, i / 1000);
        }
        for (int id = 2000; id < 3000; id++) {
            edges.edge(id, id + 1);
        }
        Graph graph = new Graph(edges, new Tuning(ListLayout.PLAIN, true, IndexKind.NONE));
        Search search = new Search(graph);
        while (searched && search.scanned() < 30_000_000) {
            Maps.distance(search, 2000, 3000, 0);
        }
        for (int i = 100_000; i < 1_000_000 && graph.layout().initialEdges() == 101_000; i++) {
            graph.add(graph.vertex(i % 1000), graph.vertex(i / 1000));
            if (i % 1000 == 0) {
                graph.openEpoch();
            }
        }

        assertThat(graph.layout().initialEdges() / 100_000).isEqualTo(searched ? 2 : 4);
    }

    @Tag("large")
    @Test
    void readsAsLittleBetweenNeighboursInALargeComponentAsInASmallOne() {
        for (int side : new int[] {10, 300}) {
            Graph graph = new Graph(grid(side), Tuning.AUTO);
            Search search = new Search(graph);
            assertThat(Maps.distance(search, side + 1, side + 2, 0)).isEqualTo(1);
            assertThat(search.scanned()).isLessThanOrEqualTo(4);
        }
    }

    @Test
    void crossesAHubWithoutReadingItsList() {
        EdgeList star = new EdgeList();
        for (int leaf = 1; leaf < 50_000; leaf++) {
            star.edge(0, leaf);
            star.edge(leaf, 0);
        }
        Graph graph = new Graph(star, Tuning.AUTO);
        Search search = new Search(graph);

        assertThat(Maps.distance(search, 49_000, 48_000, 0)).isEqualTo(2);
        assertThat(search.scanned()).isLessThan(10);
    }

    @Test
    void forgetsVerticesThatHaveLostTheirEdges() {
        Graph graph = new Graph(new EdgeList(), Tuning.AUTO);
        for (int id = 0; id < 100_000; id += 2) {
            graph.add(graph.createVertex(id), graph.createVertex(id + 1));
            graph.delete(graph.vertex(id), graph.vertex(id + 1));
            graph.openEpoch();
        }
        assertThat(graph.vertexCount()).isLessThan(4 * Graph.EPOCH);
    }

    private static List<Integer> answers(Script script, Tuning tuning) {
        return answers(script, graphOf(script, tuning));
    }

    static Graph graphOf(Script script, Tuning tuning) {
        EdgeList edges = new EdgeList();
        script.edges().forEach(edge -> edges.edge(edge.from(), edge.to()));
        return new Graph(edges, tuning);
    }

    /** Applies each batch whole, and only then answers its queries. */
    static List<Integer> answers(Script script, Graph graph) {
        return answers(script, graph, List.of(new Search(graph)));
    }

    /** The searches take turns at groups of queries, as threads would. */
    static List<Integer> answers(Script script, Graph graph, List<Search> searches) {
        List<Integer> answers = new ArrayList<>();
        Queries group = new Queries();
        for (List<Line> batch : script.batches()) {
            List<int[]> queries = new ArrayList<>();
            for (Line line : batch) {
                switch (line.letter()) {
                    case 'A' -> graph.add(graph.createVertex(line.from()), graph.createVertex(line.to()));
                    case 'D' -> graph.delete(graph.vertex(line.from()), graph.vertex(line.to()));
                    default -> queries.add(new int[] {line.from(), line.to(), graph.version()});
                }
            }

            for (int first = 0; first < queries.size(); first += group.count) {
                fill(group, queries.subList(first, Math.min(queries.size(), first + Queries.CAPACITY)), graph);
                group.opensEpoch = first == 0;
                searches.get(first / 64 % searches.size()).answer(group);
                Arrays.stream(group.distances, 0, group.count).forEach(answers::add);
            }
            graph.openEpoch();
        }
        return answers;
    }

    /** Takes the run that the queries begin with, or else a group of the planned size. */
    private static void fill(Queries group, List<int[]> queries, Graph graph) {
        group.commonEnd = Queries.CommonEnd.NONE;
        group.count = Math.min(queries.size(), graph.groupSize());
        for (int end : new int[] {0, 1}) {
            int run = (int) queries.stream()
                    .takeWhile(query -> query[end] == queries.get(0)[end])
                    .count();
            if (run >= Queries.SHORTEST_RUN) {
                group.commonEnd = end == 0 ? Queries.CommonEnd.SOURCE : Queries.CommonEnd.TARGET;
                group.count = run;
            }
        }
        for (int i = 0; i < group.count; i++) {
            int[] query = queries.get(i);
            boolean stays = query[0] == query[1];
            group.sources[i] = stays ? 0 : graph.vertex(query[0]);
            group.targets[i] = stays ? 0 : graph.vertex(query[1]);
            group.versions[i] = query[2];
            group.maxHops[i] = PointSearch.ANY_LENGTH;
        }
    }

    static EdgeList grid(int side) {
        EdgeList edges = new EdgeList();
        for (int vertex = 0; vertex < side * side; vertex++) {
            for (int step : new int[] {1, side}) {
                if (vertex + step < side * side && (step == side || (vertex + 1) % side != 0)) {
                    edges.edge(vertex, vertex + step);
                    edges.edge(vertex + step, vertex);
                }
            }
        }
        return edges;
    }
}

package dev.hopstream.solver.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultDirectedWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.traverse.ClosestFirstIterator;

/** Every query on a weighted graph, at every version of an epoch, against JGraphT. */
class WeightedGraphTest {
    private static final Cores THREE = new Cores() {
        @Override
        public int count() {
            return 3;
        }

        @Override
        public void run(int tasks, IntConsumer task) {
            IntStream.range(0, tasks).parallel().forEach(task);
        }
    };

    enum Scale {
        ALL_ZERO(0, 0),
        OFTEN_ZERO(0, 2),
        ORDINARY(10, 1000),
        SOMETIMES_TOO_FAR(0, Weights.MOST / 10),
        HEAVIEST(Weights.MOST - 1, Weights.MOST);

        final int least;
        final int most;

        Scale(int least, int most) {
            this.least = least;
            this.most = most;
        }
    }

    @Property(tries = 60, seed = "1")
    void isRightOnAnyGraph(
            @ForAll long seed,
            @ForAll Scale scale,
            @ForAll ListLayout lists,
            @ForAll IndexKind index,
            @ForAll boolean pruning) {
        Script script = Script.random(seed);
        Run run = new Run(seed, scale, script.edges(), new Tuning(lists, pruning, index));

        script.batches().forEach(run::play);

        assertThat(run.graph.indexInUse()).isIn(IndexKind.NONE, IndexKind.HIERARCHY);
    }

    @Property(tries = 15, seed = "2")
    void isRightOnAMapWithVehicles(@ForAll long seed, @ForAll Scale scale, @ForAll boolean isTidy) {
        Script script = Maps.vehicles(new SplittableRandom(seed), isTidy, 2);
        Run run = new Run(seed, scale, script.edges(), new Tuning(ListLayout.AUTO, true, IndexKind.HIERARCHY));
        assertThat(run.graph.indexInUse()).isEqualTo(IndexKind.HIERARCHY);

        script.batches().forEach(run::play);
    }

    /** The larger bursts have the hierarchy compute its arcs afresh, and fill the delta with two lives for each update. */
    @Property(tries = 8, seed = "3")
    void isRightThroughBurstsOfChanges(@ForAll long seed, @ForAll Scale scale) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Line> streets = Maps.streets(random, 20, 60);
        Run run = new Run(seed, scale, streets, new Tuning(ListLayout.AUTO, true, IndexKind.HIERARCHY));

        for (int burst : new int[] {Graph.EPOCH, 1, 20, 700, 3}) {
            List<Line> batch = new ArrayList<>();
            Collections.shuffle(streets, new Random(seed + burst));
            streets.subList(0, burst)
                    .forEach(street ->
                            batch.add(new Line(random.nextInt(40) == 0 ? 'D' : 'A', street.from(), street.to())));
            IntStream.range(0, 8)
                    .forEach(query -> batch.add(new Line('Q', random.nextInt(1200), random.nextInt(1200))));
            run.play(batch);
        }

        assertThat(run.graph.indexInUse()).isEqualTo(IndexKind.HIERARCHY);
    }

    /** New arcs move lengths to other places, under the feet of searches that have already read the epoch's earlier versions. */
    @Property(tries = 10, seed = "4")
    void isRightWhenSearchesAndNewStreetsTakeTurnsInOneEpoch(@ForAll long seed, @ForAll Scale scale) {
        SplittableRandom random = new SplittableRandom(seed);
        Run run = new Run(
                seed, scale, Maps.streets(random, 10, 30), new Tuning(ListLayout.AUTO, true, IndexKind.HIERARCHY));
        run.asksAtOnceToo = true;
        for (int batch = 0; batch < 3; batch++) {
            run.play(IntStream.range(0, 24)
                    .mapToObj(i -> new Line(i % 2 == 0 ? 'Q' : 'A', random.nextInt(300), random.nextInt(300)))
                    .toList());
        }
    }

    /** Long lists are followed a range of weights at a time. */
    @Property(tries = 15, seed = "5")
    void isRightOnADenseGraph(@ForAll long seed, @ForAll Scale scale) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Line> lines = IntStream.range(0, 2600)
                .mapToObj(i -> new Line(
                        i < 2500 ? 'A' : "ADQ".charAt(i % 3),
                        random.nextInt(1 + random.nextInt(150)),
                        random.nextInt(150)))
                .toList();
        new Run(seed, scale, lines.subList(0, 2500), Tuning.NO_INDEX).play(lines.subList(2500, 2600));
    }

    @Example
    void choosesTheHierarchyForAMapByItself() {
        Run run = new Run(1, Scale.ORDINARY, Maps.streets(new SplittableRandom(1), 60, 100), Tuning.AUTO);

        assertThat(run.graph.indexInUse()).isEqualTo(IndexKind.HIERARCHY);
    }

    @Example
    void keepsTheHierarchyThroughABurstBeforeAnyQuery() {
        List<Line> streets = Maps.streets(new SplittableRandom(1), 60, 100);
        Run run = new Run(1, Scale.ORDINARY, streets, Tuning.AUTO);

        for (int i = 0; i < 5000; i++) {
            Line street = streets.get(i);
            run.graph.add(run.graph.vertex(street.from()), run.graph.vertex(street.to()), 2000);
            if (i % 1000 == 999) {
                run.graph.openEpoch();
            }
        }

        assertThat(run.graph.indexInUse()).isEqualTo(IndexKind.HIERARCHY);
    }

    @Example
    void keepsTheWeightsOfAHubWhoseListsAreHashed() {
        List<Line> star = IntStream.range(1, 1500)
                .mapToObj(leaf -> new Line('A', leaf % 2 * leaf, (leaf + 1) % 2 * leaf))
                .toList();
        Run run = new Run(1, Scale.ORDINARY, star, Tuning.AUTO);

        run.play(star.stream()
                .map(edge -> new Line(edge.from() % 7 == 3 ? 'D' : 'A', edge.from(), edge.to()))
                .toList());
        run.play(IntStream.range(0, 20)
                .mapToObj(leaf -> new Line('Q', 2 * leaf + 1, 4 * leaf))
                .toList());
    }

    @Example
    void refusesAnEdgeWhoseWeightDoesNotFitTheGraph() {
        Graph weighted = new Graph(new EdgeList(true), Tuning.AUTO);
        Graph plain = new Graph(new EdgeList(), Tuning.AUTO);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> weighted.add(weighted.createVertex(1), weighted.createVertex(2), Weights.NONE));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plain.add(plain.createVertex(1), plain.createVertex(2), 1));
        assertThatIllegalStateException().isThrownBy(() -> new EdgeList(true).edge(1, 2));
    }

    /** A graph beside its model. It gives each add a weight, and asks about each query's ends in every way. */
    private static final class Run {
        final Graph graph;
        boolean asksAtOnceToo;
        private final SplittableRandom random;
        private final Scale scale;
        private final Search search;

        // Java's own maps hash an edge by the exclusive or of its ends, which most streets share.
        private final Map<Long, Integer> model = new Long2IntOpenHashMap();
        private final List<Runnable> pending = new ArrayList<>();

        Run(long seed, Scale scale, List<Line> edges, Tuning tuning) {
            random = new SplittableRandom(seed);
            this.scale = scale;
            EdgeList list = new EdgeList(true);
            for (Line edge : edges) {
                int weight = weight();
                list.edge(edge.from(), edge.to(), weight);
                model.merge(IdPairs.of(edge.from(), edge.to()), weight, Math::min);
            }
            graph = new Graph(list, tuning, THREE);
            search = new Search(graph);
        }

        void play(List<Line> batch) {
            for (Line line : batch) {
                long edge = IdPairs.of(line.from(), line.to());
                if (line.letter() == 'A') {
                    int weight = weight();
                    assertThat(graph.add(graph.createVertex(line.from()), graph.createVertex(line.to()), weight))
                            .isEqualTo(!Objects.equals(model.put(edge, weight), weight));
                } else if (line.letter() == 'D') {
                    assertThat(graph.delete(graph.vertex(line.from()), graph.vertex(line.to())))
                            .isEqualTo(model.remove(edge) != null);
                } else if (random.nextInt(1 + pending.size() / 8) == 0) {
                    ask(line.from(), line.to());
                    if (asksAtOnceToo) {
                        pending.get(pending.size() - 1).run();
                    }
                }
            }
            pending.forEach(Runnable::run);
            pending.clear();
            Map<Long, Integer> listed = new Long2IntOpenHashMap();
            graph.edges()
                    .advance(
                            Long.MAX_VALUE,
                            WeightedEdgeSink.of((from, to, weight) -> listed.put(IdPairs.of(from, to), weight)));
            assertThat(listed).isEqualTo(model);
            assertThat(graph.edgeCount()).isEqualTo(model.size());
            if (random.nextInt(6) == 0) {
                graph.requestRebuild();
            }
            graph.openEpoch();
        }

        private int weight() {
            return random.nextInt(scale.least, scale.most + 1);
        }

        private void ask(int from, int to) {
            if (pending.isEmpty() && random.nextBoolean()) {
                graph.forgetEarlierVersions();
            }
            Map<Long, Integer> edges = new Long2IntOpenHashMap(model);
            int version = graph.version();
            pending.add(() -> {
                Map<Integer, Long> totals = totals(edges, from, false, new int[0]);
                long total = totals.getOrDefault(to, 0L);
                int limit = random.nextBoolean()
                        ? PointSearch.ANY_LENGTH
                        : (int) Math.min(Integer.MAX_VALUE - 1, Math.max(0, total - random.nextInt(2)));
                Route route = new Route(from, to, limit);
                assertThat(search.distance(route, version, Queries.CommonEnd.SOURCE, 5))
                        .isEqualTo(answer(totals, route));
                int[] path = check(route, version, edges, totals);
                int[] avoided = {path.length == 0 ? 5 : path[random.nextInt(path.length)], 3};
                check(new Route(from, to, limit, avoided), version, edges, totals(edges, from, false, avoided));
                boolean inward = random.nextBoolean();
                Map<Integer, Long> ofRoot = inward ? totals(edges, from, true, new int[0]) : totals;
                checkRun(from, inward, version, ofRoot);
                checkNeighbourhood(from, inward, limit, version, ofRoot);
            });
        }

        private int[] check(Route route, int version, Map<Long, Integer> edges, Map<Integer, Long> totals) {
            int answer = answer(totals, route);
            VertexList path = search.path(route, version, Integer.MAX_VALUE);
            int[] ids = path.ids();
            assertThat(search.distance(route, version)).isEqualTo(answer);
            assertThat(path.number()).isEqualTo(answer);
            if (answer < 0) {
                assertThat(ids).isEmpty();
                return ids;
            }
            assertThat(ids).startsWith(route.from()).endsWith(route.to()).doesNotHaveDuplicates();
            assertThat(Arrays.stream(ids).filter(route::avoids)).isEmpty();
            int[] distances = new int[ids.length];
            for (int i = 1; i < ids.length; i++) {
                distances[i] = distances[i - 1] + edges.get(IdPairs.of(ids[i - 1], ids[i]));
            }
            assertThat(path.distances()).isEqualTo(distances).endsWith(answer);
            return ids;
        }

        private void checkRun(int root, boolean inward, int version, Map<Integer, Long> totals) {
            Queries run = new Queries();
            run.commonEnd = inward ? Queries.CommonEnd.TARGET : Queries.CommonEnd.SOURCE;
            run.count = graph.vertex(root) < 0 ? 0 : 12;
            int[] expected = new int[run.count];
            for (int i = 0; i < run.count; i++) {
                int other = random.nextInt(graph.vertexCount());
                run.sources[i] = inward ? other : graph.vertex(root);
                run.targets[i] = inward ? graph.vertex(root) : other;
                run.versions[i] = version;
                run.maxHops[i] = PointSearch.ANY_LENGTH;
                expected[i] = answer(totals, new Route(root, graph.id(other), PointSearch.ANY_LENGTH));
            }
            search.answer(run);
            assertThat(Arrays.copyOf(run.distances, run.count)).isEqualTo(expected);
        }

        private void checkNeighbourhood(int root, boolean inward, int limit, int version, Map<Integer, Long> totals) {
            int[] near = totals.keySet().stream()
                    .filter(id -> id != root && (limit == PointSearch.ANY_LENGTH || totals.get(id) <= limit))
                    .sorted(Comparator.<Integer, Long>comparing(totals::get).thenComparing(Integer::compareUnsigned))
                    .mapToInt(id -> id)
                    .toArray();
            VertexList found = search.around(root, inward, limit, version, Integer.MAX_VALUE);
            assertThat(found.ids()).isEqualTo(near);
            assertThat(found.distances())
                    .isEqualTo(Arrays.stream(near)
                            .map(id -> capped(totals.get(id)))
                            .toArray());
        }

        private static int answer(Map<Integer, Long> totals, Route route) {
            Long total = totals.get(route.to());
            return total == null || (route.maxHops() != PointSearch.ANY_LENGTH && total > route.maxHops())
                    ? -1
                    : capped(total);
        }

        private static int capped(long total) {
            return total > 1_000_000_000 ? -2 : (int) total;
        }

        /** A double holds these sums exactly. */
        private static Map<Integer, Long> totals(Map<Long, Integer> edges, int root, boolean inward, int[] avoided) {
            var oracle = new DefaultDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
            oracle.addVertex(root);
            edges.forEach((edge, weight) -> Graphs.addEdgeWithVertices(
                    oracle,
                    inward ? IdPairs.to(edge) : IdPairs.from(edge),
                    inward ? IdPairs.from(edge) : IdPairs.to(edge),
                    weight));
            Arrays.stream(avoided).forEach(oracle::removeVertex);
            Map<Integer, Long> totals = new HashMap<>();
            if (oracle.containsVertex(root)) {
                var nearest = new ClosestFirstIterator<>(oracle, root);
                nearest.forEachRemaining(id -> totals.put(id, (long) nearest.getShortestPathLength(id)));
            }
            return totals;
        }
    }
}

package dev.hopstream.solver.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Maps;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.testkit.Script;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HierarchyTest {
    private static final long PLENTY = 1L << 40;

    private final Budget budget = new Budget(PLENTY);

    @Test
    void lendsEachCopyToOneThreadUntilTheEpochEnds() {
        Layout layout = map().layout();
        MetricHistory history =
                new MetricHistory(Elimination.of(layout).orElseThrow(), layout, new ChangeLog(), budget, Cores.ONE);
        MetricCopy first = history.borrow(null);
        MetricCopy second = history.borrow(first);
        assertThat(second).isNotSameAs(first);
        history.endEpoch();
        assertThat(List.of(history.borrow(second), history.borrow(second))).containsExactly(second, first);
    }

    /** The budget often ends in mid-repair, just when a second search wants a metric and vehicles have left ranks to be used again. */
    @Property(tries = 35, seed = "1")
    void staysExactWhenARepairIsCutShort(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Script script = Maps.vehicles(random, true, 12);
        EdgeList edges = new EdgeList();
        script.edges().forEach(edge -> edges.edge(edge.from(), edge.to()));
        Graph graph = new Graph(edges, Tuning.NO_INDEX);
        Hierarchy hierarchy = hierarchyOf(graph);
        List<PointSearch> searches = Stream.generate(() -> hierarchy.newSearch(Deadline.none()))
                .limit(4)
                .toList();
        Search plain = new Search(graph);

        for (int batch = 0; batch < script.batches().size(); batch++) {
            budget.set(PLENTY, 0);
            for (Script.Line line : script.batches().get(batch)) {
                int from = graph.createVertex(line.from());
                int to = graph.createVertex(line.to());
                if (line.letter() == 'A' && graph.add(from, to)) {
                    assertThat(hierarchy.edgeAdded(from, to, graph.version())).isTrue();
                } else if (line.letter() == 'D' && graph.delete(from, to)) {
                    assertThat(hierarchy.edgeDeleted(from, to, graph.version())).isTrue();
                }
            }
            boolean isShort = batch % 3 == 1;
            budget.set(isShort ? 12_000 + random.nextInt(8000) : PLENTY, 0);
            for (int i = 0; i < 60; i++) {
                int source = graph.vertexCount() - 1 - random.nextInt(12);
                int target = random.nextInt(200);
                PointSearch search = searches.get(i % (1 + (batch + 2) / 3 % 4));
                int[] ends = i % 2 == 0 ? new int[] {source, target} : new int[] {target, source};
                int found = search.distance(ends[0], ends[1], graph.version());
                int right = plain.distance(
                        new Route(graph.id(ends[0]), graph.id(ends[1]), PointSearch.ANY_LENGTH), graph.version());
                if (isShort) {
                    assertThat(found).isIn(right, PointSearch.GAVE_UP);
                } else {
                    assertThat(found).isEqualTo(right);
                }
            }
            graph.openEpoch();
            assertThat(hierarchy.endEpoch()).isTrue();
        }
    }

    @Test
    void tellsNoPathFromATooHeavyOneUnlessSomeLengthIsLong() {
        for (int weight : new int[] {1, Weights.MOST / 2}) {
            EdgeList edges = new EdgeList(true);
            IntStream.range(0, 5).forEach(id -> edges.edge(id, id + 1, weight));
            Graph graph = new Graph(edges, Tuning.NO_INDEX);
            PointSearch search = hierarchyOf(graph).newSearch(Deadline.none());

            assertThat(search.distance(graph.vertex(0), graph.vertex(5), 0))
                    .isEqualTo(weight == 1 ? 5 : PointSearch.GAVE_UP);
            assertThat(search.distance(graph.vertex(5), graph.vertex(0), 0))
                    .isIn(PointSearch.UNREACHABLE, weight == 1 ? PointSearch.UNREACHABLE : PointSearch.GAVE_UP);
        }
    }

    @Test
    void leavesMostOfItsBudgetWhenEveryChangeOfAnEpochIsDear() {
        Graph graph = map();
        Hierarchy hierarchy = hierarchyOf(graph);
        int one = graph.vertex(0);
        int other = graph.vertex(graph.vertexCount() - 1);
        for (int version = 1; version < 1000; version += 2) {
            hierarchy.edgeAdded(one, other, version);
            hierarchy.edgeDeleted(one, other, version + 1);
        }
        budget.set(200_000, 0);

        assertThat(hierarchy.newSearch(Deadline.none()).distance(one, other, 1000))
                .isEqualTo(PointSearch.GAVE_UP);
        assertThat(budget.left()).isGreaterThan(100_000);
    }

    /** The lists move so often that they use their room up several times over. */
    @Test
    void packsItsListsWhenMovesHaveUsedUpTheirRoom() {
        int count = 60;
        Arcs arcs = new Arcs(new Rows(count, sink -> {}));
        List<int[]> kept = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 400; round++) {
            int low = random.nextInt(count - 1);
            kept.add(new int[] {low, low + 1 + random.nextInt(count - 1 - low)});
            assertThat(arcs.join(low, kept.get(round)[1], budget)).isTrue();
            assertThat(arcs.up.makeRoom(low, 300 + round, new Budget(Long.MAX_VALUE))
                            && arcs.down.makeRoom(low, 300 + round, new Budget(Long.MAX_VALUE)))
                    .isTrue();
        }

        assertThat(kept).allMatch(ends -> arcs.areJoined(ends[0], ends[1]));
        for (int low = 0; low < count; low++) {
            for (int place = arcs.up.start(low); place < arcs.up.end(low); place++) {
                int high = arcs.up.ranks[place];
                assertThat(arcs.down.placeOf(high, low)).isEqualTo(arcs.up.twins[place]);
                assertThat(arcs.down.twins[arcs.up.twins[place]]).isEqualTo(place);
                assertThat((int) arcs.slots.ofHigher[place])
                        .isEqualTo(arcs.slots.of(high))
                        .isNotEqualTo(arcs.slots.of(low));
            }
        }
    }

    @Test
    void saysSoWhenItRunsOutOfArcs() {
        Graph graph = map();
        Hierarchy hierarchy = hierarchyOf(graph);
        boolean follows = true;
        boolean warned = false;
        for (int id = 1000; follows && id < 8000; id++) {
            warned = hierarchy.isNearlyFull();
            int vertex = graph.createVertex(id);
            follows = hierarchy.edgeAdded(vertex, 0, DistanceIndex.EARLIER);
        }

        assertThat(List.of(follows, warned)).containsExactly(false, true);
    }

    @Test
    void saysSoWhenItRunsOutOfBudgetOrRanks() {
        Graph graph = map();
        Hierarchy hierarchy = hierarchyOf(graph);
        budget.set(20, 0);

        assertThat(hierarchy.edgeAdded(0, graph.vertexCount() - 1, DistanceIndex.EARLIER))
                .isFalse();
        assertThat(new Ranks(new int[] {0}, 1, null).move(0, 1, 0)).isFalse();
    }

    /** With room for one split, nearly every one that it remembers is another arc's. */
    @Test
    void unpacksEveryArcIntoEdgesWhateverItRemembers() {
        SplittableRandom random = new SplittableRandom(1);
        Layout layout = map().layout();
        Ranks ranks = Elimination.of(layout).orElseThrow();
        int[] lengths = new Metric(ranks, layout).lengths;
        Splits splits = new Splits(1);
        Unpacking unpacking = new Unpacking(layout, ranks, splits);
        SortedLists up = ranks.arcs.up;
        List<IntList> wrong = new ArrayList<>();

        for (int i = 0; i < 60_000; i++) {
            int low = ranks.of(random.nextInt(layout.ids().size()));
            int place = up.start(low) + random.nextInt(Math.max(1, up.length(low)));
            int sense = random.nextInt(2);
            splits.endEpoch();
            int length = up.length(low) == 0 ? Metric.FAR : lengths[sense * ranks.arcs.capacity + place];
            if (length < Metric.FAR) {
                int from = sense == Metric.UP ? low : up.ranks[place];
                IntArrayList path = IntArrayList.of(ranks.vertexAt(from));
                unpacking.append(from, low + up.ranks[place] - from, length, lengths, path);
                if (path.size() != length + 1
                        || !IntStream.range(0, length)
                                .allMatch(step -> layout.contains(path.getInt(step), path.getInt(step + 1)))) {
                    wrong.add(path);
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void isNotBuiltOnAGraphWithNoSmallCuts() {
        SplittableRandom random = new SplittableRandom(1);
        EdgeList edges = new EdgeList();
        for (int i = 0; i < 30_000; i++) {
            edges.edge(random.nextInt(3000), random.nextInt(3000));
        }

        assertThat(Hierarchy.of(new Graph(edges, Tuning.NO_INDEX).layout(), budget, Cores.ONE))
                .isEmpty();
    }

    private Hierarchy hierarchyOf(Graph graph) {
        budget.set(PLENTY, PLENTY);
        return (Hierarchy) Hierarchy.of(graph.layout(), budget, Cores.ONE).orElseThrow();
    }

    private static Graph map() {
        EdgeList edges = new EdgeList();
        Maps.streets(new SplittableRandom(1), 8, 30).forEach(street -> edges.edge(street.from(), street.to()));
        return new Graph(edges, Tuning.NO_INDEX);
    }

    @Test
    void spendsMoreOnABuildWhereWeightsLeaveNoOtherIndex() {
        EdgeList weighted = new EdgeList(true);
        EdgeList plain = new EdgeList();
        // A clique of 200, with a tail that gives it room for its arcs.
        for (int vertex = 1; vertex < 900; vertex++) {
            for (int other = vertex < 200 ? 0 : vertex - 1; other < vertex; other++) {
                weighted.edge(vertex, other, 7);
            }
        }
        weighted.forEach((from, to) -> plain.edge(from, to));

        assertThat(Elimination.of(Layout.of(plain, ListLayout.PLAIN, true, new Delta(), Cores.ONE)))
                .isEmpty();
        assertThat(Elimination.of(Layout.of(weighted, ListLayout.PLAIN, true, new Delta(), Cores.ONE)))
                .isPresent();
    }
}

package dev.hopstream.solver.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.central.CentralIndex;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Maps;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.hierarchy.Hierarchy;
import dev.hopstream.solver.landmarks.Landmarks;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import dev.hopstream.testkit.Thinning;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Each index under a planner at its most erratic: changes are deferred and taken up in part, and budgets run out at any step. */
class DistanceIndexTest {
    enum Kind {
        HIERARCHY,
        LANDMARKS,
        CENTRES
    }

    @Property(tries = 280, seed = "1")
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void answersExactlyOrGivesUp(@ForAll long seed, @ForAll Kind kind, @ForAll ListLayout lists) {
        Statistics.coverage(answered -> Stream.of(Kind.values())
                .forEach(each -> answered.check(each).count(count -> count > 3000 / Thinning.FACTOR)));
        SplittableRandom random = new SplittableRandom(seed);
        int vertices = 20 + random.nextInt(120);
        boolean isMap = kind == Kind.HIERARCHY && random.nextInt(3) == 0;
        Script script = isMap
                ? Maps.vehicles(random, true, 12)
                : Script.random(random, vertices, vertices + random.nextInt(2 * vertices), 16, 60);
        EdgeList edges = new EdgeList();
        script.edges().forEach(edge -> edges.edge(edge.from(), edge.to()));
        Graph graph = new Graph(edges, new Tuning(lists, true, IndexKind.NONE));
        Budget budget = new Budget(1 << 30);
        DistanceIndex index =
                switch (kind) {
                    case HIERARCHY ->
                        Hierarchy.of(graph.layout(), budget, Cores.ONE).orElseThrow();
                    case LANDMARKS -> new Landmarks(graph.layout(), budget);
                    case CENTRES ->
                        new CentralIndex(
                                graph.layout(),
                                random.ints(0, graph.vertexCount())
                                        .distinct()
                                        .limit(Math.min(32, graph.vertexCount()))
                                        .toArray(),
                                budget);
                };
        List<PointSearch> searches =
                Stream.generate(() -> index.newSearch(Deadline.none())).limit(3).toList();
        Queue<Line> deferred = new ArrayDeque<>();
        Iterator<Integer> answers = script.answers().iterator();
        boolean follows = true;
        for (List<Line> batch : script.batches()) {
            // Only the centres outlive a writer's budget that runs out.
            budget.set(kind == Kind.CENTRES && random.nextInt(4) == 0 ? random.nextInt(20_000) : 1 << 30, 0);
            for (int left = random.nextInt(isMap ? 600 : 60); left > 0 && !deferred.isEmpty(); left--) {
                follows = follows && tell(index, deferred.remove(), DistanceIndex.EARLIER);
            }
            boolean defers = !deferred.isEmpty() || random.nextInt(4) == 0;
            List<int[]> queries = new ArrayList<>();
            for (Line line : batch) {
                if (line.letter() == 'Q') {
                    queries.add(new int[] {line.from(), line.to(), graph.version(), answers.next()});
                } else if (line.letter() == 'A'
                        ? graph.add(graph.createVertex(line.from()), graph.createVertex(line.to()))
                        : graph.delete(graph.vertex(line.from()), graph.vertex(line.to()))) {
                    deferred.add(new Line(line.letter(), graph.vertex(line.from()), graph.vertex(line.to())));
                    if (!defers) {
                        follows = follows && tell(index, deferred.remove(), graph.version());
                    }
                }
            }
            if (!follows) {
                // A vehicle whose move is deferred keeps its rank, and soon fills the hierarchy.
                assertThat(isMap).isTrue();
                return;
            }
            if (kind == Kind.HIERARCHY) {
                budget.set(random.nextInt(1 << random.nextInt(24)), 0);
            }
            for (int[] query : defers ? List.<int[]>of() : queries) {
                check(
                        kind,
                        searches.get(random.nextInt(3)),
                        graph.layout(),
                        graph.vertex(query[0]),
                        graph.vertex(query[1]),
                        query[2],
                        query[3]);
            }
            graph.openEpoch();
            assertThat(index.endEpoch()).isTrue();
        }
    }

    private static boolean tell(DistanceIndex index, Line change, int version) {
        return change.letter() == 'A'
                ? index.edgeAdded(change.from(), change.to(), version)
                : index.edgeDeleted(change.from(), change.to(), version);
    }

    private static void check(
            Kind kind, PointSearch search, Layout layout, int source, int target, int version, int expected) {
        if (source != target && Math.min(source, target) >= 0) {
            int distance = search.distance(source, target, version);
            assertThat(distance).isIn(expected, PointSearch.GAVE_UP);
            FoundPath.check(search, layout, source, target, version, distance);
            Statistics.collect(distance == expected ? kind : "gave up");
        }
    }
}

package dev.hopstream.solver.fan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.search.BidirectionalSearch;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.Queries;
import dev.hopstream.testkit.PlainSearch;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FanSearchTest {
    /** Updates fall within the runs, and versions are asked for out of order. */
    @Property(tries = 300, seed = "1")
    void answersEachQueryOfARunAtItsOwnVersion(@ForAll long seed, @ForAll ListLayout lists, @ForAll boolean pruning) {
        SplittableRandom random = new SplittableRandom(seed);
        int vertices = 10 + random.nextInt(400);
        Script script = Script.random(random, vertices, vertices + random.nextInt(3 * vertices), 3, 12);
        EdgeList edges = new EdgeList();
        script.edges().forEach(edge -> edges.edge(edge.from(), edge.to()));
        Graph graph = new Graph(edges, new Tuning(lists, pruning, IndexKind.NONE));
        FanSearch search = new FanSearch(graph.layout(), Deadline.none());
        int[] ends = {0, 0};
        int varying = 0;
        int operations = 0;
        for (List<Line> batch : script.batches()) {
            var graphs = new ArrayList<>(List.of(script.graphAt(operations)));
            for (Line line : batch) {
                operations++;
                if (line.letter() == 'A') {
                    graph.add(graph.createVertex(line.from()), graph.createVertex(line.to()));
                } else if (line.letter() == 'D') {
                    graph.delete(graph.vertex(line.from()), graph.vertex(line.to()));
                }
                if (line.letter() != 'Q') {
                    graphs.add(script.graphAt(operations));
                }
            }
            for (int i = 0, version = 0; i < 120; i++) {
                varying = random.nextInt(30) == 0 ? 1 - varying : varying;
                version = random.nextInt(8) == 0 ? random.nextInt(graphs.size()) : version;
                ends[varying] = random.nextInt(graph.vertexCount());
                if (ends[0] != ends[1]) {
                    assertThat(search.distance(
                                    ends[0],
                                    ends[1],
                                    version,
                                    varying == 1,
                                    random.nextInt(1 << random.nextInt(12)),
                                    Integer.MAX_VALUE))
                            .isEqualTo(PlainSearch.distance(graphs.get(version), graph.id(ends[0]), graph.id(ends[1])));
                }
            }
            search.endEpoch(graph.version() > 0);
            graph.openEpoch();
        }
    }

    /** The run is left in mid-level. The next epoch's updates then move the lists that it has yet to read. */
    @Property(tries = 200, seed = "3")
    void goesOnAfterAQuietEpochInListsThatLaterUpdatesHaveMoved(
            @ForAll long seed, @ForAll ListLayout lists, @ForAll boolean pruning, @ForAll boolean fromRoot) {
        SplittableRandom random = new SplittableRandom(seed);
        int vertices = 20 + random.nextInt(100);
        Script script = Script.random(random, vertices, 3 * vertices, 0, 0);
        EdgeList edges = new EdgeList();
        script.edges().forEach(edge -> edges.edge(edge.from(), edge.to()));
        Graph graph = new Graph(edges, new Tuning(lists, pruning, IndexKind.NONE));
        FanSearch search = new FanSearch(graph.layout(), Deadline.none());
        var before = script.graphAt(0);
        int known = graph.vertexCount();
        IntConsumer ask = end -> {
            int source = fromRoot ? 0 : end;
            int target = fromRoot ? end : 0;
            assertThat(search.distance(source, target, 0, fromRoot, 1000, Integer.MAX_VALUE))
                    .isEqualTo(PlainSearch.distance(before, graph.id(source), graph.id(target)));
        };

        ask.accept(1 + random.nextInt(known - 1));
        search.endEpoch(false);
        graph.openEpoch();
        script.edges().forEach(edge -> {
            graph.delete(graph.vertex(edge.from()), graph.vertex(edge.to()));
            graph.add(random.nextInt(known), random.nextInt(known));
        });

        IntStream.range(1, known).forEach(ask);
    }

    /** Each query has an epoch of its own, as a lone caller's would. */
    @Property(seed = "2")
    void readsLessForARunThanForItsQueriesAlone(@ForAll boolean announced, @ForAll boolean sharesSource) {
        SplittableRandom random = new SplittableRandom(1);
        EdgeList edges = new EdgeList();
        for (int i = 0; i < 400_000; i++) {
            edges.edge(i / 8, random.nextInt(50_000));
        }
        Graph graph = new Graph(edges, Tuning.NO_INDEX);
        Search together = new Search(graph);
        BidirectionalSearch apart = new BidirectionalSearch(graph.layout());
        Queries query = new Queries();
        long readTogether = 0;
        long readApart = 0;
        for (int run = 0; run < 6; run++) {
            int root = random.nextInt(graph.vertexCount());
            for (int left = 299; left >= 0; left--) {
                int end = (root + 1 + random.nextInt(graph.vertexCount() - 1)) % graph.vertexCount();
                query.setOnly(sharesSource ? root : end, sharesSource ? end : root, 0, Integer.MAX_VALUE);
                query.commonEnd = sharesSource ? Queries.CommonEnd.SOURCE : Queries.CommonEnd.TARGET;
                query.restOfRun = announced ? 299 : 299 - left;
                together.answer(query);
                assertThat(query.distances[0]).isEqualTo(apart.distance(query.sources[0], query.targets[0], 0));
                readTogether += query.costs[0];
                readApart += apart.scanned();
                graph.openEpoch();
            }
        }

        assertThat(readTogether).isLessThan(readApart / 2);
    }
}

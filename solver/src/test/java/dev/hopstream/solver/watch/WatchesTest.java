package dev.hopstream.solver.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.testkit.PlainSearch;
import dev.hopstream.testkit.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WatchesTest {
    /** Many watches and few updates between reports, so that most are ruled out and not asked again. */
    @Property(tries = 150, seed = "1")
    void reportsExactlyThePairsWhoseAnswersHaveChanged(
            @ForAll long seed, @ForAll ListLayout lists, @ForAll IndexKind index) {
        SplittableRandom random = new SplittableRandom(seed);
        int vertices = 20 + random.nextInt(200);
        int reach = random.nextBoolean() ? 3 : vertices;
        LongSupplier anyPair = () -> {
            int from = random.nextInt(vertices);
            return IdPairs.of(from, Math.floorMod(from + random.nextInt(-reach, reach + 1), vertices));
        };
        List<Long> edges = new ArrayList<>(
                LongStream.generate(anyPair).limit(2L * vertices).boxed().toList());
        Script plain = new Script(
                edges.stream()
                        .map(edge -> new Script.Line('A', IdPairs.from(edge), IdPairs.to(edge)))
                        .toList(),
                List.of());
        var model = plain.graphAt(0);
        EdgeList initial = new EdgeList();
        plain.edges().forEach(edge -> initial.edge(edge.from(), edge.to()));
        Graph graph = new Graph(initial, new Tuning(lists, true, index));
        WatchSearch search = new WatchSearch(graph, new Search(graph), Cores.ONE);
        Watches watches = new Watches();
        for (int i = 0; i < 300; i++) {
            int from = random.nextInt(vertices);
            int to = (from + random.nextInt(4 * reach)) % vertices;
            int hops = random.nextInt(random.nextInt(10) == 0 ? 100 : 9);
            watches.put(from, to, hops, within(hops, PlainSearch.distance(model, from, to)));
        }

        for (int round = 0; round < 8; round++) {
            for (int updates = random.nextInt(4); updates > 0; updates--) {
                boolean isAdd = random.nextBoolean();
                long edge = isAdd ? anyPair.getAsLong() : edges.remove(random.nextInt(edges.size()));
                Script.apply(model, new Script.Line(isAdd ? 'A' : 'D', IdPairs.from(edge), IdPairs.to(edge)));
                update(graph, watches, isAdd, IdPairs.from(edge), IdPairs.to(edge));
            }
            List<String> expected = new ArrayList<>();
            watches.forEach((from, to, hops, answer) -> {
                int now = within(hops, PlainSearch.distance(model, from, to));
                if (now != answer) {
                    expected.add(from + " " + to + " " + now);
                }
            });

            VertexList.Changes changes = (VertexList.Changes) watches.report(search, graph.version());

            assertThat(IntStream.range(0, changes.number())
                            .mapToObj(i ->
                                    changes.ids()[2 * i] + " " + changes.ids()[2 * i + 1] + " " + changes.answers()[i]))
                    .containsExactlyInAnyOrderElementsOf(expected);
            graph.openEpoch();
        }
    }

    @Test
    void refusesANewWatchPastItsLimitButReplacesAnOldOne() {
        Watches watches = new Watches(1);

        assertThat(List.of(watches.put(1, 2, 3, -1), watches.put(2, 3, 3, -1), watches.put(1, 2, 4, -1)))
                .containsExactly(true, false, true);
        assertThat(IntStream.of(1, 2, 3).filter(watches::hasEnd)).containsExactly(1, 2);
    }

    private static void update(Graph graph, Watches watches, boolean isAdd, int from, int to) {
        if (isAdd) {
            graph.add(graph.createVertex(from), graph.createVertex(to));
            watches.noteAdd(from, to);
        } else {
            graph.delete(graph.vertex(from), graph.vertex(to));
            watches.noteDelete(from, to);
        }
    }

    private static int within(int hops, int distance) {
        return distance > hops ? -1 : distance;
    }
}

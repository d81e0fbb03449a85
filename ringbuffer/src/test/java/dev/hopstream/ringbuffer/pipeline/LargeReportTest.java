package dev.hopstream.ringbuffer.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.threads.ThreadedCores;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.watch.WatchSearch;
import dev.hopstream.solver.watch.Watches;
import dev.hopstream.testkit.PlainSearch;
import dev.hopstream.testkit.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Reports with so many watches to ask again that several threads share them. */
class LargeReportTest {
    private static final int VERTICES = 200;
    private static final int WATCHES = 12_000;

    private static final class CountedCores implements Cores {
        private final Cores threads = new ThreadedCores(4);
        private int jobs;

        @Override
        public int count() {
            return threads.count();
        }

        @Override
        public void run(int tasks, IntConsumer task) {
            jobs++;
            threads.run(tasks, task);
        }
    }

    @ParameterizedTest
    @EnumSource(IndexKind.class)
    void everyWatchGetsItsAnswerAtTheReportsOwnVersion(IndexKind index) {
        SplittableRandom random = new SplittableRandom(1);
        Supplier<Script.Line> anyAdd = () -> {
            int from = random.nextInt(VERTICES);
            return new Script.Line('A', from, Math.floorMod(from + random.nextInt(-6, 7), VERTICES));
        };
        List<Script.Line> edges = Stream.generate(anyAdd).limit(4L * VERTICES).toList();
        var model = new Script(edges, List.of()).graphAt(0);
        EdgeList initial = new EdgeList();
        edges.forEach(edge -> initial.edge(edge.from(), edge.to()));
        Graph graph = new Graph(initial, new Tuning(ListLayout.PLAIN, true, index));
        CountedCores cores = new CountedCores();
        WatchSearch search = new WatchSearch(graph, new Search(graph), cores);
        Watches watches = new Watches();
        while (watches.size() < WATCHES) {
            int from = random.nextInt(VERTICES);
            // Some targets have no vertex.
            int to = (from + random.nextInt(1, VERTICES)) % (VERTICES + 5);
            watches.restore(from, to, random.nextInt(40), -1);
        }

        for (int round = 0; round < 3; round++) {
            for (Script.Line edge : edges.subList(40 * round, 40 * (round + 1))) {
                Script.apply(model, new Script.Line('D', edge.from(), edge.to()));
                graph.delete(graph.vertex(edge.from()), graph.vertex(edge.to()));
                watches.noteDelete(edge.from(), edge.to());
            }
            int version = graph.version();
            Script.Line later = anyAdd.get();
            graph.add(graph.createVertex(later.from()), graph.createVertex(later.to()));

            watches.report(search, version);

            List<String> wrong = new ArrayList<>();
            watches.forEach((from, to, hops, answer) -> {
                int distance = PlainSearch.distance(model, from, to);
                if (answer != (distance > hops ? -1 : distance)) {
                    wrong.add(from + " " + to + " " + hops + ": " + answer);
                }
            });
            assertThat(wrong).isEmpty();
            Script.apply(model, later);
            watches.noteAdd(later.from(), later.to());
            graph.openEpoch();
        }
        assertThat(cores.jobs).isEqualTo(3);
    }
}

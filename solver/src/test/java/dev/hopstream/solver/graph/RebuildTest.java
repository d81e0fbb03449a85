package dev.hopstream.solver.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.CapacityException;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.planner.IndexOrder;
import dev.hopstream.testkit.Script;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RebuildTest {
    private final Queue<Runnable> waiting = new ArrayDeque<>();

    @Property(tries = 60, seed = "1")
    void staysExactWheneverARebuildStartsRunsAndEnds(
            @ForAll long seed, @ForAll ListLayout lists, @ForAll IndexKind index) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean large = index != IndexKind.HIERARCHY && random.nextInt(6) == 0;
        Script script = large ? Script.random(random, 6000, 25_000, 14, 40) : Script.random(random, 100, 200, 14, 500);
        Graph graph = GraphTest.graphOf(script, new Tuning(lists, true, index));
        waiting.clear();
        graph.rebuildOn(waiting::add);
        Set<VertexIds> numberings = new HashSet<>();
        List<Integer> answers = new ArrayList<>();

        for (int batch = 0; batch < script.batches().size(); batch++) {
            if (batch == 0 || random.nextInt(3) == 0) {
                graph.requestRebuild();
            }
            if (!waiting.isEmpty() && (batch == 9 || random.nextInt(3) == 0)) {
                waiting.remove().run();
            }
            numberings.add(graph.numbering());
            answers.addAll(GraphTest.answers(
                    new Script(List.of(), List.of(script.batches().get(batch))), graph));
        }

        assertThat(answers).isEqualTo(script.answers());
        assertThat(numberings).hasSizeGreaterThan(1);
    }

    @Test
    void givesUpARebuildOnAnAbandonedThreadAndBeginsAnotherIfTheGraphIsUsedAgain() throws InterruptedException {
        Graph graph = GraphTest.graphOf(Script.random(new SplittableRandom(1), 100, 200, 1, 1), Tuning.NO_INDEX);
        VertexIds before = graph.numbering();
        graph.rebuildOn(waiting::add);
        graph.requestRebuild();
        graph.openEpoch();
        Thread thread = new Thread(() -> Abandonable.run(waiting.remove(), () -> true));
        thread.start();
        thread.join();

        graph.openEpoch();
        assertThat(graph.numbering()).isSameAs(before);

        waiting.remove().run();
        graph.openEpoch();
        assertThat(graph.numbering()).isNotSameAs(before);
    }

    @Test
    void losesNoChangeOfABacklogThatFillsSeveralSlabs() {
        Graph graph = new Graph(new EdgeList(), Tuning.NO_INDEX);
        graph.rebuildOn(waiting::add);
        graph.requestRebuild();
        graph.openEpoch();
        SplittableRandom random = new SplittableRandom(1);
        Set<Long> present = new HashSet<>();
        for (int i = 0; graph.isRebuilding(); i++) {
            int from = random.nextInt(60);
            int to = random.nextInt(60);
            if (present.remove(IdPairs.of(from, to))) {
                graph.delete(graph.vertex(from), graph.vertex(to));
            } else {
                present.add(IdPairs.of(from, to));
                graph.add(graph.createVertex(from), graph.createVertex(to));
            }
            if (i == 70_000) {
                waiting.remove().run();
            }
            if (i % 1000 == 999) {
                graph.openEpoch();
            }
        }

        List<Long> listed = new ArrayList<>();
        assertThat(graph.edges().advance(Long.MAX_VALUE, (from, to) -> listed.add(IdPairs.of(from, to))))
                .isTrue();
        assertThat(listed.stream().sorted().toList())
                .isEqualTo(present.stream().sorted().toList());
    }

    @Test
    void throwsWhatTheBuildingThreadMet() {
        LaidOutGraph present =
                new LaidOutGraph(new EdgeList(), Tuning.NO_INDEX, IndexOrder.of(IndexKind.NONE), Cores.ONE, Cores.ONE);
        Rebuild full = new Rebuild(
                present,
                edges -> {
                    throw new OutOfMemoryError();
                },
                Runnable::run);
        Rebuild tooLarge = new Rebuild(
                present,
                edges -> {
                    throw new CapacityException("too large");
                },
                Runnable::run);

        assertThatThrownBy(() -> full.advance(0, 0)).isInstanceOf(OutOfMemoryError.class);
        assertThatThrownBy(() -> tooLarge.advance(0, 0)).isInstanceOf(CapacityException.class);
    }

    @Property(seed = "2")
    void growsInPlaceWhileARebuildLagsAndThenCatchesUp(@ForAll ListLayout lists, @ForAll boolean indexed) {
        Graph graph =
                new Graph(new EdgeList(), new Tuning(lists, true, indexed ? IndexKind.LANDMARKS : IndexKind.NONE));
        waiting.clear();
        graph.rebuildOn(waiting::add);
        VertexIds first = graph.numbering();
        Search search = new Search(graph);

        for (int id = 0; id < 40_000; id++) {
            graph.add(graph.createVertex(id), graph.createVertex(id + 1));
            if (id % 2000 == 1999) {
                assertThat(Maps.distance(search, 0, id + 1, graph.version())).isEqualTo(id + 1);
                if (id == 29_999) {
                    assertThat(graph.numbering()).isSameAs(first);
                    waiting.remove().run();
                }
                graph.openEpoch();
            }
        }

        assertThat(graph.numbering()).isNotSameAs(first);
        assertThat(graph.edgeCount()).isEqualTo(40_000);
    }
}

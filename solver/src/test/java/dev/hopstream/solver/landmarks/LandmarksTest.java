package dev.hopstream.solver.landmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.index.Budget;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LandmarksTest {
    @Property(tries = 70, seed = "1")
    void keepsEachLabelWithinOneOfItsNeighboursOrGivesUp(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        EdgeList edges = new EdgeList();
        for (int i = 0; i < 300; i++) {
            int from = random.nextInt(200);
            edges.edge(from, Math.abs(from + random.nextInt(9) - 4));
        }
        Graph graph = new Graph(edges, Tuning.NO_INDEX);
        Landmarks landmarks = new Landmarks(graph.layout(), new Budget(random.nextInt(100_000)));

        for (int i = 0; i < 20; i++) {
            int source = graph.createVertex(random.nextInt(210));
            int target = graph.createVertex(random.nextInt(210));
            graph.add(source, target);
            if (!landmarks.edgeAdded(source, target, graph.version())) {
                return;
            }
            int[] steepest = {0};
            graph.edges().advance(Long.MAX_VALUE, (from, to) -> {
                for (int landmark = 0; landmark < Landmarks.COUNT; landmark++) {
                    int step =
                            landmarks.label(graph.vertex(from), landmark) - landmarks.label(graph.vertex(to), landmark);
                    steepest[0] = Math.max(steepest[0], Math.abs(step));
                }
            });
            assertThat(steepest[0]).isOne();
        }
    }
}

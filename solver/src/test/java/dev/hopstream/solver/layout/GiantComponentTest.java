package dev.hopstream.solver.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.planner.IndexKind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GiantComponentTest {
    /** The graph starts with no cycle. Adds then join few vertices or many to each set, at long lists and short ones. */
    @Property(tries = 28, seed = "1")
    void keepsBothSetsClosedAndTheirMembersInFront(@ForAll long seed, @ForAll ListLayout lists) {
        SplittableRandom random = new SplittableRandom(seed);
        int vertices = 1200;
        EdgeList edges = new EdgeList();
        for (int i = 0; i < 4 * vertices; i++) {
            int later = 1 + random.nextInt(vertices - 2);
            edges.edge(
                    i % 4 == 0 ? vertices - 1 : later,
                    i % 4 == 0 ? later : i % 4 == 1 ? 0 : Math.max(0, later - 1 - random.nextInt(40)));
        }
        Graph graph = new Graph(edges, new Tuning(lists, true, IndexKind.NONE));

        for (int epoch = 0; epoch < 8; epoch++) {
            for (int i = 0; i < 12; i++) {
                int from = random.nextInt(vertices);
                int to = Math.min(vertices - 1, from + random.nextInt(1 << random.nextInt(4 + epoch)));
                graph.add(graph.createVertex(from), graph.createVertex(i % 4 == 0 ? vertices + i + 12 * epoch : to));
                graph.delete(graph.vertex(to), graph.vertex(0));
            }
            check(graph.layout().out(), graph.vertexCount());
            check(graph.layout().in(), graph.vertexCount());
            graph.openEpoch();
        }
    }

    private static void check(Direction direction, int vertices) {
        IntArrayList neighbours = new IntArrayList();
        ListPool lists = direction.lists();
        List<Integer> wrong = new ArrayList<>();
        for (int vertex = 0; vertex < vertices; vertex++) {
            direction.neighbours(vertex, Direction.ANY_VERSION, neighbours);
            for (int neighbour : neighbours.toIntArray()) {
                boolean isBehind = direction.base().contains(vertex, neighbour)
                        && lists.find(vertex, neighbour >>> direction.base().keyShift())
                                >= lists.end(lists.headers[vertex], Header.FRONT);
                if (direction.leading().contains(neighbour)
                        && (isBehind || !direction.leading().contains(vertex))) {
                    wrong.add(vertex);
                }
            }
        }
        assertThat(wrong).isEmpty();
    }
}

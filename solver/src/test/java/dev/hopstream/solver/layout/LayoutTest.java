package dev.hopstream.solver.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private final Delta delta = new Delta();

    @Test
    void givesNewVerticesNoInlineNeighboursWhenItIsWidened() {
        Layout layout = Layout.of(new EdgeList(), ListLayout.INLINE, true, delta, Cores.ONE)
                .widened();

        assertThat(layout.out().base().inlineCells())
                .isEqualTo(IntStream.range(0, InlineAdjacency.WIDTH * layout.vertexCapacity())
                        .map(cell -> cell / InlineAdjacency.WIDTH)
                        .toArray());
    }

    @Test
    void hasADeltaThatTakesAWholeEpochOfNewEdges() {
        IntStream.rangeClosed(1, Delta.EPOCH).forEach(version -> delta.open(version, 0, version));
        assertThat(delta.changedAt(Delta.EPOCH)).isEqualTo(delta.latest(Delta.EPOCH, 0));

        delta.clear();

        assertThat(List.of(delta.changedAt(1), delta.latest(Delta.EPOCH, 0))).containsOnly(Delta.NONE);
    }

    /** The parts run backwards here, as threads might. */
    @Property(tries = 6, seed = "1")
    void isTheSameOnAnyCoresAndHasEachEdgeOnce(@ForAll long seed, @ForAll @IntRange(min = 2, max = 9) int count) {
        Cores many = new Cores() {
            @Override
            public int count() {
                return count;
            }

            @Override
            public void run(int tasks, IntConsumer task) {
                Cores.ONE.run(tasks, number -> task.accept(tasks - 1 - number));
            }
        };
        int[] ids = new SplittableRandom(seed).ints(120_000, -500, 500).toArray();

        List<List<Long>> listed = Stream.of(Cores.ONE, many)
                .map(cores -> {
                    EdgeList edges = new EdgeList();
                    edges.edges(ids, ids.length / 2);
                    return edgesOf(Layout.of(edges, ListLayout.PLAIN, true, delta, cores));
                })
                .toList();

        assertThat(listed.get(1)).isEqualTo(listed.get(0));
        List<Long> distinct = IntStream.range(0, ids.length / 2)
                .mapToObj(i -> IdPairs.of(ids[2 * i], ids[2 * i + 1]))
                .distinct()
                .toList();
        assertThat(listed.get(0).stream().sorted().toList())
                .isEqualTo(Stream.concat(distinct.stream(), distinct.stream())
                        .sorted()
                        .toList());
    }

    /** Each edge as the out-lists have it, and again as the in-lists do. */
    private static List<Long> edgesOf(Layout layout) {
        List<Long> edges = new ArrayList<>();
        IntArrayList neighbours = new IntArrayList();
        for (int vertex = 0; vertex < layout.ids().size(); vertex++) {
            int id = layout.ids().id(vertex);
            layout.out().neighbours(vertex, 0, neighbours);
            neighbours.forEach(
                    (int target) -> edges.add(IdPairs.of(id, layout.ids().id(target))));
            layout.in().neighbours(vertex, 0, neighbours);
            neighbours.forEach((int source) -> edges.add(IdPairs.of(layout.ids().id(source), id)));
        }
        return edges;
    }

    @Test
    void putsTheNeighboursWithTheLongestListsFirst() {
        EdgeList edges = new EdgeList();
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 3000; i++) {
            edges.edge(random.nextInt(200), random.nextInt(200));
        }
        Layout layout = Layout.of(edges, ListLayout.PLAIN, true, delta, Cores.ONE);
        IntArrayList neighbours = new IntArrayList();
        IntArrayList theirs = new IntArrayList();
        for (Direction direction : List.of(layout.out(), layout.in())) {
            for (int vertex = 0; vertex < layout.ids().size(); vertex++) {
                direction.neighbours(vertex, 0, neighbours);
                assertThat(neighbours
                                .intStream()
                                .map(neighbour -> {
                                    direction.neighbours(neighbour, 0, theirs);
                                    return -theirs.size();
                                })
                                .toArray())
                        .isSorted();
            }
        }
    }
}

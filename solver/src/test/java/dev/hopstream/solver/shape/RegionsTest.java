package dev.hopstream.solver.shape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.VertexSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RegionsTest {
    @Test
    void givesAGraphWithNoCycleSetsThatAreClosedAndLarge() {
        int vertices = 20_000;
        SplittableRandom random = new SplittableRandom(1);
        EdgeList edges = new EdgeList();
        for (int vertex = 1; vertex < vertices; vertex++) {
            for (int i = 0; i < 8; i++) {
                edges.edge(vertex, random.nextInt(vertex));
            }
        }
        Rows out = new Rows(vertices, edges::forEach);

        Regions regions = Regions.of(out, out.reversed(), 0, Cores.ONE);

        edges.forEach((from, to) -> {
            assertThat(regions.upstream().contains(from) || !regions.upstream().contains(to))
                    .isTrue();
            assertThat(regions.downstream().contains(to)
                            || !regions.downstream().contains(from))
                    .isTrue();
        });
        for (VertexSet set : List.of(regions.upstream(), regions.downstream())) {
            assertThat(IntStream.range(0, vertices).filter(set::contains).count())
                    .isBetween(vertices / 10L, vertices - 1L);
        }
    }

    @Test
    void findsTheGiantComponentThoughTheHubLiesInASmallOne() {
        EdgeList edges = new EdgeList();
        for (int vertex = 0; vertex < 1000; vertex++) {
            edges.edge(vertex, (vertex + 1) % 1000);
        }
        for (int leaf = 1001; leaf < 1050; leaf++) {
            edges.edge(1000, leaf);
            edges.edge(leaf, 1000);
        }
        Rows out = new Rows(1050, edges::forEach);

        Regions regions = Regions.of(out, out.reversed(), 1000, Cores.ONE);

        assertThat(IntStream.range(0, 1050).filter(regions.upstream()::contains).count())
                .isEqualTo(1000);
    }
}

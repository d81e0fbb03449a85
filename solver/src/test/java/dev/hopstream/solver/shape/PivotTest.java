package dev.hopstream.solver.shape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.Rows;
import org.junit.jupiter.api.Test;

class PivotTest {
    @Test
    void prefersTheMiddleOfALongChainToAHubThatLeadsNowhere() {
        EdgeList edges = new EdgeList();
        for (int vertex = 1; vertex < 1000; vertex++) {
            edges.edge(vertex, vertex + 1);
        }
        for (int vertex = 2000; vertex < 20_000; vertex++) {
            edges.edge(vertex, 0);
        }
        edges.edge(0, 1999);
        Rows out = new Rows(20_000, edges::forEach);

        assertThat(Numbering.largestHub(out, out.reversed())).isZero();
        assertThat(Pivot.of(out, out.reversed())).isBetween(250, 750);
    }
}

package dev.hopstream.solver.paths;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.graph.Tuning;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class PathSearchTest {
    @Test
    void countsNinetyDiamondsExactlyAndListsThemLazily() {
        EdgeList edges = new EdgeList();
        for (int left = 0; left < 270; left += 3) {
            for (int middle = left + 1; middle <= left + 2; middle++) {
                edges.edge(left, middle);
                edges.edge(middle, left + 3);
            }
        }
        ShortestPaths found = new Search(new Graph(edges, Tuning.AUTO))
                .paths(new Route(0, 270, Integer.MAX_VALUE), 0, Long.MAX_VALUE);
        assertThat(found.distance()).isEqualTo(180);
        assertThat(found.count()).isEqualTo(BigInteger.TWO.pow(90));
        assertThat(found.paths().limit(2).map(path -> path[179])).containsExactly(268, 269);
    }

    @Test
    void saysHowFarEachSideGot() {
        EdgeList edges = new EdgeList();
        edges.edge(1, 2);
        edges.edge(2, 3);
        for (int from = 10; from < 20; from++) {
            edges.edge(from, 4);
        }
        ShortestPaths found =
                new Search(new Graph(edges, Tuning.PLAIN)).paths(new Route(1, 4, Integer.MAX_VALUE), 0, Long.MAX_VALUE);
        assertThat(found.forward()).isEqualTo(new SearchExtent(3, 2, true));
        assertThat(found.backward()).isEqualTo(new SearchExtent(1, 0, false));
    }
}

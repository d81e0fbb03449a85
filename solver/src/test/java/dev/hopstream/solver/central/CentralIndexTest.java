package dev.hopstream.solver.central;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CentralIndexTest {
    /** The add lowers the labels that the deleted edge's far end rested on, before the index hears of the delete. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void trustsNoLabelBeyondADeferredDelete(boolean isReversed) {
        EdgeList edges = new EdgeList();
        int[] chain = isReversed ? new int[] {3, 2, 1, 0} : new int[] {0, 1, 2, 3};
        IntStream.range(0, 3).forEach(i -> edges.edge(chain[i], chain[i + 1]));
        // On a larger graph it can afford larger repairs.
        IntStream.range(10, 2000).forEach(id -> edges.edge(id, id + 1));
        Graph graph = new Graph(edges, Tuning.NO_INDEX);
        int[] at = IntStream.range(0, 4).map(graph::vertex).toArray();
        CentralIndex index = new CentralIndex(graph.layout(), new int[] {at[0]}, new Budget(1 << 30));
        int[] shortcut = isReversed ? new int[] {at[2], at[0]} : new int[] {at[0], at[2]};
        int[] last = isReversed ? new int[] {at[3], at[2]} : new int[] {at[2], at[3]};
        graph.add(shortcut[0], shortcut[1]);
        graph.delete(last[0], last[1]);
        graph.openEpoch();

        index.edgeAdded(shortcut[0], shortcut[1], DistanceIndex.EARLIER);
        index.edgeDeleted(last[0], last[1], DistanceIndex.EARLIER);
        index.endEpoch();

        assertThat(index.newSearch(Deadline.none()).distance(at[chain[0]], at[chain[3]], 0))
                .isEqualTo(PointSearch.UNREACHABLE);
    }
}

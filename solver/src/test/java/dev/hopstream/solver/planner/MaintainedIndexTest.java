package dev.hopstream.solver.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An index that has missed a change must not be asked. */
class MaintainedIndexTest implements DistanceIndex {
    private final List<String> heard = new ArrayList<>();
    private final Budget budget = new Budget(100);
    private final MaintainedIndex index = new MaintainedIndex(
            IndexKind.LANDMARKS, this, budget, new Graph(new EdgeList(), Tuning.PLAIN).layout(), Trial.none(), 0);
    private boolean follows = true;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void isNotAskedUntilItHasHeardEveryDeferredChangeInOrder(boolean isPaused) {
        index.change(IdPairs.of(1, 2), Weights.NONE, 1);
        assertThat(index.isCurrent()).isTrue();

        if (isPaused) {
            index.setFollowing(false, 100);
        } else {
            budget.set(0, 0);
        }
        index.change(~IdPairs.of(1, 2), Weights.NONE, 2);
        budget.set(100, 100);
        index.change(IdPairs.of(3, 0), Weights.NONE, 3);
        assertThat(index.isCurrent()).isFalse();

        index.setFollowing(true, 100);
        assertThat(index.isCurrent()).isTrue();
        assertThat(heard).containsExactly("A 1 2 at 1", "D 1 2 at 0", "A 3 0 at 0");
    }

    @ParameterizedTest
    @ValueSource(chars = {'A', 'D', 'F'})
    void isDroppedOnceItCannotFollow(char step) {
        follows = false;

        switch (step) {
            case 'A' -> index.change(IdPairs.of(1, 2), Weights.NONE, 1);
            case 'D' -> index.change(~IdPairs.of(1, 2), Weights.NONE, 1);
            default -> index.endEpoch(1);
        }

        assertThat(List.of(index.exists(), index.isCurrent())).containsOnly(false);
    }

    @Override
    public boolean edgeAdded(int source, int target, int version) {
        heard.add("A " + source + " " + target + " at " + version);
        return follows;
    }

    @Override
    public boolean edgeDeleted(int source, int target, int version) {
        heard.add("D " + source + " " + target + " at " + version);
        return follows;
    }

    @Override
    public boolean endEpoch() {
        return follows;
    }

    @Override
    public double costPerChange() {
        return 1;
    }

    @Override
    public PointSearch newSearch(Deadline deadline) {
        throw new UnsupportedOperationException();
    }
}

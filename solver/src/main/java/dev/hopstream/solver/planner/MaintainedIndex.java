package dev.hopstream.solver.planner;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.index.IndexSearch;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import org.jspecify.annotations.Nullable;

/**
 * A layout's index, if it has one, for as long as that can follow the updates within its budget. While no query needs it, or the budget is spent,
 * updates are only noted. It belongs to the writer.
 */
public final class MaintainedIndex {
    /** With fewer changes for each query than this, a hierarchy that their number ruled out is worth another trial. */
    double reconsiderBelow;

    private final Budget budget;
    private final double searchCost;
    private IndexKind kind;
    private @Nullable DistanceIndex index;

    /** Changes that the index has not seen, as pairs of vertices. That of a delete is inverted. */
    private final LongArrayFIFOQueue deferred = new LongArrayFIFOQueue();

    final PauseRule pauseRule = new PauseRule();

    /** The cost is that of one of its searches in its trial. */
    MaintainedIndex(IndexKind kind, @Nullable DistanceIndex index, Budget budget, double searchCost) {
        this.kind = index == null ? IndexKind.NONE : kind;
        this.index = index;
        this.budget = budget;
        this.searchCost = searchCost;
    }

    /** Never {@link IndexKind#AUTO}. */
    public IndexKind kind() {
        return kind;
    }

    public boolean exists() {
        return index != null;
    }

    public int touch(int[] sources, int[] targets, int count) {
        return index == null || isBehind() ? 0 : index.touch(sources, targets, count);
    }

    public void edgeAdded(int source, int target, int version) {
        change(IdPairs.of(source, target), version);
    }

    public void edgeDeleted(int source, int target, int version) {
        change(~IdPairs.of(source, target), version);
    }

    /** Once more changes have been deferred than the graph has edges, a new index would be quicker. */
    public void endEpoch(int edges) {
        if (index != null && (!index.endEpoch() || deferred.size() > edges + Planner.LEAST_ALLOWANCE)) {
            drop();
        }
    }

    /** Passes on as many deferred changes as the budget allows. Call it at the start of an epoch. */
    void resume() {
        while (!pauseRule.isPaused() && !deferred.isEmpty() && budget.hasSpareForWriter()) {
            apply(deferred.dequeueLong(), DistanceIndex.EARLIER);
        }
    }

    public void catchUp() {
        if (index != null) {
            index.catchUp();
        }
    }

    public void drop() {

        kind = IndexKind.NONE;
        index = null;
        deferred.clear();
        deferred.trim();
    }

    Budget budget() {
        return budget;
    }

    double searchCost() {
        return searchCost;
    }

    boolean isFollowing() {
        return index != null && !pauseRule.isPaused();
    }

    boolean isAffordable() {
        return index != null && !isBehind() && budget.left() > 0;
    }

    boolean isNearlyFull() {
        return index != null && index.isNearlyFull();
    }

    int deferredChanges() {
        return deferred.size();
    }

    double costPerChange() {
        return index == null ? 0 : index.costPerChange();
    }

    @Nullable
    IndexSearch newSearch() {
        return index == null ? null : index.newSearch();
    }

    private boolean isBehind() {
        return pauseRule.isPaused() || !deferred.isEmpty();
    }

    private void change(long change, int version) {
        if (index != null && (isBehind() || budget.leftForWriter() <= 0)) {
            deferred.enqueue(change);
        } else {
            apply(change, version);
        }
    }

    private void apply(long change, int version) {
        boolean follows = index == null
                || (change >= 0
                        ? index.edgeAdded(IdPairs.from(change), IdPairs.to(change), version)
                        : index.edgeDeleted(IdPairs.from(~change), IdPairs.to(~change), version));
        if (!follows) {
            drop();
        }
    }
}

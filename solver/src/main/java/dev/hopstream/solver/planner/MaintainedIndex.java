package dev.hopstream.solver.planner;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import org.jspecify.annotations.Nullable;

/**
 * A layout's index, if it has one, for as long as that can follow the updates. While the planner has it paused, or its budget is
 * spent, changes are only noted. It belongs to the writer.
 */
public final class MaintainedIndex {
    /** About what hearing of a change costs an index that leaves its repair for later. */
    private static final int DEFERRED_COST = 128;

    private final Budget budget;
    private final long overdraft;
    private final Trial plainTrial;
    private final double searchCost;
    private IndexKind kind;
    private @Nullable DistanceIndex index;
    private boolean isPaused;

    /** Changes that the index has not seen, as pairs of vertices. The pair of a delete has its bits inverted. */
    private final LongArrayFIFOQueue deferred = new LongArrayFIFOQueue();

    /** The weight of each of those adds, if the graph has weights. */
    private final IntArrayFIFOQueue deferredWeights = new IntArrayFIFOQueue();

    /** The cost that is passed in is that of one search by the index, measured on the same queries as the plain search's trial. */
    MaintainedIndex(
            IndexKind kind,
            @Nullable DistanceIndex index,
            Budget budget,
            Layout layout,
            Trial plainTrial,
            double searchCost) {
        this.kind = index == null ? IndexKind.NONE : kind;
        this.index = index;
        this.budget = budget;
        this.plainTrial = plainTrial;
        this.searchCost = searchCost;
        // Enough for the changes of an ordinary epoch or a burst, and for one large repair.
        overdraft = Math.max((long) (costPerChange() * Delta.EPOCH / 2), index == null ? 0 : 2 * index.afreshCost())
                + 2L * layout.initialEdges()
                + IndexOrder.LEAST_PRICE;
    }

    /** Never {@link IndexKind#AUTO}. */
    public IndexKind kind() {
        return kind;
    }

    public boolean exists() {
        return index != null;
    }

    public int touch(int[] sources, int[] targets, int count) {
        return index != null && isCurrent() ? index.touch(sources, targets, count) : 0;
    }

    /** Once more changes have been deferred than the graph has edges, a new index would be quicker. */
    public void endEpoch(int edges) {
        if (index != null && (!index.endEpoch() || deferred.size() > edges + IndexOrder.LEAST_PRICE)) {
            drop();
        }
    }

    public void forgetEarlierVersions() {
        if (index != null) {
            index.forgetEarlierVersions();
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
        deferredWeights.clear();
        deferredWeights.trim();
    }

    /** Call it at the start of an epoch. If the index is to follow, it hears as many deferred changes as this balance pays for. */
    void setFollowing(boolean follows, long balance) {
        isPaused = !follows;
        budget.set(follows ? balance : 0, follows ? overdraft : 0);
        while (!deferred.isEmpty() && budget.left() > 0) {
            long change = deferred.dequeueLong();
            apply(
                    change,
                    change < 0 || deferredWeights.isEmpty() ? Weights.NONE : deferredWeights.dequeueInt(),
                    DistanceIndex.EARLIER);
        }
    }

    /** Whether it has heard of every change, and so may be asked. */
    boolean isCurrent() {
        return index != null && !isPaused && deferred.isEmpty();
    }

    boolean isNearlyFull() {
        return index != null && index.isNearlyFull();
    }

    double costPerChange() {
        return index == null ? 0 : index.costPerChange();
    }

    public double catchUpCost() {
        if (index == null) {
            return 0;
        }
        double repairs = index.costPerChange() * (deferred.size() + index.pendingChanges());
        return index.afreshCost() > 0
                ? Math.min(repairs, index.afreshCost() + (double) DEFERRED_COST * deferred.size())
                : repairs;
    }

    long afreshCost() {
        return index == null ? 0 : index.afreshCost();
    }

    long overdraft() {
        return overdraft;
    }

    Budget budget() {
        return budget;
    }

    Trial plainTrial() {
        return plainTrial;
    }

    double searchCost() {
        return searchCost;
    }

    @Nullable
    PointSearch newSearch(Deadline deadline) {
        return index == null ? null : index.newSearch(deadline);
    }

    /** Takes an edge as a pair of vertices, inverted if it is deleted. Only an add to a weighted graph has a weight. There must be an index. */
    public void change(long change, int weight, int version) {
        if (isCurrent() && budget.left() > 0) {
            apply(change, weight, version);
        } else {
            deferred.enqueue(change);
            if (weight != Weights.NONE) {
                deferredWeights.enqueue(weight);
            }
        }
    }

    private void apply(long change, int weight, int version) {
        boolean follows = index == null
                || (weight != Weights.NONE
                        ? index.edgeWeighed(IdPairs.from(change), IdPairs.to(change), weight, version)
                        : change >= 0
                                ? index.edgeAdded(IdPairs.from(change), IdPairs.to(change), version)
                                : index.edgeDeleted(IdPairs.from(~change), IdPairs.to(~change), version));
        if (!follows) {
            drop();
        }
    }
}

package dev.hopstream.solver.index;

import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;

/**
 * Something built on one layout that makes searches smaller, and follows its updates. It charges all its upkeep to its
 * {@link Budget}. A method that returns false says that the index could not follow, and must not be used again. None is
 * called while a search runs. What it charges depends on the updates and queries alone, and not on which thread asks.
 */
public interface DistanceIndex {
    /**
     * Stands for the version of a change that was made in an earlier epoch, and that the graph may since have undone.
     * No search runs until the index has been given all such changes.
     */
    int EARLIER = 0;

    /** Starts loading what updates between these vertices will need. The caller keeps the result so that the loads survive. */
    default int touch(int[] sources, int[] targets, int count) {
        return 0;
    }

    /** The edge is new at this version. */
    boolean edgeAdded(int source, int target, int version);

    /** In a weighted graph, the edge is new or has a new weight at this version. */
    default boolean edgeWeighed(int source, int target, int weight, int version) {
        return false;
    }

    boolean edgeDeleted(int source, int target, int version);

    /** No search of this epoch will read a version before the newest. */
    default void forgetEarlierVersions() {}

    /** The newest version becomes version 0. */
    default boolean endEpoch() {
        return true;
    }

    /** Does now, between epochs, any work that it would leave to the next search. */
    default void catchUp() {}

    /** How many changes it has heard of, and left for a later search to pay for. */
    default long pendingChanges() {
        return 0;
    }

    /** What following one change has lately cost, in entries. */
    double costPerChange();

    /** What it would cost to compute its distances afresh, which bounds the cost of any number of changes. It is 0 if it cannot do that now. */
    default long afreshCost() {
        return 0;
    }

    /** Whether it will soon be unable to follow, so that another should be built. */
    default boolean isNearlyFull() {
        return false;
    }

    /** One thread's search. It gives up if the budget cannot bring the index up to date. */
    PointSearch newSearch(Deadline deadline);
}

package dev.hopstream.solver.search;

/**
 * An index that makes searches on one layout smaller, and follows its updates. Each method that returns false says that
 * the index has stopped paying, and it must not be used again. None is called while a search runs.
 */
public interface DistanceIndex {
    /** The edge is new at this version. */
    boolean edgeAdded(int source, int target, int version);

    default boolean edgeDeleted(int source, int target, int version) {
        return true;
    }

    /** The newest version becomes version 0. */
    default boolean endEpoch() {
        return true;
    }

    /** Does now, between epochs, any work that it would leave to the next search. */
    default void settle() {}

    /** A search for one thread, which may hand queries on to that thread's plain one. */
    PointSearch newSearch(PointSearch plain);
}

package dev.hopstream.solver.search;

import dev.hopstream.solver.edges.VertexList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** One way to find a distance. An instance belongs to one thread and one layout. */
public interface PointSearch {
    int UNREACHABLE = -1;

    /** Not an answer: the search would have passed a limit on its work. */
    int GAVE_UP = -4;

    /** Not an answer: the search's {@link Deadline} has passed. */
    int TIMED_OUT = VertexList.TimedOut.NUMBER;

    int ANY_LENGTH = Integer.MAX_VALUE;

    /** The source and target must differ. */
    int distance(int source, int target, int version);

    /** Appends the vertices of a path of the length that the last search found, with both its ends. The version must be the same. */
    void appendPath(int version, IntArrayList path);

    /** What the last search cost, in entries. {@code Planner} defines that unit. */
    long scanned();

    /** Unless the end is {@code NONE}, the next queries share that end and one version, and their paths must not be asked for. */
    default void beginGroup(Queries.CommonEnd commonEnd) {}
}

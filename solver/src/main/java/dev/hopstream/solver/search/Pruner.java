package dev.hopstream.solver.search;

/** Knows of vertices that lie on no path short enough to matter to the current search. */
@FunctionalInterface
public interface Pruner {
    /** Moves such vertices to the start of this stretch of a half's queue, all at one depth, and returns where the rest begin. */
    int prune(int side, int depth, int[] queue, int from, int to);
}

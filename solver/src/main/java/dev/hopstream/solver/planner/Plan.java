package dev.hopstream.solver.planner;

/** How the queries of one epoch are answered. The {@link Planner} writes it between epochs, and searches only read it. */
public final class Plan {
    /** Whether queries go to the index, once the plain search has read {@link #nearCost} entries in vain. */
    boolean usesIndex;

    /** A query that costs no more than this, or whose path is shorter than {@link #nearDistance}, is not far. */
    long nearCost;

    int nearDistance;

    /** Whether the plain search gets that chance. Its cache misses are not worth it where nearly every query is far. */
    boolean triesPlainFirst = true;

    /** What the index has lately spent on a query. */
    long indexCost;

    /** Whether the first group goes without the index, to show what that is saving. */
    boolean samples;

    /** A run of this many queries costs the index more than sharing one search of the whole graph would. */
    long shortestSharedRun;

    /** Whether a run within one group shares its search. Where queries are cheap, separate searches are quicker. */
    boolean sharesShortRuns = true;

    final CostByDistance plainCosts = new CostByDistance();

    int groupSize = 1;

    Plan() {}

    /** How many queries a thread should take at once. */
    public int groupSize() {
        return groupSize;
    }

    public boolean usesIndex() {
        return usesIndex;
    }
}

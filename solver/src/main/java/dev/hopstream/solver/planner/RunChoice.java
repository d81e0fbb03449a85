package dev.hopstream.solver.planner;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.index.RecentMean;

/** Follows one thread's runs of queries that share an end, and tells by what they have cost whether to share the search. */
final class RunChoice {
    private static final int SHORTEST_RUN = 3;
    private static final int MEMORY = 512;

    /** What sharing is believed to cost falls by this much with each run that goes without, so that it is tried again. */
    private static final double DOUBT = 31.0 / 32;

    /** Whether it is the source that the current run shares. */
    boolean sharesSource;

    /** About how many more queries the run has. */
    int toCome;

    private final RecentMean sharedCost = new RecentMean(MEMORY);
    private final RecentMean aloneCost = new RecentMean(MEMORY / 16);
    private double belief = 1;
    private int lastSource = VertexIds.NO_VERTEX;
    private int lastTarget = VertexIds.NO_VERTEX;
    private int seen;
    private int announced;
    private int unannounced;
    private boolean isDecided;
    private boolean isShared;

    /** Takes the next query, with {@code following} as for {@link PlannedSearch#distance}. Returns whether it is in a run. */
    boolean isInRun(int source, int target, int following) {
        boolean sameSource = source == lastSource;
        boolean sameTarget = target == lastTarget;
        lastSource = source;
        lastTarget = target;
        if (following == 0 && !sameSource && !sameTarget) {
            seen = 0;
            return false;
        }
        if (seen == 0 || !(sharesSource ? sameSource : sameTarget)) {
            sharesSource = following == 0 ? sameSource : following > 0;
            seen = 0;
            unannounced = 0;
            isDecided = false;
        } else if (announced == 0) {
            // A run that outlasts what was known of it will probably last as long again.
            unannounced = seen;
        }
        seen = Math.min(seen + 1, Integer.MAX_VALUE / 2);
        announced = Math.max(0, sharesSource ? following : -following);
        toCome = announced + unannounced;
        return isDecided || toCome + 1 >= SHORTEST_RUN;
    }

    /** Whether the run is to be shared, given what an index would take for each query, or 0. It is decided once. */
    boolean isWorthSharing(double indexCost) {
        if (!isDecided) {
            double alone = indexCost > 0 ? indexCost : aloneCost.get();
            isShared = belief * sharedCost.get() <= alone;
            belief = isShared ? 1 : belief * DOUBT;
            isDecided = true;
        }
        return isShared;
    }

    long meanSharedCost() {
        return (long) sharedCost.get();
    }

    void answered(boolean shared, long cost) {
        (shared ? sharedCost : aloneCost).add(cost, 1);
    }
}

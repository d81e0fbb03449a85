package dev.hopstream.solver.planner;

import dev.hopstream.solver.index.RecentMean;
import java.util.Arrays;

/** Tells from an answer what the plain search would have cost, by what it did cost on sampled queries of a like distance. */
final class CostByDistance {
    /** The cost of a hop: at 0 with no path, and at {@code c} for distances of {@code c} binary digits. */
    private final RecentMean[] perHop = new RecentMean[Integer.SIZE];

    CostByDistance() {
        Arrays.setAll(perHop, unused -> new RecentMean(8));
    }

    void add(int distance, long cost) {
        perHop[classOf(distance)].add(cost / Math.max(1, distance), 1);
    }

    /** With no sample of that class it errs low, since a hop of a longer path costs no less. */
    long estimate(int distance) {
        int own = classOf(distance);
        double cost = perHop[own].get();
        for (int below = own - 1; cost == 0 && below > 0; below--) {
            cost = perHop[below].get();
        }
        for (int above = own + 1; cost == 0 && own > 0 && above < perHop.length; above++) {
            cost = perHop[above].get() / (2L << (above - own));
        }
        return (long) (cost * Math.max(1, distance));
    }

    private static int classOf(int distance) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, distance));
    }
}

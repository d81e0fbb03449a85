package dev.hopstream.solver.planner;

import java.util.Arrays;

/** Estimates what the plain search would have cost for a query, from what it did cost on earlier queries of a similar distance. */
final class CostByDistance {
    /** About how many of a class's earlier queries still count, once others have come. */
    private static final int MEMORY = 16;

    // Class 0 is for no path, and class c for distances of c binary digits.
    private final long[] queries = new long[Integer.SIZE];
    private final double[] costsPerUnit = new double[Integer.SIZE];

    void add(int distance, long cost) {
        queries[classOf(distance)]++;
        costsPerUnit[classOf(distance)] += (double) cost / Math.max(1, distance);
    }

    /** Takes the other's queries, and empties it. */
    void take(CostByDistance other) {
        for (int i = 0; i < Integer.SIZE; i++) {
            queries[i] += other.queries[i];
            costsPerUnit[i] += other.costsPerUnit[i];
        }
        Arrays.fill(other.queries, 0);
        Arrays.fill(other.costsPerUnit, 0);
    }

    /** Makes the queries so far count for less, without changing any estimate. */
    void fade() {
        for (int i = 0; i < Integer.SIZE; i++) {
            if (queries[i] > MEMORY) {
                costsPerUnit[i] = costsPerUnit[i] / queries[i] * MEMORY;
                queries[i] = MEMORY;
            }
        }
    }

    /** With no query of that class it gives the cost of the longest query of a shorter class, and so errs low. */
    long estimate(int distance) {
        int known = classOf(distance);
        while (known > 1 && queries[known] == 0) {
            known--;
        }
        return (long)
                (costsPerUnit[known] / Math.max(1, queries[known]) * Math.max(1, Math.min(distance, 1L << known)));
    }

    private static int classOf(int distance) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, distance));
    }
}

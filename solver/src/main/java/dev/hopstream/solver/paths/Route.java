package dev.hopstream.solver.paths;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Which paths a query is about, by the user's ids.
 *
 * @param avoided the search goes as if these had no edges
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Route(int from, int to, int maxHops, int[] avoided) {
    public Route(int from, int to, int maxHops) {
        this(from, to, maxHops, IntArrays.EMPTY_ARRAY);
    }

    public boolean avoids(int id) {
        for (int other : avoided) {
            if (other == id) {
                return true;
            }
        }
        return false;
    }
}

package dev.hopstream.solver.edges;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** Two ids in one {@code long}. */
public final class IdPairs {
    private IdPairs() {}

    public static long of(int from, int to) {
        return ((long) from << Integer.SIZE) | Integer.toUnsignedLong(to);
    }

    public static int from(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }

    public static int to(long pair) {
        return (int) pair;
    }

    /** Where the pair is among sorted, distinct pairs, or where it would go. */
    public static int placeOf(long[] sorted, long pair) {
        int place = Arrays.binarySearch(sorted, pair);
        return place >= 0 ? place : -place - 1;
    }

    /** Where the pairs from this id begin among sorted, distinct pairs, if there are any. */
    public static int firstFrom(long[] sorted, int id) {
        return placeOf(sorted, of(id, 0));
    }

    /** Whether there is a pair at this place, and it is from this id. */
    public static boolean isFrom(long[] pairs, int place, int id) {
        return place < pairs.length && from(pairs[place]) == id;
    }

    /** It uses the list up. */
    public static long[] sortedWithoutRepeats(LongArrayList pairs) {
        long[] all = pairs.elements();
        Arrays.sort(all, 0, pairs.size());
        int kept = 0;
        for (int i = 0; i < pairs.size(); i++) {
            if (kept == 0 || all[kept - 1] != all[i]) {
                all[kept++] = all[i];
            }
        }
        return Arrays.copyOf(all, kept);
    }
}

package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.layout.Delta;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * The changes that the metric may yet need, numbered from 0. Each is its edge, as a pair of ranks, and its new length, which is {@link Metric#FAR} for a delete.
 */
final class ChangeLog {
    private final LongArrayList changes = new LongArrayList(4 * Delta.EPOCH);

    /**
     * Twice the version of each of this epoch's changes. A binary search for {@code 2 * version + 1} then never
     * matches, and stops just after that version's last change.
     */
    private final IntArrayList versions = new IntArrayList(Delta.EPOCH);

    private final IntArrayList lengths = new IntArrayList(4 * Delta.EPOCH);
    private long forgotten;

    void add(long way, int length, int version) {
        changes.add(way);
        lengths.add(length);
        versions.add(2 * version);
    }

    int length(long number) {
        return lengths.getInt((int) (number - forgotten));
    }

    long way(long number) {
        return changes.getLong((int) (number - forgotten));
    }

    long end() {
        return forgotten + changes.size();
    }

    /** How many changes lead to this version of the epoch. */
    long endOf(int version) {
        return end() - versions.size() + ~Arrays.binarySearch(versions.elements(), 0, versions.size(), 2 * version + 1);
    }

    /** The changes so far then count as those of an earlier epoch. */
    void forgetVersions() {
        versions.clear();
    }

    /** Forgets the versions, and the changes before this one once they are many enough to be worth the copy. */
    void endEpoch(long firstNeeded) {
        versions.clear();
        if (2 * (firstNeeded - forgotten) >= changes.size()) {
            changes.removeElements(0, (int) (firstNeeded - forgotten));
            lengths.removeElements(0, (int) (firstNeeded - forgotten));
            forgotten = firstNeeded;
        }
    }
}

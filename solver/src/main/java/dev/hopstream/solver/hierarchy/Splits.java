package dev.hopstream.solver.hierarchy;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * For a hash of a way, the triangle that last split it: long arcs are on many paths, and have long lists to look through. An
 * entry is only a guess, to be checked before use.
 *
 * <p>What threads find is held back until the epoch ends, and the largest entry wins a slot. So no path depends on
 * which thread came first.
 */
final class Splits {
    private final long[] known;
    private final AtomicLongArray found;
    private final int[] foundSlots;
    private final AtomicInteger foundCount = new AtomicInteger();

    /** The number of slots is a power of two. */
    Splits(int slots) {
        known = new long[slots];
        found = new AtomicLongArray(slots);
        foundSlots = new int[slots];
    }

    long guess(int from, int to) {
        return known[slot(from, to)];
    }

    /** The split must be above 0. */
    void note(int from, int to, long split) {
        int slot = slot(from, to);
        if (found.get(slot) < split && found.getAndAccumulate(slot, split, Math::max) == 0) {
            foundSlots[foundCount.getAndIncrement()] = slot;
        }
    }

    void endEpoch() {
        for (int i = foundCount.getAndSet(0) - 1; i >= 0; i--) {
            known[foundSlots[i]] = found.getAndSet(foundSlots[i], 0);
        }
    }

    private int slot(int from, int to) {
        return HashCommon.mix(HashCommon.mix(from) + to) & (known.length - 1);
    }
}

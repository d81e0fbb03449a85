package dev.hopstream.solver.hierarchy;

import java.util.Arrays;

/**
 * The writes to a {@link Metric}'s lengths that some copy may yet need, numbered from 0. Each is an index and the bits that
 * flipped there, so applying it again undoes it. One thread at a time appends, while others read what it has told them of.
 */
final class WriteLog {
    private static final int FIRST_SIZE = 1 << 16;

    private volatile long[] writes = new long[FIRST_SIZE];
    private int size;
    private long forgotten;

    void add(int index, int flipped) {
        if (size == writes.length) {
            writes = Arrays.copyOf(writes, Math.multiplyExact(2, size));
        }
        writes[size++] = ((long) index << Integer.SIZE) | flipped;
    }

    long end() {
        return forgotten + size;
    }

    void apply(long from, long to, int[] lengths) {
        long[] known = writes;
        for (int i = (int) (from - forgotten), end = (int) (to - forgotten); i < end; i++) {
            lengths[(int) (known[i] >>> Integer.SIZE)] ^= (int) known[i];
        }
    }

    /** Call it between epochs. It does nothing until the writes before this one are many enough to be worth the copy. */
    void forgetBefore(long firstNeeded) {
        int count = (int) (firstNeeded - forgotten);
        if (2 * count >= size) {
            size -= count;
            forgotten = firstNeeded;
            long[] kept =
                    writes.length > 16 * Math.max(FIRST_SIZE, size) ? new long[2 * Math.max(FIRST_SIZE, size)] : writes;
            System.arraycopy(writes, count, kept, 0, size);
            writes = kept;
        }
    }
}

package dev.hopstream.solver.central;

/** Compares the eight bytes of a {@code long} at once, by their lower seven bits. A result has the top bit of each byte that passes. */
final class Bytes {
    static final long ONES = 0x0101_0101_0101_0101L;
    static final long TOPS = ONES << 7;

    private Bytes() {}

    /** The bounds may go up to 128. No subtraction borrows beyond its own top bit. */
    static long atLeast(long bytes, long bounds) {
        return ((bytes | TOPS) - bounds) & TOPS;
    }

    /** Unlike the other comparisons, this uses all eight bits of each byte. */
    static long equal(long one, long other) {
        long differences = one ^ other;
        return ~(differences | ((differences & ~TOPS) + ~TOPS)) & TOPS;
    }

    /** The lower seven bits of each byte that passed. */
    static long lowBits(long passed) {
        return passed - (passed >>> 7);
    }
}

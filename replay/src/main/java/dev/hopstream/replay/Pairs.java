package dev.hopstream.replay;

/** Two ids in one {@code long}. */
final class Pairs {
    private Pairs() {}

    static long of(int from, int to) {
        return ((long) from << Integer.SIZE) | Integer.toUnsignedLong(to);
    }

    static int from(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }

    static int to(long pair) {
        return (int) pair;
    }
}

package dev.hopstream.solver.layout;

/**
 * Where a list of a {@link ListPool} is, in one {@code long}.
 *
 * <pre>
 *  63      33 32      20 19       7 5          1     0
 * |  start   |  whole   |  front   | size class | flag |
 * </pre>
 *
 * The two lengths stop at {@link #LONG}; {@link ListPool#length} has the true ones.
 */
public final class Header {
    /** A <em>part</em> of a list, which is also where its length stands in the header. */
    public static final int WHOLE = 20;

    public static final int FRONT = 7;
    static final int LONG = (1 << 13) - 1;

    private static final int START = 33;
    private static final long FLAG = 1;

    private Header() {}

    public static int start(long header) {
        return (int) (header >>> START);
    }

    public static int cappedLength(long header, int part) {
        return (int) (header >>> part) & LONG;
    }

    public static boolean isFlagged(long header) {
        return (header & FLAG) != 0;
    }

    static int sizeClass(long header) {
        return ((int) header >>> 1) & 31;
    }

    static boolean isHashed(long header) {
        return sizeClass(header) >= SizeClass.HASHED;
    }

    /** An empty list. */
    static long of(int start, int sizeClass) {
        return ((long) start << START) | ((long) sizeClass << 1);
    }

    static long withLength(long header, int part, int length) {
        return (header & ~((long) LONG << part)) | ((long) Math.min(length, LONG) << part);
    }

    static long withFlag(long header, boolean flagged) {
        return (header & ~FLAG) | (flagged ? FLAG : 0);
    }
}

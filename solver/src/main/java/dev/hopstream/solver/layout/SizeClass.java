package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.CapacityException;

/**
 * The sizes of a {@link ListPool}'s blocks. A list of class {@code c > 0} owns a block of {@code 2^c} entries. Class 0
 * has no room to spare, which is how short lists are first laid out. A large block has the list's two lengths before its
 * entries, and a {@link PositionTable} after them.
 */
final class SizeClass {
    static final int LARGEST = 27;

    /** Lists of this class or more are hashed, since a scan would cost more than a hash look-up. */
    static final int HASHED = 9;

    private static final int LENGTH_CELLS = 2;

    private SizeClass() {}

    /** The least class with room for more entries than this. */
    static int above(int length) {
        int sizeClass = Integer.SIZE - Integer.numberOfLeadingZeros(length | 1);
        sizeClass += length < room(sizeClass) ? 0 : 1;
        if (sizeClass > LARGEST) {
            throw new CapacityException("a vertex holds at most 90 million edges in each direction");
        }
        return sizeClass;
    }

    /** How many entries a block may take. A hash table needs free slots. */
    static int room(int sizeClass) {
        return sizeClass < HASHED ? (1 << sizeClass) & ~1 : 3 << (sizeClass - 2);
    }

    /** How many cells stand before a block's first entry. */
    static int lead(int sizeClass) {
        return sizeClass < HASHED ? 0 : LENGTH_CELLS;
    }

    static long cells(int sizeClass, int width) {
        return lead(sizeClass)
                + ((long) (width + (sizeClass < HASHED ? 0 : PositionTable.CELLS_PER_SLOT)) << sizeClass);
    }
}

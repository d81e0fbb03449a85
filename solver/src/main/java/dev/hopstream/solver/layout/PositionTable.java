package dev.hopstream.solver.layout;

/**
 * A hash table of where each key stands in one long list. It lies among the list's own cells, so that a look-up misses
 * the cache once, and that miss can be started early. A slot is two cells: the key plus one, or 0, and its offset.
 */
final class PositionTable {
    static final int CELLS_PER_SLOT = 2;

    private PositionTable() {}

    /** The cell where the search for a key begins, in a table with {@code 2^bits} slots. */
    static int home(int table, int bits, int key) {
        return table + CELLS_PER_SLOT * ((key * 0x9E37_79B9) >>> -bits);
    }

    /** Doubles a run of zeros, since the JIT would first compile {@code Arrays.fill} in the middle of a real batch. */
    static void clear(int[] cells, int table, int bits) {
        cells[table] = 0;
        for (int cleared = 1; cleared < CELLS_PER_SLOT << bits; cleared *= 2) {
            System.arraycopy(cells, table, cells, table + cleared, cleared);
        }
    }

    /** The key's offset, or {@link ListPool#ABSENT}. */
    static int get(int[] cells, int table, int bits, int key) {
        int slot = slotOf(cells, table, bits, key);
        return cells[slot] == 0 ? ListPool.ABSENT : cells[slot + 1];
    }

    static void put(int[] cells, int table, int bits, int key, int offset) {
        int slot = slotOf(cells, table, bits, key);
        cells[slot] = key + 1;
        cells[slot + 1] = offset;
    }

    /** Closes the gap by moving back each later entry that probed past it. */
    static void remove(int[] cells, int table, int bits, int key) {
        int mask = (CELLS_PER_SLOT << bits) - 1;
        int gap = slotOf(cells, table, bits, key);
        for (int slot = next(table, bits, gap); cells[slot] != 0; slot = next(table, bits, slot)) {
            if (((slot - home(table, bits, cells[slot] - 1)) & mask) >= ((slot - gap) & mask)) {
                cells[gap] = cells[slot];
                cells[gap + 1] = cells[slot + 1];
                gap = slot;
            }
        }
        cells[gap] = 0;
    }

    private static int slotOf(int[] cells, int table, int bits, int key) {
        int slot = home(table, bits, key);
        while (cells[slot] != 0 && cells[slot] != key + 1) {
            slot = next(table, bits, slot);
        }
        return slot;
    }

    private static int next(int table, int bits, int slot) {
        return table + ((slot - table + CELLS_PER_SLOT) & ((CELLS_PER_SLOT << bits) - 1));
    }
}

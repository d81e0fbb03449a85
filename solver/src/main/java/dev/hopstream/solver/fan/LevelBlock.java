package dev.hopstream.solver.fan;

import dev.hopstream.solver.layout.Header;
import dev.hopstream.solver.layout.ListPool;
import dev.hopstream.solver.search.WordQueue;

/**
 * The next vertices of a level. Their lists are fetched together, so that the cache misses overlap. A block can outlast its
 * epoch, and the next epoch's updates move lists, so it keeps no list's header.
 */
final class LevelBlock {
    /** A level's blocks start small, since it often ends early, and then double. */
    private static final int FIRST_SIZE = 8;

    private static final int LARGEST_SIZE = 256;

    final int[] vertices = new int[LARGEST_SIZE + Long.SIZE];

    /** The vertices from {@code next} up to {@code size} have yet to have their lists read. */
    int next;

    int size;

    /** Only written: it keeps the loads alive. */
    int prefetched;

    private int goal;

    void startLevel() {
        next = 0;
        size = 0;
        goal = FIRST_SIZE;
    }

    boolean isEmpty() {
        return next == size;
    }

    /** Takes the allowed vertices of the queue's entries from {@code first} on, at most up to {@code end}. Returns the next entry. */
    int fill(WordQueue queue, int first, int end, long[] allowed, ListPool lists) {
        int count = 0;
        int entry = first;
        for (; entry < end && count < goal; entry++) {
            int word = queue.words[entry];
            for (long rest = queue.masks[entry] & allowed[word]; rest != 0; rest &= rest - 1) {
                vertices[count++] = (word << 6) | Long.numberOfTrailingZeros(rest);
            }
        }
        int touched = 0;
        for (int i = 0; i < count; i++) {
            touched += (int) lists.headers[vertices[i]];
        }
        for (int i = 0; i < count; i++) {
            touched += lists.cells[Header.start(lists.headers[vertices[i]])];
        }
        prefetched = touched;
        next = 0;
        size = count;
        goal = Math.min(LARGEST_SIZE, 2 * goal);
        return entry;
    }
}

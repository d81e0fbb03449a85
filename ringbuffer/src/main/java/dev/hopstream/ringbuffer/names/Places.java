package dev.hopstream.ringbuffer.names;

import java.util.Arrays;

/** For each number, where its name lies, or 0. It is paged, since the numbers in use may be few and far apart. */
final class Places {
    private static final int PAGE_BITS = 10;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

    private int[][] pages = new int[1][];

    int get(int number) {
        int[] page = number >>> PAGE_BITS < pages.length ? pages[number >>> PAGE_BITS] : null;
        return page == null ? 0 : page[number & PAGE_MASK];
    }

    void set(int number, int place) {
        int index = number >>> PAGE_BITS;
        if (index >= pages.length) {
            pages = Arrays.copyOf(pages, index + index / 2 + 1);
        }
        if (pages[index] == null) {
            pages[index] = new int[PAGE_MASK + 1];
        }
        pages[index][number & PAGE_MASK] = place;
    }
}

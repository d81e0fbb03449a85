package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.ListPool;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Vertices in the order reached, as entries of a word's index and a mask. Vertex {@code v} is bit {@code v % 64} of word {@code v / 64}. */
public final class WordQueue {
    private static final int COST_SAMPLES = 24;

    public int[] words = new int[1 << 12];
    public long[] masks = new long[words.length];
    public int size;

    public void makeRoom(int entries) {
        if (size + entries >= words.length) {
            words = IntArrays.grow(words, size + entries + 1);
            masks = Arrays.copyOf(masks, words.length);
        }
    }

    /**
     * Marks the vertices in one side of the marks, which hold two words for each 64 vertices, and puts the new ones at this
     * place. Returns the next place, which is the same if none was new: there is no branch to mispredict.
     */
    public int add(long[] marks, int side, int word, long vertices, int place) {
        long seen = marks[2 * word + side];
        long fresh = vertices & ~seen;
        marks[2 * word + side] = seen | vertices;
        words[place] = word;
        masks[place] = fresh;
        return place + (int) ((fresh | -fresh) >>> 63);
    }

    /** About how many list entries that part of these entries' lists holds, judged by one vertex from each of a few. */
    public long estimateCost(int from, int to, ListPool lists, int part) {
        int stride = 1 + (to - from) / COST_SAMPLES;
        long sum = 0;
        for (int i = from; i < to; i += stride) {
            int vertex = (words[i] << 6) | (Long.numberOfTrailingZeros(masks[i]) & 63);
            sum += (lists.length(lists.headers[vertex], part) + 2L) * Long.bitCount(masks[i]);
        }
        return sum * stride;
    }

    /** Empties it, and clears its words  in that side of the marks. */
    public void unmark(long[] marks, int side) {
        for (int i = 0; i < size; i++) {
            marks[2 * words[i] + side] = 0;
        }
        size = 0;
    }
}

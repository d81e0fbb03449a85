package dev.hopstream.solver;

import java.util.Arrays;

/** A bit for each vertex. Unlike {@link java.util.BitSet} it lends its words to the search loops. */
final class VertexSet {
    private final long[] words;

    VertexSet(int capacity) {
        words = new long[capacity / Long.SIZE + 1];
    }

    long[] words() {
        return words;
    }

    int size() {
        return Arrays.stream(words).mapToInt(Long::bitCount).sum();
    }

    boolean contains(int vertex) {
        return (words[vertex >>> 6] & (1L << vertex)) != 0;
    }

    void set(int vertex, boolean member) {
        words[vertex >>> 6] = (words[vertex >>> 6] & ~(1L << vertex)) | (member ? 1L << vertex : 0);
    }
}

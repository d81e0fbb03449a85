package dev.hopstream.solver;

/** A bit for each vertex. Unlike {@link java.util.BitSet} it lends its words to the search loops. */
final class VertexSet {
    private final long[] words;

    VertexSet(int capacity) {
        words = new long[capacity / Long.SIZE + 1];
    }

    long[] words() {
        return words;
    }

    boolean contains(int vertex) {
        return (words[vertex >>> 6] & (1L << vertex)) != 0;
    }

    void set(int vertex, boolean member) {
        // A needless store would take the cache line from every other core.
        if (contains(vertex) != member) {
            words[vertex >>> 6] ^= 1L << vertex;
        }
    }
}

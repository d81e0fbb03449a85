package dev.hopstream.solver.edges;

import java.util.Arrays;

/** A bit for each vertex. Unlike {@link java.util.BitSet} it lends its words to the search loops. */
public final class VertexSet {
    private long[] words;

    public VertexSet(int capacity) {
        words = new long[capacity / Long.SIZE + 1];
    }

    public void widen(int capacity) {
        words = Arrays.copyOf(words, capacity / Long.SIZE + 1);
    }

    public long[] words() {
        return words;
    }

    public boolean contains(int vertex) {
        return (words[vertex >>> 6] & (1L << vertex)) != 0;
    }

    /** The first member from this vertex on within its word, or else the last vertex of that word. Never beyond {@code last}. */
    public int nextOrLast(int vertex, int last) {
        int skipped = Long.numberOfTrailingZeros(words[vertex >>> 6] >>> vertex);
        return Math.min(last, Math.min(vertex | 63, vertex + skipped));
    }

    public boolean containsAny(int[] vertices, int from, int to) {
        for (int i = from; i < to; i++) {
            if (contains(vertices[i])) {
                return true;
            }
        }
        return false;
    }

    /** The place of the first vertex in that stretch of the array that is no member, or else the stretch's end. */
    public int firstAbsent(int[] vertices, int from, int to) {
        int i = from;
        while (i < to && contains(vertices[i])) {
            i++;
        }
        return i;
    }

    /** Reorders that stretch of the array, with no branch to mispredict. Returns how many of its vertices are members. */
    public int moveMembersFirst(int[] vertices, int from, int to) {
        int next = from;
        for (int i = from; i < to; i++) {
            int vertex = vertices[i];
            vertices[i] = vertices[next];
            vertices[next] = vertex;
            next += (int) (words[vertex >>> 6] >>> vertex) & 1;
        }
        return next - from;
    }

    public void set(int vertex, boolean member) {
        // A needless store would take the cache line from every other core.
        if (contains(vertex) != member) {
            words[vertex >>> 6] ^= 1L << vertex;
        }
    }
}

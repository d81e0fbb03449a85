package dev.hopstream.solver.edges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Edges in the order they came, repeats included. Eight bytes an edge, in chunks so that growing copies nothing. */
public final class EdgeList implements EdgeSink {
    private static final int CHUNK_INTS = 1 << 15;
    private static final int MAX_EDGES = 1 << 30;

    private final List<int[]> chunks = new ArrayList<>();
    private int[] last = {};
    private int usedInLast;
    private int size;

    @Override
    public void edge(int from, int to) {
        if (usedInLast == last.length) {
            if (size == MAX_EDGES) {
                throw new CapacityException("a graph holds at most " + MAX_EDGES + " edges");
            }
            last = new int[CHUNK_INTS];
            chunks.add(last);
            usedInLast = 0;
        }
        last[usedInLast++] = from;
        last[usedInLast++] = to;
        size++;
    }

    public int size() {
        return size;
    }

    /** As {@link IdPairs} packs it. There must be one. */
    public long first() {
        return IdPairs.of(chunks.get(0)[0], chunks.get(0)[1]);
    }

    public void forEach(EdgeSink sink) {
        for (int[] chunk : chunks) {
            for (int i = 0, end = usedIn(chunk); i < end; i += 2) {
                sink.edge(chunk[i], chunk[i + 1]);
            }
        }
    }

    /** Appends each edge's reverse. */
    public void addReverses() {
        EdgeList reverses = new EdgeList();
        forEach((from, to) -> reverses.edge(to, from));
        reverses.forEach(this);
    }

    public boolean touches(int id) {
        return chunks.stream()
                .anyMatch(chunk -> Arrays.stream(chunk, 0, usedIn(chunk)).anyMatch(end -> end == id));
    }

    /** Of ids as unsigned numbers. */
    public record IdRange(long first, long size) {}

    public IdRange idRange() {
        long least = size == 0 ? 0 : Long.MAX_VALUE;
        long largest = 0;
        for (int[] chunk : chunks) {
            for (int i = 0, end = usedIn(chunk); i < end; i++) {
                least = Math.min(least, Integer.toUnsignedLong(chunk[i]));
                largest = Math.max(largest, Integer.toUnsignedLong(chunk[i]));
            }
        }
        return new IdRange(least, largest - least + 1);
    }

    public void replaceEnds(IntUnaryOperator replacement) {
        for (int[] chunk : chunks) {
            for (int i = 0, end = usedIn(chunk); i < end; i++) {
                chunk[i] = replacement.applyAsInt(chunk[i]);
            }
        }
    }

    public void clear() {
        chunks.clear();
        last = new int[0];
        usedInLast = 0;
        size = 0;
    }

    private int usedIn(int[] chunk) {
        return chunk == last ? usedInLast : CHUNK_INTS;
    }
}

package dev.hopstream.solver.edges;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Edges in the order they came, repeats included. Eight bytes an edge, in chunks so that growing copies nothing, and four more for a weight.
 * Either all its edges have weights or none has. Of repeated edges, a graph takes the lightest. */
public final class EdgeList implements EdgeSink {
    private static final int FIRST_CHUNK_INTS = 1 << 10;

    /**
     * A chunk of this size, with its array header, is just under 1 MiB, a size of the regions into which collectors
     * divide the heap.
     */
    private static final int LARGEST_CHUNK_INTS = (1 << 18) - 8;

    private static final int SLICE_INTS = 1 << 12;
    private static final int MAX_EDGES = 1 << 30;

    private final List<int[]> chunks = new ArrayList<>();
    private int[] last = {};
    private int usedInLast;
    private int size;
    private final @Nullable IntArrayList weights;

    public EdgeList() {
        this(false);
    }

    public EdgeList(boolean isWeighted) {
        weights = isWeighted ? new IntArrayList() : null;
    }

    public boolean isWeighted() {
        return weights != null;
    }

    @Override
    public void edge(int from, int to) {
        requireNoWeights();
        append(from, to);
    }

    /** The weight is {@link Weights#NONE} if the list has none. */
    @Override
    public void edge(int from, int to, int weight) {
        if (weights == null ? weight != Weights.NONE : !Weights.isWeight(weight)) {
            throw new IllegalArgumentException(
                    "a list " + (weights == null ? "without" : "with") + " weights cannot take the weight " + weight);
        }
        append(from, to);
        if (weights != null) {
            weights.add(weight);
        }
    }

    private void append(int from, int to) {
        if (usedInLast == last.length) {
            addChunk();
        }
        last[usedInLast++] = from;
        last[usedInLast++] = to;
        size++;
    }

    @Override
    public void edges(int[] ids, int count) {
        requireNoWeights();
        for (int done = 0; done < 2 * count; ) {
            if (usedInLast == last.length) {
                addChunk();
            }
            int ints = Math.min(2 * count - done, last.length - usedInLast);
            System.arraycopy(ids, done, last, usedInLast, ints);
            usedInLast += ints;
            size += ints / 2;
            done += ints;
        }
    }

    public int size() {
        return size;
    }

    /** As {@link IdPairs} packs it. There must be one. */
    public long first() {
        return IdPairs.of(chunks.get(0)[0], chunks.get(0)[1]);
    }

    public void forEach(EdgeSink sink) {
        if (weights != null) {
            IntIterator ofEdge = weights.iterator();
            forEachPair((from, to) -> sink.edge(from, to, ofEdge.nextInt()));
        } else {
            forEachPair(sink);
        }
    }

    private void forEachPair(EdgeSink sink) {
        for (int[] chunk : chunks) {
            for (int i = 0, end = usedIn(chunk); i < end; i += 2) {
                sink.edge(chunk[i], chunk[i + 1]);
            }
        }
    }

    /** Appends each edge's reverse. */
    public void addReverses() {
        EdgeList reverses = new EdgeList(isWeighted());
        forEach(WeightedEdgeSink.of((from, to, weight) -> reverses.edge(to, from, weight)));
        reverses.forEach(this);
    }

    /** Its edges as {@link IdPairs}, sorted and without repeats. */
    public long[] sortedPairs() {
        LongArrayList pairs = new LongArrayList(size);
        forEach((from, to) -> pairs.add(IdPairs.of(from, to)));
        return IdPairs.sortedWithoutRepeats(pairs);
    }

    public boolean touches(int id) {
        for (int[] chunk : chunks) {
            for (int i = 0, end = usedIn(chunk); i < end; i++) {
                if (chunk[i] == id) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Of ids as unsigned numbers. */
    public record IdRange(long first, long size) {}

    public IdRange idRange() {
        int[] bounds = {Integer.MAX_VALUE, Integer.MIN_VALUE};
        for (Slice slice : slices()) {
            slice.widen(bounds);
        }
        return size == 0
                ? new IdRange(0, 1)
                : new IdRange((long) bounds[0] - Integer.MIN_VALUE, 1L + bounds[1] - bounds[0]);
    }

    /** Its edges in rows by their sources, for side 0, or by their targets. Their ends must be vertex numbers. */
    public Rows rows(int vertices, int side, int threads, Cores cores) {
        List<Slice> slices = slices();
        return new CountingSort() {
            @Override
            void count(int slice, int[] counts) {
                slices.get(slice).count(side, counts);
            }

            @Override
            void place(int slice, Scatter scatter) {
                scatter.addEdges(slices.get(slice).ids, slices.get(slice).from, slices.get(slice).to, side);
            }
        }.sort(vertices, size, slices.size(), threads, cores);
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
        if (weights != null) {
            weights.clear();
            weights.trim();
        }
    }

    private void requireNoWeights() {
        if (weights != null) {
            throw new IllegalStateException("an edge of a weighted list needs a weight");
        }
    }

    private int usedIn(int[] chunk) {
        return chunk == last ? usedInLast : chunk.length;
    }

    private void addChunk() {
        if (size == MAX_EDGES) {
            throw new CapacityException("a graph holds at most " + MAX_EDGES + " edges");
        }
        int ints = Math.min(LARGEST_CHUNK_INTS, Math.max(FIRST_CHUNK_INTS, 2 * last.length));
        last = new int[2 * Math.min(ints / 2, MAX_EDGES - size)];
        chunks.add(last);
        usedInLast = 0;
    }

    /** Its ids in short stretches. A loop over one is a short method, which the JIT compiles soon and the collector can interrupt. */
    List<Slice> slices() {
        List<Slice> slices = new ArrayList<>();
        for (int[] chunk : chunks) {
            for (int from = 0; from < usedIn(chunk); from += SLICE_INTS) {
                slices.add(new Slice(chunk, from, Math.min(usedIn(chunk), from + SLICE_INTS)));
            }
        }
        return slices;
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Slice(int[] ids, int from, int to) {
        /** The least and the largest id, with their top bits flipped so that they compare as unsigned. */
        void widen(int[] bounds) {
            int least = bounds[0];
            int largest = bounds[1];
            for (int i = from; i < to; i++) {
                least = Math.min(least, ids[i] ^ Integer.MIN_VALUE);
                largest = Math.max(largest, ids[i] ^ Integer.MIN_VALUE);
            }
            bounds[0] = least;
            bounds[1] = largest;
        }

        void count(int side, int[] counts) {
            for (int i = from + side; i < to; i += 2) {
                counts[ids[i] + 1]++;
            }
        }
    }
}

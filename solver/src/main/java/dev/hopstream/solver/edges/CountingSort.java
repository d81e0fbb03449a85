package dev.hopstream.solver.edges;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Sorts many edges into {@link Rows}, and keeps their order within a row. The edges come in slices, so that each loop is a short method, which the JIT
 * compiles soon and the collector can interrupt. Each thread takes a stretch of the slices, with counts of its own.
 */
abstract class CountingSort {
    /** Each thread needs at least this many edges for each count that it keeps, which bounds the memory of the counts. */
    private static final int EDGES_PER_COUNT = 4;

    /** Adds one to {@code counts[row + 1]} for each edge of the slice. */
    abstract void count(int slice, int[] counts);

    abstract void place(int slice, Scatter scatter);

    /** Counts all the slices, as {@link #count} does. */
    void countAll(int slices, int[] counts) {
        for (int slice = 0; slice < slices; slice++) {
            count(slice, counts);
        }
    }

    final Rows sort(int vertices, int edges, int slices, int threads, Cores cores) {
        int parts = Math.max(1, Math.min(Math.min(threads, slices), edges / EDGES_PER_COUNT / (vertices + 1)));
        IntUnaryOperator firstSlice = part -> (int) ((long) slices * part / parts);
        int[][] next = new int[parts][vertices + 2];
        if (parts == 1) {
            countAll(slices, next[0]);
        } else {
            cores.run(
                    parts,
                    part -> IntStream.range(firstSlice.applyAsInt(part), firstSlice.applyAsInt(part + 1))
                            .forEach(slice -> count(slice, next[part])));
        }
        toStarts(next);

        int[] cells = new int[edges];
        cores.run(parts, part -> {
            Scatter scatter = new Scatter(next[part], cells);
            for (int slice = firstSlice.applyAsInt(part); slice < firstSlice.applyAsInt(part + 1); slice++) {
                place(slice, scatter);
            }
            scatter.flush();
        });
        // The last part has advanced each row's cell to the end of that row, which is the start of the next.
        return new Rows(next[parts - 1], cells);
    }

    private static void toStarts(int[][] counts) {
        int start = 0;
        for (int cell = 1; cell < counts[0].length; cell++) {
            for (int[] ofPart : counts) {
                int count = ofPart[cell];
                ofPart[cell] = start;
                start += count;
            }
        }
    }
}

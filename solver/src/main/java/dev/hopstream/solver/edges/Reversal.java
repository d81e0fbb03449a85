package dev.hopstream.solver.edges;

/** Reverses rows, and gives the vertices new numbers. It goes through the rows in their new order, so the reversed ones come out sorted. */
final class Reversal extends CountingSort {
    private static final int SLICE = 256;
    private static final int STRETCH = 1 << 12;

    private final Rows rows;
    private final int[] order;

    /** Only written: it keeps alive the loads that fetch rows ahead of their use. */
    int prefetched;

    private Reversal(Rows rows, int[] order) {
        this.rows = rows;
        this.order = order;
    }

    /** Vertex {@code order[i]} becomes vertex {@code i}, and {@code rank} is the inverse. It spoils the given rows, and keeps repeated edges. */
    static Rows of(Rows rows, int[] order, int[] rank, int threads, Cores cores) {

        cores.run(threads, part -> {
            for (long first = (long) part * STRETCH; first < rows.edges(); first += (long) threads * STRETCH) {
                renumber(rows.neighbours, (int) first, (int) Math.min(rows.edges(), first + STRETCH), rank);
            }
        });
        return new Reversal(rows, order)
                .sort(order.length, rows.edges(), (order.length + SLICE - 1) / SLICE, threads, cores);
    }

    @Override
    void count(int slice, int[] counts) {
        int end = fetch(slice);
        for (int vertex = slice * SLICE; vertex < end; vertex++) {
            countEach(rows.neighbours, rows.starts[order[vertex]], rows.starts[order[vertex] + 1], counts);
        }
    }

    /** The order does not matter to a count, so it reads the cells as they lie. */
    @Override
    void countAll(int slices, int[] counts) {
        for (long first = 0; first < rows.edges(); first += STRETCH) {
            countEach(rows.neighbours, (int) first, (int) Math.min(rows.edges(), first + STRETCH), counts);
        }
    }

    @Override
    void place(int slice, Scatter scatter) {
        int end = fetch(slice);
        for (int vertex = slice * SLICE; vertex < end; vertex++) {
            scatter.addToEach(rows.neighbours, rows.starts[order[vertex]], rows.starts[order[vertex] + 1], vertex);
        }
    }

    /** Returns where the slice ends. */
    private int fetch(int slice) {
        int end = Math.min(order.length, (slice + 1) * SLICE);
        prefetched = rows.touch(order, slice * SLICE, end);
        return end;
    }

    private static void countEach(int[] neighbours, int from, int to, int[] counts) {
        for (int i = from; i < to; i++) {
            counts[neighbours[i] + 1]++;
        }
    }

    private static void renumber(int[] vertices, int from, int to, int[] rank) {
        for (int i = from; i < to; i++) {
            vertices[i] = rank[vertices[i]];
        }
    }
}

package dev.hopstream.solver.edges;

/** Puts edges into their rows a block at a time. Each step runs over the whole block, so that the cache misses overlap. It belongs to one thread. */
final class Scatter {
    private static final int BLOCK = 1024;

    private final int[] next;
    private final int[] cells;
    private final int[] places = new int[BLOCK];
    private final int[] neighbours = new int[BLOCK];
    private int size;

    /** Only written: it keeps alive the loads that fetch cells ahead of their use. */
    int prefetched;

    /** Each neighbour goes in the cell that {@code next[row + 1]} names, which then advances. */
    Scatter(int[] next, int[] cells) {
        this.next = next;
        this.cells = cells;
    }

    /** Takes edges that are two ids in a row, of which the one on this side names the row. */
    void addEdges(int[] ids, int from, int to, int side) {
        for (int i = from; i < to; i += 2) {
            add(ids[i + side], ids[i + 1 - side]);
        }
    }

    /** Gives this neighbour to each of a stretch of rows. */
    void addToEach(int[] rows, int from, int to, int neighbour) {
        for (int i = from; i < to; i++) {
            add(rows[i], neighbour);
        }
    }

    void flush() {
        for (int i = 0; i < size; i++) {
            places[i] = next[places[i] + 1]++;
        }
        int touched = 0;
        for (int i = 0; i < size; i++) {
            touched += cells[places[i]];
        }
        prefetched = touched;
        for (int i = 0; i < size; i++) {
            cells[places[i]] = neighbours[i];
        }
        size = 0;
    }

    private void add(int row, int neighbour) {
        places[size] = row;
        neighbours[size++] = neighbour;
        if (size == BLOCK) {
            flush();
        }
    }
}

package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Bit-compressed lists. An entry is a word index and a 64-bit mask in two halves, and stands for the neighbours
 * {@code 64 * word + bit}. It pays where neighbours have nearby numbers, as pages of one web site do. An entry is in
 * front if any of its neighbours belongs there.
 */
public record PackedAdjacency(ListPool lists) implements Adjacency {
    public static final int WIDTH = 3;

    /** The rows must be sorted. */
    static PackedAdjacency of(Rows rows, int vertexCapacity) {
        int[] lengths = new int[rows.vertices()];
        Arrays.setAll(lengths, vertex -> listLength(rows, vertex));
        ListPool lists = new ListPool(WIDTH, vertexCapacity, lengths);
        for (int vertex = 0; vertex < rows.vertices(); vertex++) {
            int cell = ListPool.ABSENT;
            for (int i = rows.starts[vertex]; i < rows.starts[vertex + 1]; i++) {
                int neighbour = rows.neighbours[i];
                if (startsEntry(rows, vertex, i)) {
                    cell = lists.appendReserved(vertex, neighbour >>> 6);
                }
                lists.cells[halfOf(cell, neighbour)] |= 1 << neighbour;
            }
        }
        return new PackedAdjacency(lists);
    }

    /** How many entries these sorted rows would take. */
    static long entries(Rows rows) {
        long entries = 0;
        for (int vertex = 0; vertex < rows.vertices(); vertex++) {
            entries += listLength(rows, vertex);
        }
        return entries;
    }

    private static int listLength(Rows rows, int vertex) {
        int length = 0;
        int lastWord = -1;
        for (int i = rows.starts[vertex], end = rows.starts[vertex + 1]; i < end; i++) {
            length += (lastWord - (rows.neighbours[i] >>> 6)) >>> 31;
            lastWord = rows.neighbours[i] >>> 6;
        }
        return length;
    }

    public static long mask(int[] cells, int cell) {
        return Integer.toUnsignedLong(cells[cell + 1]) | ((long) cells[cell + 2] << Integer.SIZE);
    }

    @Override
    public boolean contains(int vertex, int neighbour) {
        return holds(lists.find(vertex, neighbour >>> 6), neighbour);
    }

    @Override
    public void add(int vertex, int neighbour, boolean inFront) {
        int cell = lists.find(vertex, neighbour >>> 6);
        if (cell == ListPool.ABSENT) {
            cell = lists.append(vertex, neighbour >>> 6);
            lists.cells[cell + 1] = 0;
            lists.cells[cell + 2] = 0;
        }
        lists.cells[halfOf(cell, neighbour)] |= 1 << neighbour;
        if (inFront) {
            lists.promote(vertex, cell);
        }
    }

    @Override
    public void promoteAll(int vertex, VertexSet leading) {
        long header = lists.headers[vertex];
        for (int cell = lists.end(header, Header.FRONT), end = lists.end(header, Header.WHOLE);
                cell < end;
                cell += WIDTH) {
            if ((mask(lists.cells, cell) & leading.words()[lists.cells[cell]]) != 0) {
                lists.promote(vertex, cell);
            }
        }
    }

    @Override
    public int keyShift() {
        return 6;
    }

    @Override
    public boolean remove(int vertex, int neighbour) {
        int cell = lists.find(vertex, neighbour >>> 6);
        if (!holds(cell, neighbour)) {
            return false;
        }
        lists.cells[halfOf(cell, neighbour)] &= ~(1 << neighbour);
        if (mask(lists.cells, cell) == 0) {
            lists.remove(vertex, neighbour >>> 6, cell);
        }
        return true;
    }

    @Override
    public void appendNeighbours(int vertex, IntArrayList into) {
        long header = lists.headers[vertex];
        for (int i = 0; i < lists.length(vertex); i++) {
            int cell = Header.start(header) + i * WIDTH;
            for (long mask = mask(lists.cells, cell); mask != 0; mask &= mask - 1) {
                into.add((lists.cells[cell] << 6) | Long.numberOfTrailingZeros(mask));
            }
        }
    }

    private boolean holds(int cell, int neighbour) {
        return cell != ListPool.ABSENT && (lists.cells[halfOf(cell, neighbour)] & (1 << neighbour)) != 0;
    }

    private static int halfOf(int cell, int neighbour) {
        return cell + 1 + ((neighbour >>> 5) & 1);
    }

    private static boolean startsEntry(Rows rows, int vertex, int i) {
        return i == rows.starts[vertex] || rows.neighbours[i] >>> 6 != rows.neighbours[i - 1] >>> 6;
    }
}

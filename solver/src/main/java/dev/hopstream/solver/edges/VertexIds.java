package dev.hopstream.solver.edges;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Maps users' ids to dense vertex numbers and back. One range of ids indexes a table, and the rest are hashed. */
public final class VertexIds {
    public static final int NO_VERTEX = -1;

    private static final int MAX_TABLE_SIZE = 1 << 28;

    private final int firstInTable;
    private final int[] table;
    private final Int2IntOpenHashMap hashed = new Int2IntOpenHashMap();
    private final IntArrayList ids;

    public VertexIds(int firstInTable, long tableSize, int expectedVertices) {
        this.firstInTable = firstInTable;
        table = new int[(int) Math.min(tableSize, MAX_TABLE_SIZE)];
        Arrays.fill(table, NO_VERTEX);
        hashed.defaultReturnValue(NO_VERTEX);
        ids = new IntArrayList(expectedVertices);
    }

    /** Numbers the vertices as they first appear, and puts those numbers in place of the list's ids. */
    public static VertexIds renumber(EdgeList edges) {
        return renumber(edges, edges.idRange());
    }

    public static VertexIds renumber(EdgeList edges, EdgeList.IdRange range) {
        VertexIds ids = new VertexIds((int) range.first(), Math.min(range.size(), 2L * edges.size()), 0);
        for (EdgeList.Slice slice : edges.slices()) {
            ids.renumber(slice.ids(), slice.from(), slice.to());
        }
        return ids;
    }

    public int find(int id) {
        int cell = id - firstInTable;
        return cell >= 0 && cell < table.length ? table[cell] : hashed.get(id);
    }

    /** The vertices of those ids that have one. */
    public int[] findAll(int[] wanted) {
        return Arrays.stream(wanted)
                .map(this::find)
                .filter(vertex -> vertex != NO_VERTEX)
                .toArray();
    }

    public int findOrCreate(int id) {
        int vertex = find(id);
        return vertex != NO_VERTEX ? vertex : create(id);
    }

    /**
     * As {@link #find}, but any thread may call it at any time. It may miss a vertex that exists, and never gives a wrong
     * one, since a cell of the table changes only once.
     */
    public int peek(int id) {
        int cell = id - firstInTable;
        return cell >= 0 && cell < table.length ? table[cell] : NO_VERTEX;
    }

    public int id(int vertex) {
        return ids.getInt(vertex);
    }

    public int size() {
        return ids.size();
    }

    /** So that the hash table need not grow in the middle of a batch. */
    public void makeRoomForHalfAsManyAgain() {
        hashed.ensureCapacity(hashed.size() + hashed.size() / 2);
    }

    private void renumber(int[] ends, int from, int to) {
        for (int i = from; i < to; i++) {
            ends[i] = findOrCreate(ends[i]);
        }
    }

    private int create(int id) {
        int vertex = ids.size();
        ids.add(id);
        int cell = id - firstInTable;
        if (cell >= 0 && cell < table.length) {
            table[cell] = vertex;
        } else {
            hashed.put(id, vertex);
        }
        return vertex;
    }
}

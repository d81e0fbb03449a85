package dev.hopstream.solver;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Maps users' ids to dense vertex numbers and back. Small ids index a table; the rest are hashed. */
final class VertexIds {
    private static final int MAX_TABLE_SIZE = 1 << 28;

    private final int[] table;
    private final Int2IntOpenHashMap hashed = new Int2IntOpenHashMap();
    private final IntArrayList ids;

    VertexIds(long tableSize, int expectedVertices) {
        table = new int[(int) Math.min(tableSize, MAX_TABLE_SIZE)];
        Arrays.fill(table, Graph.NO_VERTEX);
        hashed.defaultReturnValue(Graph.NO_VERTEX);
        ids = new IntArrayList(expectedVertices);
    }

    /** Numbers the vertices as they first appear, and puts those numbers in place of the list's ids. */
    static VertexIds renumber(EdgeList edges) {
        VertexIds ids = new VertexIds(Math.min(edges.largestId() + 1, 2L * edges.size()), 0);
        edges.replaceEnds(ids::findOrCreate);
        return ids;
    }

    int find(int id) {
        return id >= 0 && id < table.length ? table[id] : hashed.get(id);
    }

    int findOrCreate(int id) {
        int vertex = find(id);
        return vertex != Graph.NO_VERTEX ? vertex : create(id);
    }

    int id(int vertex) {
        return ids.getInt(vertex);
    }

    int size() {
        return ids.size();
    }

    private int create(int id) {
        int vertex = ids.size();
        ids.add(id);
        if (id >= 0 && id < table.length) {
            table[id] = vertex;
        } else {
            hashed.put(id, vertex);
        }
        return vertex;
    }
}

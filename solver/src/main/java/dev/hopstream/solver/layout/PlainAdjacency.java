package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.VertexSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Lists of vertex numbers: four bytes an edge. */
sealed class PlainAdjacency implements Adjacency permits InlineAdjacency {
    private final ListPool lists;

    PlainAdjacency(Rows rows, int vertexCapacity) {
        int[] lengths = new int[rows.vertices()];
        Arrays.setAll(lengths, rows::degree);
        lists = new ListPool(1, vertexCapacity, lengths);
        for (int vertex = 0; vertex < lengths.length; vertex++) {
            lists.fillReserved(vertex, rows.neighbours, rows.starts[vertex], lengths[vertex]);
        }
    }

    @Override
    public ListPool lists() {
        return lists;
    }

    @Override
    public boolean contains(int vertex, int neighbour) {
        return lists.find(vertex, neighbour) != ListPool.ABSENT;
    }

    @Override
    public void add(int vertex, int neighbour, boolean inFront) {
        int cell = lists.append(vertex, neighbour);
        if (inFront) {
            lists.promote(vertex, cell);
        }
    }

    @Override
    public void promoteAll(int vertex, VertexSet leading) {
        long header = lists.headers[vertex];
        int firstBack = lists.end(header, Header.FRONT);
        int end = lists.end(header, Header.WHOLE);
        if (Header.isHashed(header)) {
            for (int cell = firstBack; cell < end; cell++) {
                if (leading.contains(lists.cells[cell])) {
                    lists.promote(vertex, cell);
                }
            }
        } else {
            lists.resize(vertex, Header.FRONT, leading.moveMembersFirst(lists.cells, firstBack, end));
        }
    }

    @Override
    public int keyShift() {
        return 0;
    }

    @Override
    public boolean remove(int vertex, int neighbour) {
        return lists.removeKey(vertex, neighbour);
    }

    @Override
    public void appendNeighbours(int vertex, IntArrayList into) {
        into.addElements(into.size(), lists.cells, lists.start(vertex), lists.length(vertex));
    }
}

package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.VertexSet;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Lists in which each neighbour has its edge's weight beside it: eight bytes an edge. */
public record WeightedAdjacency(ListPool lists) implements Adjacency {
    public static final int WIDTH = 2;

    /** Each edge then needs its {@link #lowerWeight}. */
    static WeightedAdjacency of(Rows rows, int vertexCapacity) {
        int[] lengths = new int[rows.vertices()];
        Arrays.setAll(lengths, rows::degree);
        ListPool lists = new ListPool(WIDTH, vertexCapacity, lengths);
        for (int vertex = 0; vertex < rows.vertices(); vertex++) {
            for (int i = rows.starts[vertex]; i < rows.starts[vertex + 1]; i++) {
                lists.cells[lists.appendReserved(vertex, rows.neighbours[i]) + 1] = Weights.MOST;
            }
        }
        return new WeightedAdjacency(lists);
    }

    /** {@link Weights#NONE} if the neighbour is not there. */
    public int weight(int vertex, int neighbour) {
        int cell = lists.find(vertex, neighbour);
        return cell == ListPool.ABSENT ? Weights.NONE : lists.cells[cell + 1];
    }

    /** The neighbour must be there. Its weight becomes this one, if that is less. */
    void lowerWeight(int vertex, int neighbour, int weight) {
        int cell = lists.find(vertex, neighbour) + 1;
        lists.cells[cell] = Math.min(lists.cells[cell], weight);
    }

    @Override
    public boolean contains(int vertex, int neighbour) {
        return lists.find(vertex, neighbour) != ListPool.ABSENT;
    }

    /** The edge then needs its {@link #lowerWeight}. */
    @Override
    public void add(int vertex, int neighbour, boolean inFront) {
        int cell = lists.append(vertex, neighbour);
        lists.cells[cell + 1] = Weights.MOST;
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
            if (leading.contains(lists.cells[cell])) {
                lists.promote(vertex, cell);
            }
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
        for (int cell = lists.start(vertex), end = lists.end(lists.headers[vertex], Header.WHOLE);
                cell < end;
                cell += WIDTH) {
            into.add(lists.cells[cell]);
        }
    }
}

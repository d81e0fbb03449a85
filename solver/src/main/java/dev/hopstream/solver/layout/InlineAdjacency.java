package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.Rows;
import java.util.Arrays;

/**
 * Plain lists, plus 16 bytes a vertex that repeat each short list where the vertex's number alone finds it. On a road
 * map that is nearly every list, and a search needs no headers.
 */
public final class InlineAdjacency extends PlainAdjacency {
    public static final int WIDTH = 4;

    /** In a vertex's first cell: its list is long or changing, so read the plain list and the delta. */
    public static final int ELSEWHERE = -1;

    /** Short lists are padded with the vertex itself, which a search has already reached. */
    private int[] cells;

    InlineAdjacency(Rows rows, int vertexCapacity) {
        super(rows, vertexCapacity);
        cells = new int[Math.multiplyExact(WIDTH, vertexCapacity)];
        padFrom(rows.vertices());
    }

    @Override
    public void setChanging(int vertex, boolean changing) {
        super.setChanging(vertex, changing);
        long header = lists().headers[vertex];
        for (int i = 0; i < WIDTH; i++) {
            cells[WIDTH * vertex + i] = i < lists().length(vertex) ? lists().cells[Header.start(header) + i] : vertex;
        }
        if (changing || lists().length(vertex) > WIDTH) {
            cells[WIDTH * vertex] = ELSEWHERE;
        }
    }

    @Override
    public int[] inlineCells() {
        return cells;
    }

    @Override
    public void widen(int vertexCapacity) {
        int before = cells.length / WIDTH;
        super.widen(vertexCapacity);
        cells = Arrays.copyOf(cells, Math.multiplyExact(WIDTH, vertexCapacity));
        padFrom(before);
    }

    private void padFrom(int vertex) {
        for (int cell = WIDTH * vertex; cell < cells.length; cell++) {
            cells[cell] = cell / WIDTH;
        }
    }
}

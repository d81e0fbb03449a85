package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.Rows;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Cuts a map in two at its fewest crossings, and then each part likewise. Ranking those crossings highest keeps the top
 * of a hierarchy narrow, and the top is where queries and updates spend their time. It is inertial flow (Schild and
 * Sommer, 2015), with a {@link HopCoordinates} in place of coordinates. Only speed depends on the result.
 */
final class Dissection {
    private static final int LEAST_CELL = 200;
    private static final int IN_CUT = -2;
    private static final int TOP_TIER = 128;

    /** About what a hierarchy costs to build, by the size of its widest cut. */
    private static final int STEPS_PER_CUBED_CUT = 128;

    /** One step of the dissection costs as much as this many steps of building the hierarchy. */
    private static final int STEP_COST = 4;

    /** One in this many vertices, at each end of an axis, stays on its own side. */
    private static final int END_SHARE = 4;

    /** A connected part of the map, numbered afresh. {@code names} has the whole map's number for each vertex. */
    @SuppressWarnings("ArrayRecordComponent") // Cells are never compared.
    private record Cell(Rows graph, int[] names, int tier) {}

    private final Queue<Cell> cells = new ArrayDeque<>();
    private final int[] tiers;
    private final int mostCut;
    private long stepsLeft;

    /**
     * @param tiers to be filled by vertex: 0 if it is in no cut, and the higher the earlier its cut
     * @param steps what building the hierarchy may take
     */
    Dissection(int[] tiers, long steps) {
        this.tiers = tiers;
        mostCut = Math.max(LEAST_CELL / END_SHARE, (int) Math.cbrt((double) steps / STEPS_PER_CUBED_CUT));
        stepsLeft = steps / STEP_COST;
    }

    /** Cuts the largest cells first, while its steps last. Returns false if one is too wide for any hierarchy. */
    boolean run(Rows undirected) {
        addParts(new Cell(undirected, IntStream.range(0, undirected.vertices()).toArray(), TOP_TIER), vertex -> false);
        while (!cells.isEmpty() && stepsLeft > 0) {
            if (!cut(cells.remove())) {
                return false;
            }
        }
        return true;
    }

    private boolean cut(Cell cell) {
        VertexCut best = null;
        boolean tried = false;
        for (int[] axis : HopCoordinates.axes(cell.graph)) {
            Abandonable.check();
            int[] sorted = axis.clone();
            Arrays.sort(sorted);
            int low = sorted[sorted.length / END_SHARE];
            int high = sorted[sorted.length - 1 - sorted.length / END_SHARE];
            if (low < high) {
                int limit = best == null ? mostCut : best.size();
                VertexCut cut =
                        new VertexCut(cell.graph, vertex -> axis[vertex] <= low, vertex -> axis[vertex] >= high, limit);
                stepsLeft -= cut.steps();
                best = cut.size() < limit ? cut : best;
                tried = true;
            }
        }
        if (best != null) {
            addParts(cell, best::contains);
        }
        return best != null || !tried;
    }

    /** Gives the cut its tier, and queues the connected parts that are left. */
    private void addParts(Cell cell, IntPredicate isCut) {
        Rows graph = cell.graph;
        int[] places = new int[graph.vertices()];
        // A walk enters only the vertices whose place is -1, so it never enters the cut.
        Arrays.setAll(places, vertex -> isCut.test(vertex) ? IN_CUT : -1);
        for (int root = 0; root < graph.vertices(); root++) {
            if (places[root] == IN_CUT) {
                tiers[cell.names[root]] = cell.tier;
            } else if (places[root] < 0) {
                int[] part = graph.walk(root, places).toIntArray();
                for (int place = 0; place < part.length; place++) {
                    places[part[place]] = place;
                }
                if (part.length >= LEAST_CELL) {
                    int[] names = Arrays.stream(part)
                            .map(vertex -> cell.names[vertex])
                            .toArray();
                    cells.add(new Cell(within(part, graph, places), names, Math.max(1, cell.tier - 1)));
                }
            }
        }
    }

    private static Rows within(int[] part, Rows graph, int[] places) {
        return new Rows(part.length, sink -> {
            for (int vertex : part) {
                for (int i = graph.starts[vertex]; i < graph.starts[vertex + 1]; i++) {
                    if (places[graph.neighbours[i]] >= 0) {
                        sink.edge(places[vertex], places[graph.neighbours[i]]);
                    }
                }
            }
        });
    }
}

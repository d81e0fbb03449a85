package dev.hopstream.solver;

import java.util.Arrays;

/** A graph as laid out in memory at one moment: its numbering and its lists, with room to grow by a quarter. */
record Layout(VertexIds ids, Direction out, Direction in, int initialEdges, boolean skipsDeadEnds) {
    /** Lists are packed if that leaves at most this share of their entries. */
    private static final double PACKING_THRESHOLD = 0.4;

    /** Dead ends are worth testing for if at most this share of the vertices lead on. */
    private static final double ONWARD_THRESHOLD = 0.75;

    /** Empties the edge list, to use its memory again. */
    static Layout of(EdgeList edges, Tuning tuning, Delta delta) {
        long idRange = edges.largestId() + 1;
        VertexIds asRead = new VertexIds(Math.min(idRange, 2L * edges.size()), 0);
        edges.replaceEnds(asRead::findOrCreate);
        Rows rows = new Rows(asRead.size(), edges::forEach);
        edges.clear();

        int[] order = Numbering.forLocality(rows);
        int capacity = order.length + order.length / 4 + 4 * Graph.WINDOW;
        VertexIds ids = new VertexIds(Math.min(idRange + idRange / 4, 4L * capacity), capacity);
        for (int vertex : order) {
            ids.findOrCreate(asRead.id(vertex));
        }

        // One variable for every step, so that each set of rows is garbage as soon as the next exists.
        rows = rows.reversedInOrder(order);
        rows = rows.reversed();
        boolean packed = shouldPack(tuning.packing(), rows);
        Direction out = Direction.of(0, adjacency(rows, capacity, packed), delta);
        rows = rows.reversed();
        Direction in = Direction.of(1, adjacency(rows, capacity, packed), delta);
        boolean skipsDeadEnds = tuning.deadEnds()
                .decide(() -> Math.min(out.onward().size(), in.onward().size()) < ONWARD_THRESHOLD * ids.size());
        return new Layout(ids, out, in, rows.edges(), skipsDeadEnds);
    }

    int vertexCapacity() {
        return out.lists().headers.length;
    }

    boolean contains(int source, int target) {
        return isOutListShorter(source, target)
                ? out.snapshot().contains(source, target)
                : in.snapshot().contains(target, source);
    }

    void add(int source, int target) {
        out.snapshot().add(source, target);
        in.snapshot().add(target, source);
    }

    boolean remove(int source, int target) {
        return out.snapshot().remove(source, target) && in.snapshot().remove(target, source);
    }

    void setChanging(int source, int target, boolean changing) {
        out.setChanging(source, changing);
        in.setChanging(target, changing);
    }

    boolean isPacked() {
        return out.snapshot() instanceof PackedAdjacency;
    }

    private boolean isOutListShorter(int source, int target) {
        return ListPool.length(out.lists().headers[source]) <= ListPool.length(in.lists().headers[target]);
    }

    private static boolean shouldPack(Choice packing, Rows rows) {
        return packing.decide(
                () -> Arrays.stream(PackedAdjacency.listLengths(rows)).sum() < PACKING_THRESHOLD * rows.edges());
    }

    private static Adjacency adjacency(Rows rows, int capacity, boolean packed) {
        return packed ? PackedAdjacency.of(rows, capacity) : PlainAdjacency.of(rows, capacity);
    }
}

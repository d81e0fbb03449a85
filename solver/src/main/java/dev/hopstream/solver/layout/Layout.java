package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.shape.Numbering;
import dev.hopstream.solver.shape.Regions;
import java.util.stream.IntStream;

/** A graph as laid out in memory at one moment: its numbering and its lists, with room for more vertices. */
public record Layout(VertexIds ids, Direction out, Direction in, int initialEdges, ListLayout lists) {
    /** A graph this small stays in a core's own cache. */
    public static final int MOST_EDGES_IN_CACHE = 1 << 18;

    /** Empties the edge list, to use its memory again. */
    public static Layout of(EdgeList edges, ListLayout choice, boolean pruning, Delta delta) {
        EdgeList.IdRange range = edges.idRange();
        VertexIds asRead = VertexIds.renumber(edges);
        Rows rows = new Rows(asRead.size(), edges::forEach);
        edges.clear();

        Rows reversed = rows.reversed();
        Regions regions = pruning ? Regions.of(rows, reversed, rows.vertices()) : Regions.none(rows.vertices());
        int[] order = pruning
                ? regions.grouped(Numbering.forLocality(rows, reversed))
                : IntStream.range(0, rows.vertices()).toArray();
        int capacity = order.length + order.length / 8 * 3 + 4 * Delta.EPOCH;
        // Where the earliest ids have gone, ids probably rise with time, and many more will come.
        long spareIds = Math.max(range.size() / 4, Math.min(range.first(), 2 * range.size()));
        VertexIds ids = new VertexIds((int) range.first(), Math.min(range.size() + spareIds, 4L * capacity), capacity);
        for (int vertex : order) {
            ids.findOrCreate(asRead.id(vertex));
        }

        ids.makeRoomForHalfAsManyAgain();

        // The variables are used again, so that each set of rows is garbage as soon as it has served.
        reversed = pruning ? rows.reversedInOrder(order) : reversed;
        rows = reversed.reversed();
        if (rows.edges() < reversed.edges()) {
            // Reversing dropped repeated edges, which the other direction must lose too.
            reversed = rows.reversed();
        }
        ListLayout lists = choice.suiting(rows, reversed);
        regions = regions.renumbered(order, capacity);
        Direction out = Direction.of(0, lists.adjacency(rows, capacity), delta, regions.upstream());
        Direction in = Direction.of(1, lists.adjacency(reversed, capacity), delta, regions.downstream());
        return new Layout(ids, out, in, reversed.edges(), lists);
    }

    /** About how many entries one search of the whole graph reads. */
    public long entries() {
        return (long) out.lists().initialEntries + ids.size();
    }

    public int vertexCapacity() {
        return out.lists().headers.length;
    }

    /** The same lists, with room for more vertices. It is a new object, so that searches know to make new marks. */
    public Layout widened() {
        int capacity = Math.addExact(vertexCapacity(), vertexCapacity() / 2);
        out.widen(capacity);
        in.widen(capacity);
        return new Layout(ids, out, in, initialEdges, lists);
    }

    public boolean contains(int source, int target) {
        return isOutListShorter(source, target)
                ? out.base().contains(source, target)
                : in.base().contains(target, source);
    }

    public void add(int source, int target) {
        out.add(source, target);
        in.add(target, source);
    }

    public boolean remove(int source, int target) {
        return out.base().remove(source, target) && in.base().remove(target, source);
    }

    public void setChanging(int source, int target, boolean changing) {
        out.setChanging(source, changing);
        in.setChanging(target, changing);
    }

    private boolean isOutListShorter(int source, int target) {
        return out.lists().length(source) <= in.lists().length(target);
    }
}

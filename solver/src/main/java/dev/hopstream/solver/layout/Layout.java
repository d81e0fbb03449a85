package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.shape.Arrangement;
import dev.hopstream.solver.shape.Regions;

/** A graph as laid out in memory at one moment: its numbering and its lists, with room for more vertices. */
public record Layout(VertexIds ids, Direction out, Direction in, int initialEdges, ListLayout lists) {
    /** A graph this small stays in a core's own cache. */
    public static final int MOST_EDGES_IN_CACHE = 1 << 18;

    /** With hubs first in each list, the halves of a search meet sooner. In a larger graph, the order of the numbers saves more in cache misses. */
    private static final int MOST_EDGES_WITH_HUBS_FIRST = 1 << 20;

    /** Fewer edges are laid out sooner than other threads would start. */
    private static final int LEAST_SHARED_EDGES = 1 << 14;

    /** Empties the edge list, to use its memory again. The two directions are laid out side by side, each on half of the cores. */
    public static Layout of(EdgeList edges, ListLayout choice, boolean pruning, Delta delta, Cores lent) {
        Cores cores = edges.size() < LEAST_SHARED_EDGES ? Cores.ONE : lent;
        int threads = Math.max(1, cores.count() / 2);
        EdgeList.IdRange range = edges.idRange();
        VertexIds asRead = VertexIds.renumber(edges, range);
        Rows[] rows = new Rows[2];
        cores.run(2, side -> rows[side] = edges.rows(asRead.size(), side, threads, cores));
        if (!edges.isWeighted()) {
            edges.clear();
        }
        Abandonable.check();
        Arrangement arrangement = pruning ? Arrangement.of(rows[0], rows[1], cores) : Arrangement.asRead(asRead.size());
        Abandonable.check();
        int[] order = arrangement.order();
        int[] rank = arrangement.rank();
        // Each task replaces its rows by their reverse, so that the old rows can be collected. Afterwards the out-rows
        // and in-rows have changed places.
        cores.run(2, side -> rows[side] = rows[side].reversedInOrder(order, rank, threads, cores));
        Abandonable.check();
        int capacity = order.length + order.length / 8 * 3 + 4 * Delta.EPOCH;
        int edgeCount = rows[0].edges();
        ListLayout lists = edges.isWeighted() ? ListLayout.PLAIN : choice.suiting(rows[1], rows[0]);
        if (lists == ListLayout.PLAIN && pruning && !edges.isWeighted() && edgeCount <= MOST_EDGES_WITH_HUBS_FIRST) {
            Rows[] sorted = rows.clone();
            cores.run(2, side -> rows[side] = sorted[1 - side].reversedByFallingDegreeIn(sorted[side]));
        }
        Regions regions = arrangement.regions().renumbered(order, capacity);
        Direction[] directions = new Direction[2];
        VertexIds[] ids = new VertexIds[1];
        // One direction's lists are made at a time, beside other work, so that its rows can be collected before the
        // next needs room.
        Adjacency outLists = takeLists(rows, 1, lists, edges.isWeighted(), capacity);
        cores.run(2, side -> {
            Adjacency base = side == 0 ? outLists : takeLists(rows, 0, lists, edges.isWeighted(), capacity);
            directions[side] = Direction.of(
                    side, base, delta, side == 0 ? regions.upstream() : regions.downstream(), order.length);
            if (side == 0) {
                ids[0] = numbered(asRead, order, range, capacity);
            }
        });
        Layout layout = new Layout(ids[0], directions[0], directions[1], edgeCount, lists);
        if (edges.isWeighted()) {
            edges.forEach(WeightedEdgeSink.of(
                    (source, target, weight) -> layout.lowerWeight(rank[source], rank[target], weight)));
            edges.clear();
        }
        return layout;
    }

    private static Adjacency takeLists(Rows[] rows, int which, ListLayout lists, boolean isWeighted, int capacity) {
        Rows taken = rows[which];
        rows[which] = new Rows(0, sink -> {});
        return isWeighted ? WeightedAdjacency.of(taken, capacity) : lists.adjacency(taken, capacity);
    }

    private static VertexIds numbered(VertexIds asRead, int[] order, EdgeList.IdRange range, int capacity) {
        // If the least id is far above 0, ids probably rise with time, so it leaves room for many higher ones.
        long spareIds = Math.max(range.size() / 4, Math.min(range.first(), 2 * range.size()));
        VertexIds ids = new VertexIds((int) range.first(), Math.min(range.size() + spareIds, 4L * capacity), capacity);
        for (int vertex : order) {
            ids.findOrCreate(asRead.id(vertex));
        }
        ids.makeRoomForHalfAsManyAgain();
        return ids;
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

    public boolean isWeighted() {
        return out.base() instanceof WeightedAdjacency;
    }

    /** What an edge that is there at this version adds to a distance. */
    public int length(int source, int target, int version) {
        return isWeighted() ? out.weight(source, target, version) : 1;
    }

    /** The weight of an edge of the base, or {@link Weights#NONE}. */
    public int weight(int source, int target) {
        return isOutListShorter(source, target)
                ? out.weighted().weight(source, target)
                : in.weighted().weight(target, source);
    }

    /** Gives an edge that has just been added its weight. */
    public void lowerWeight(int source, int target, int weight) {
        out.weighted().lowerWeight(source, target, weight);
        in.weighted().lowerWeight(target, source, weight);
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

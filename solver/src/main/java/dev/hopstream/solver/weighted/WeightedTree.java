package dev.hopstream.solver.weighted;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lightest paths between one vertex, the root, and many others, from one search that goes only as far as they need. Its totals may
 * be above {@link Weights#MOST}. It takes and gives ids, and the graph must not change while it has a root.
 */
public final class WeightedTree {
    public static final long ANY_TOTAL = WeightedFrontier.UNREACHED - 1;

    private final Layout layout;
    private final Deadline deadline;

    /** By side, made when first needed. */
    private final @Nullable WeightedFrontier[] frontiers = new WeightedFrontier[2];

    private int side;
    private int version;
    private int root;

    public WeightedTree(Layout layout, Deadline deadline) {
        this.layout = layout;
        this.deadline = deadline;
    }

    /** The id must have a vertex, and not be avoided. The paths start at it, or else end at it, and weigh at most {@code maxTotal}. */
    public void setRoot(int id, boolean fromRoot, long maxTotal, int[] avoidedIds, int atVersion) {
        side = fromRoot ? 0 : 1;
        version = atVersion;
        root = layout.ids().find(id);
        if (frontiers[side] == null) {
            frontiers[side] = new WeightedFrontier(fromRoot ? layout.out() : layout.in());
        }
        frontier().start(root, Math.min(maxTotal, ANY_TOTAL) + 1, layout.ids().findAll(avoidedIds));
    }

    /** The least total weight between the root and this id, or {@link PointSearch#UNREACHABLE}. */
    public long totalWith(int id) {
        WeightedFrontier frontier = frontier();
        int end = layout.ids().find(id);
        while (end != VertexIds.NO_VERTEX && frontier.radius() < frontier.distances[end]) {
            frontier.settleNext(version);
        }
        return end != VertexIds.NO_VERTEX && frontier.hasReached(end)
                ? frontier.distances[end]
                : PointSearch.UNREACHABLE;
    }

    /** The ids on a lightest path, in the direction of its edges. There are none if there is no path. */
    public int[] pathWith(int id) {
        if (totalWith(id) == PointSearch.UNREACHABLE) {
            return IntArrays.EMPTY_ARRAY;
        }
        IntArrayList path = IntArrayList.of(layout.ids().find(id));
        frontier().appendWayBack(path.getInt(0), path);
        int[] ids = path.intStream().map(layout.ids()::id).toArray();
        return side == 0 ? IntArrays.reverse(ids) : ids;
    }

    /** All that it reaches, unless that is more than {@code most} vertices. Call it straight after {@link #setRoot}. */
    public VertexList neighbourhood(int most) {
        WeightedFrontier frontier = frontier();
        IntArrayList reached = new IntArrayList();
        while (frontier.radius() != WeightedFrontier.UNREACHED) {
            long before = frontier.scanned;
            int vertex = frontier.settleNext(version);
            if (vertex != root) {
                reached.add(vertex);
            }
            if (reached.size() > most) {
                return new VertexList.TooLarge();
            }
            if (deadline.isPassedAfter(frontier.scanned - before)) {
                return new VertexList.TimedOut();
            }
        }
        return sorted(reached, frontier.distances);
    }

    /** What it has cost since it got its root, in entries. */
    public long scanned() {
        return frontier().scanned;
    }

    /** They come nearest first. Sorting equals by id makes the answer the same in any layout. */
    private VertexList sorted(IntArrayList reached, long[] totals) {
        int[] ids = reached.intStream().map(layout.ids()::id).toArray();
        int[] distances = reached.intStream()
                .map(vertex -> Weights.answerFor(totals[vertex]))
                .toArray();
        for (int start = 0, end = 0; start < ids.length; start = end) {
            while (end < ids.length && totals[reached.getInt(end)] == totals[reached.getInt(start)]) {
                end++;
            }
            IntArrays.quickSort(ids, start, end, Integer::compareUnsigned);
        }
        return new VertexList.WeightedNeighbourhood(ids, distances);
    }

    private WeightedFrontier frontier() {
        return Objects.requireNonNull(frontiers[side]);
    }
}

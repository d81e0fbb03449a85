package dev.hopstream.solver.landmarks;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.index.RecentMean;
import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Each vertex's distance from a few far-flung vertices, ignoring the direction of edges: 32 bytes a vertex.
 *
 * <p>All that matters is that across every edge, at any version of the epoch, each label changes by at most one. The
 * difference between two vertices' labels is then a lower bound on their distance. A delete cannot break that, nor can
 * an add whose reverse edge is there. Any other add is repaired by lowering labels, at once and out of the budget.
 */
public final class Landmarks implements DistanceIndex {
    static final int COUNT = 16;

    private static final int LIST_COST = 8;
    private static final char FAR = Character.MAX_VALUE;

    private final Layout layout;
    private final char[][] labels;
    private final IntArrayList pending = new IntArrayList();
    private final IntArrayList neighbours = new IntArrayList();
    private final Budget budget;
    private final RecentMean repairs = new RecentMean(256);
    private long cost;

    public Landmarks(Layout layout, Budget budget) {
        this.layout = layout;
        this.budget = budget;
        labels = new char[COUNT][layout.vertexCapacity()];
        Arrays.fill(labels[0], FAR);
        // The first landmark is the vertex farthest from vertex 0, and each next one the farthest from all before.
        lower(0, 0, 0, Long.MAX_VALUE);
        int rim = pending.topInt();
        int[] nearest = new int[layout.vertexCapacity()];
        Arrays.fill(nearest, FAR);
        for (int landmark = 0; landmark < COUNT; landmark++) {
            Abandonable.check();
            Arrays.fill(labels[landmark], FAR);
            lower(landmark, rim, 0, Long.MAX_VALUE);
            rim = farthestFromAll(landmark, nearest);
        }
    }

    int label(int vertex, int landmark) {
        return labels[landmark][vertex];
    }

    @Override
    public PointSearch newSearch(Deadline deadline) {
        return new LandmarkSearch(layout, this, deadline);
    }

    @Override
    public boolean edgeAdded(int source, int target, int version) {
        cost = COUNT;
        for (int landmark = 0; landmark < COUNT; landmark++) {
            int bound = Math.min(label(source, landmark), label(target, landmark)) + 1;
            int higher = label(source, landmark) > label(target, landmark) ? source : target;
            if (label(higher, landmark) > bound) {
                lower(landmark, higher, bound, budget.left());
            }
        }
        repairs.add(cost, 1);
        return budget.charge(cost);
    }

    @Override
    public boolean edgeDeleted(int source, int target, int version) {
        repairs.add(0, 1);
        return true;
    }

    @Override
    public double costPerChange() {
        return repairs.get();
    }

    /** Lowers one label, and those that then exceed a neighbour's by more than one. Leaves them all in pending. It stops once the cost has passed the limit. */
    private void lower(int landmark, int root, int label, long limit) {
        labels[landmark][root] = (char) label;
        pending.clear();
        pending.add(root);
        for (int next = 0; next < pending.size() && cost <= limit; next++) {
            lowerNeighbours(landmark, layout.out(), pending.getInt(next));
            lowerNeighbours(landmark, layout.in(), pending.getInt(next));
        }
    }

    private void lowerNeighbours(int landmark, Direction direction, int vertex) {
        int bound = label(vertex, landmark) + 1;
        direction.neighbours(vertex, Direction.ANY_VERSION, neighbours);
        cost += LIST_COST + neighbours.size();
        for (int i = 0; i < neighbours.size(); i++) {
            int neighbour = neighbours.getInt(i);
            if (label(neighbour, landmark) > bound) {
                labels[landmark][neighbour] = (char) bound;
                pending.add(neighbour);
            }
        }
    }

    private int farthestFromAll(int newestLandmark, int[] nearest) {
        int farthest = pending.getInt(0);
        for (int i = 0; i < pending.size(); i++) {
            int vertex = pending.getInt(i);
            nearest[vertex] = Math.min(nearest[vertex], label(vertex, newestLandmark));
            farthest = nearest[vertex] > nearest[farthest] ? vertex : farthest;
        }
        return farthest;
    }
}

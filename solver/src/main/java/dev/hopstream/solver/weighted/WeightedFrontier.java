package dev.hopstream.solver.weighted;

import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Header;
import dev.hopstream.solver.layout.ListPool;
import dev.hopstream.solver.layout.WeightedAdjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Dijkstra's search from one vertex of a layout, a vertex at a time. It takes 16 bytes a vertex, and belongs to one thread. */
final class WeightedFrontier {
    static final long UNREACHED = Long.MAX_VALUE / 2;

    /** Nothing is nearer, so no edge ever leads to such a vertex. */
    private static final long AVOIDED = -1;

    // In entries, which are what a breadth-first search spends on one neighbour.
    private static final int EDGE_COST = 2;
    private static final int HEAP_COST = 12;

    final long[] distances;

    /** It passes over any path that weighs this much or more. */
    private long bound;

    long scanned;

    private final int[] parents;
    private final VertexHeap heap;
    private final IntArrayList marked = new IntArrayList();
    private final IntArrayList changed = new IntArrayList();
    private final Direction direction;

    WeightedFrontier(Direction direction) {
        this.direction = direction;
        int capacity = direction.lists().headers.length;
        distances = new long[capacity];
        parents = new int[capacity];
        heap = new VertexHeap(capacity);
        Arrays.fill(distances, UNREACHED);
    }

    /** It forgets the last search. The root must not be among the avoided vertices. */
    void start(int root, long firstBound, int[] avoided) {
        for (int i = 0; i < marked.size(); i++) {
            distances[marked.getInt(i)] = UNREACHED;
        }
        marked.clear();
        heap.clear();
        for (int vertex : avoided) {
            distances[vertex] = AVOIDED;
            marked.add(vertex);
        }
        bound = firstBound;
        scanned = 0;
        reach(root, root, 0);
    }

    /** No vertex that it has yet to settle is nearer than this. */
    long radius() {
        return heap.isEmpty() ? UNREACHED : (long) heap.leastKey();
    }

    boolean hasReached(int vertex) {
        return distances[vertex] != UNREACHED && distances[vertex] != AVOIDED;
    }

    /** Takes the nearest vertex that is not yet settled, of which there must be one, and follows its edges. Returns that vertex. */
    int settleNext(int version) {
        int vertex = heap.removeLeast();
        ListPool lists = direction.lists();
        relax(vertex, lists.cells, lists.start(vertex), WeightedAdjacency.WIDTH * lists.length(vertex));
        if (Header.isFlagged(lists.headers[vertex])) {
            changed.clear();
            direction.appendChangedWithWeights(vertex, version, changed);
            relax(vertex, changed.elements(), 0, changed.size());
        }
        return vertex;
    }

    /** Appends the way from a vertex that it has reached back to the root, without that vertex. */
    void appendWayBack(int vertex, IntArrayList path) {
        for (int here = vertex; parents[here] != here; here = parents[here]) {
            path.add(parents[here]);
        }
    }

    private void relax(int vertex, int[] cells, int start, int count) {
        long here = distances[vertex];
        for (int cell = start; cell < start + count; cell += WeightedAdjacency.WIDTH) {
            int next = cells[cell];
            long distance = here + cells[cell + 1];
            if (distance < bound && distance < distances[next]) {
                reach(next, vertex, distance);
            }
        }
        scanned += (long) EDGE_COST * count / WeightedAdjacency.WIDTH;
    }

    private void reach(int vertex, int parent, long distance) {
        if (distances[vertex] == UNREACHED) {
            marked.add(vertex);
            heap.insert(vertex, (double) distance);
        } else {
            heap.decrease(vertex, (double) distance);
        }
        distances[vertex] = distance;
        parents[vertex] = parent;
        scanned += HEAP_COST;
    }
}

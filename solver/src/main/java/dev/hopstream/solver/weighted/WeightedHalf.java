package dev.hopstream.solver.weighted;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexSet;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Header;
import dev.hopstream.solver.layout.ListPool;
import dev.hopstream.solver.layout.WeightedAdjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * One half of a {@link WeightedSearch}. It must follow an edge by the time that its radius reaches the edge's <em>midpoint</em>, which is the near end's distance plus half the weight, and need not before. So
 * of a long list it follows only the lightest edges at first, and queues the vertex again for the rest. Most searches end before that.
 */
final class WeightedHalf {
    static final long EXHAUSTED = Long.MAX_VALUE / 4;

    /** No distance is as long, and {@link #AVOIDED} is shorter than any. */
    private static final int UNREACHED = Integer.MAX_VALUE;

    private static final int AVOIDED = -1;

    /** Marks a queued vertex that is to go on with its heavier edges. */
    private static final int RESUMED = Integer.MIN_VALUE;

    private static final int LONGEST_FOLLOWED_AT_ONCE = 8;

    /** The lightest of this many edges shows what is light. */
    private static final int SAMPLES = 16;

    // In entries, which are what a breadth-first search spends on one neighbour.
    private static final int EDGE_COST = 2;
    private static final int QUEUE_COST = 12;

    /** It passes over any path that weighs this much or more. Meeting the other half lowers it to that path's weight. */
    long bound;

    /** Where it met the other half when it last lowered the bound. */
    int meeting;

    long scanned;

    private final Direction direction;
    private final VertexSet trap;
    private final int side;

    /** Both halves' distances, side by side for each vertex, since each look at one comes with a look at the other. */
    private final int[] distances;

    private final int[] parents;

    /** Each entry has a radius in its high half and a vertex in its low half. An entry is stale if the vertex has since come nearer. */
    private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue(1 << 10);

    private final IntArrayList marked = new IntArrayList();
    private final IntArrayList changed = new IntArrayList();
    private int part;
    private boolean avoidsTrap;
    private long otherRadius;

    /** Longer distances count as this, and the search then only finds out whether there is a path. */
    private long longest;

    WeightedHalf(Direction direction, Direction opposite, int[] distances) {
        this.direction = direction;
        this.distances = distances;
        trap = opposite.leading();
        side = direction.side();
        parents = new int[distances.length / 2];
    }

    static int[] newDistances(int vertices) {
        int[] distances = new int[Math.multiplyExact(2, vertices)];
        Arrays.fill(distances, UNREACHED);
        return distances;
    }

    /** It forgets the last search. The root must not be among the avoided vertices. {@link GiantComponent} says which vertices cannot lead to the goal. */
    void start(int root, int goal, long longestDistance, int[] avoided) {
        for (int i = 0; i < marked.size(); i++) {
            distances[2 * marked.getInt(i) + side] = UNREACHED;
        }
        marked.clear();
        queue.clear();
        for (int vertex : avoided) {
            distances[2 * vertex + side] = AVOIDED;
            marked.add(vertex);
        }
        part = direction.leading().contains(goal) ? Header.FRONT : Header.WHOLE;
        avoidsTrap = !trap.contains(goal);
        longest = longestDistance;
        scanned = 0;
        distances[2 * root + side] = 0;
        parents[root] = root;
        marked.add(root);
        queue.enqueue(IdPairs.of(0, root));
    }

    /** It has followed every edge whose midpoint is nearer than this. */
    long radius() {
        return queue.isEmpty() ? EXHAUSTED : IdPairs.from(queue.firstLong());
    }

    /** Takes the first of its queue, which must not be empty. */
    void advance(int version, long radiusOfOther) {
        otherRadius = radiusOfOther;
        long first = queue.dequeueLong();
        int radius = IdPairs.from(first);
        int vertex = IdPairs.to(first) & ~RESUMED;
        int here = distances[2 * vertex + side];
        scanned += QUEUE_COST;
        if (IdPairs.to(first) < 0) {
            int lightest = 2 * (radius - here);
            followLight(vertex, lightest, 3L * lightest + 1);
        } else if (radius == here && !(avoidsTrap && trap.contains(vertex))) {
            settle(vertex, version);
        }
    }

    /** Appends the way from a vertex that it has reached back to the root, without that vertex. */
    void appendWayBack(int vertex, IntArrayList path) {
        for (int here = vertex; parents[here] != here; here = parents[here]) {
            path.add(parents[here]);
        }
    }

    private void settle(int vertex, int version) {
        ListPool lists = direction.lists();
        long header = lists.headers[vertex];
        int start = Header.start(header);
        int length = lists.length(header, part);
        // Past the largest answer, the distance plus half a weight could overflow, so nothing is deferred.
        if (length <= LONGEST_FOLLOWED_AT_ONCE || distances[2 * vertex + side] > Weights.MOST) {
            followAll(vertex, lists.cells, start, start + WeightedAdjacency.WIDTH * length);
        } else {
            int light = Weights.MOST;
            for (int i = 0; i < Math.min(length, SAMPLES); i++) {
                light = Math.min(light, lists.cells[start + WeightedAdjacency.WIDTH * i + 1]);
            }
            followLight(vertex, 0, light | 1);
        }
        if (Header.isFlagged(header)) {
            changed.clear();
            direction.appendChangedWithWeights(vertex, version, changed);
            followAll(vertex, changed.elements(), 0, changed.size());
        }
    }

    private void followAll(int vertex, int[] cells, int start, int end) {
        long here = distances[2 * vertex + side];
        for (int cell = start; cell < end; cell += WeightedAdjacency.WIDTH) {
            follow(vertex, cells[cell], here + cells[cell + 1]);
        }
    }

    /** Follows the base's edges in this range of weights, and queues the vertex again if any is heavier. The range ends at an odd weight, so that the next begins past it even after halving. */
    private void followLight(int vertex, int least, long most) {
        ListPool lists = direction.lists();
        int[] cells = lists.cells;
        int length = lists.length(lists.headers[vertex], part);
        int here = distances[2 * vertex + side];
        int limit = (int) Math.min(most, Weights.MOST);
        int next = Integer.MAX_VALUE;
        for (int cell = lists.start(vertex), end = cell + WeightedAdjacency.WIDTH * length;
                cell < end;
                cell += WeightedAdjacency.WIDTH) {
            int weight = cells[cell + 1];
            if (weight > limit) {
                next = Math.min(next, weight);
            } else if (weight >= least) {
                follow(vertex, cells[cell], (long) here + weight);
            }
        }
        scanned += length / 2;
        if (next != Integer.MAX_VALUE) {
            enqueue(here + next / 2, vertex | RESUMED);
        }
    }

    private void follow(int from, int to, long total) {
        int cell = 2 * to + side;
        int distance = (int) Math.min(total, longest);
        scanned += EDGE_COST;
        if (total < bound && distance < distances[cell]) {
            if (distances[cell] == UNREACHED) {
                marked.add(to);
            }
            distances[cell] = distance;
            parents[to] = from;
            int rest = distances[cell ^ 1];
            if (rest != UNREACHED && total + rest < bound) {
                bound = total + rest;
                meeting = to;
            }
            enqueue(distance, to);
        }
    }

    /** Skips an entry whose radius, added to the other half's, reaches the bound. */
    private void enqueue(int radius, int vertex) {
        if (radius + otherRadius < bound) {
            queue.enqueue(IdPairs.of(radius, vertex));
            scanned += QUEUE_COST / 2;
        }
    }
}

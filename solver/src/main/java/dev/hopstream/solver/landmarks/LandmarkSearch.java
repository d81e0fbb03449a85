package dev.hopstream.solver.landmarks;

import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.InlineAdjacency;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The bidirectional search steered by {@link Landmarks}: A* from both ends, for graphs with long distances.
 *
 * <p>A vertex's <em>slope</em> is its bound to the target less its bound to the source. The forward half takes vertices
 * in order of {@code 2 * hops + slope}, and the backward half in order of {@code 2 * hops - slope}. A slope changes by
 * at most two across an edge, so these keys never fall along a path and each half is Dijkstra's algorithm. A vertex's
 * two keys add up to twice the length of the path through it, which tells when no shorter path can remain.
 */
final class LandmarkSearch implements PointSearch {
    /** The landmarks used for one query: those that bound its distance best. */
    private static final int ACTIVE = 4;

    /** How many vertices are settled together. */
    private static final int GROUP = 32;

    /** A key grows by at most four along an edge, so a ring of this many stacks is a priority queue. */
    private static final int BUCKETS = 8;

    /** Steering makes an entry cost this many of the plain search's. */
    private static final int ENTRY_COST = 3;

    private static final int SETUP_COST = 256;
    private static final int UNREACHED = Integer.MAX_VALUE / 4;

    private final Landmarks landmarks;
    private final Deadline deadline;
    private final Half forward;
    private final Half backward;

    /** Hops from the source at {@code 2 * v}, and to the target at {@code 2 * v + 1}. */
    private final int[] hops;

    private final IntArrayList reached = new IntArrayList();
    private final IntArrayList neighbours = new IntArrayList();
    private final int[] active = new int[ACTIVE];
    private final int[] sourceLabels = new int[ACTIVE];
    private final int[] targetLabels = new int[ACTIVE];
    private final int[] group = new int[2 * GROUP];
    private int best;
    private int meeting;
    private long scanned;

    /** Only written: it keeps alive the loads that fetch lists ahead of their use. */
    int prefetched;

    LandmarkSearch(Layout layout, Landmarks landmarks, Deadline deadline) {
        this.deadline = deadline;
        this.landmarks = landmarks;
        forward = new Half(layout.out(), 1);
        backward = new Half(layout.in(), -1);
        hops = new int[2 * layout.vertexCapacity()];
        Arrays.fill(hops, UNREACHED);
    }

    @Override
    public int distance(int source, int target, int version) {
        for (int i = 0; i < reached.size(); i++) {
            hops[reached.getInt(i)] = UNREACHED;
        }
        reached.clear();
        chooseLandmarks(source, target);
        best = UNREACHED;
        scanned = 0;
        forward.start(source);
        backward.start(target);
        while (forward.findLeastKey() && backward.findLeastKey() && forward.key + backward.key < 2 * best - 1) {
            long before = scanned;
            (forward.waiting <= backward.waiting ? forward : backward).settleSome(version);
            if (deadline.isPassedAfter(ENTRY_COST * (scanned - before))) {
                return TIMED_OUT;
            }
        }
        return best == UNREACHED ? UNREACHABLE : best;
    }

    @Override
    public void appendPath(int version, IntArrayList path) {
        int start = path.size();
        appendWayBack(backward.direction, version, path);
        IntArrays.reverse(path.elements(), start, path.size());
        path.add(meeting);
        appendWayBack(forward.direction, version, path);
    }

    @Override
    public long scanned() {
        return SETUP_COST + ENTRY_COST * scanned;
    }

    /** Goes from the meeting, without it, to the root of the half that grew against this direction. */
    private void appendWayBack(Direction direction, int version, IntArrayList path) {
        int side = 1 - direction.side();
        int here = meeting;
        for (int left = hops[2 * meeting + side]; left > 0; left--) {
            direction.neighbours(here, version, neighbours);
            int place = 0;
            while (hops[2 * neighbours.getInt(place) + side] != left - 1) {
                place++;
            }
            here = neighbours.getInt(place);
            path.add(here);
        }
    }

    private void chooseLandmarks(int source, int target) {
        int taken = 0;
        for (int i = 0; i < ACTIVE; i++) {
            int widestGap = -1;
            for (int landmark = 0; landmark < Landmarks.COUNT; landmark++) {
                int gap = Math.abs(landmarks.label(source, landmark) - landmarks.label(target, landmark));
                if (gap > widestGap && (taken & (1 << landmark)) == 0) {
                    widestGap = gap;
                    active[i] = landmark;
                }
            }
            taken |= 1 << active[i];
            sourceLabels[i] = landmarks.label(source, active[i]);
            targetLabels[i] = landmarks.label(target, active[i]);
        }
    }

    private int slope(int vertex) {
        int toSource = 0;
        int toTarget = 0;
        for (int i = 0; i < ACTIVE; i++) {
            int label = landmarks.label(vertex, active[i]);
            toSource = Math.max(toSource, Math.abs(label - sourceLabels[i]));
            toTarget = Math.max(toTarget, Math.abs(label - targetLabels[i]));
        }
        return toTarget - toSource;
    }

    private final class Half {
        private final Direction direction;
        private final int[] inline;
        private final int slopeSign;

        /** Pairs of a vertex and its hops. Taking the newest first runs straight along a path among equal keys. */
        private final IntArrayList[] buckets = new IntArrayList[BUCKETS];

        private int key;
        private int waiting;

        Half(Direction direction, int slopeSign) {
            this.direction = direction;
            inline = direction.base().inlineCells();
            this.slopeSign = slopeSign;
            Arrays.setAll(buckets, unused -> new IntArrayList());
        }

        void start(int root) {
            for (IntArrayList bucket : buckets) {
                bucket.clear();
            }
            waiting = 0;
            key = slopeSign * slope(root);
            reach(root, 0);
        }

        boolean findLeastKey() {
            while (waiting > 0 && bucket(key).isEmpty()) {
                key++;
            }
            return waiting > 0;
        }

        /** Settles several vertices of the least key together, so that their cache misses overlap. */
        void settleSome(int version) {
            IntArrayList bucket = bucket(key);
            // A young search takes few: where the bounds are exact, one at a time runs straight to the target.
            int count = (int) Math.min(Math.min(GROUP, 1 + scanned / 256), bucket.size() / 2);
            bucket.getElements(bucket.size() - 2 * count, group, 0, 2 * count);
            bucket.size(bucket.size() - 2 * count);
            waiting -= count;
            int touched = 0;
            for (int i = 0; i < 2 * count; i += 2) {
                touched += inline.length > 0 ? inline[InlineAdjacency.WIDTH * group[i]] : direction.touch(group[i]);
            }
            prefetched = touched;
            for (int i = 0; i < 2 * count; i += 2) {
                settle(group[i], group[i + 1], version);
            }
        }

        private void settle(int vertex, int distance, int version) {
            if (hops[2 * vertex + direction.side()] < distance) {
                return;
            }
            int start = InlineAdjacency.WIDTH * vertex;
            if (inline.length > 0 && inline[start] != InlineAdjacency.ELSEWHERE) {
                relax(inline, start, start + InlineAdjacency.WIDTH, distance + 1);
            } else {
                direction.neighbours(vertex, version, neighbours);
                relax(neighbours.elements(), 0, neighbours.size(), distance + 1);
            }
        }

        private void relax(int[] vertices, int from, int to, int distance) {
            scanned += to - from;
            for (int i = from; i < to; i++) {
                if (distance < hops[2 * vertices[i] + direction.side()]) {
                    reach(vertices[i], distance);
                }
            }
        }

        private void reach(int vertex, int distance) {
            int own = 2 * vertex + direction.side();
            hops[own] = distance;
            reached.add(own);
            if (distance + hops[own ^ 1] < best) {
                best = distance + hops[own ^ 1];
                meeting = vertex;
            }
            IntArrayList bucket = bucket(2 * distance + slopeSign * slope(vertex));
            bucket.add(vertex);
            bucket.add(distance);
            waiting++;
        }

        private IntArrayList bucket(int key) {
            return buckets[key & (BUCKETS - 1)];
        }
    }
}

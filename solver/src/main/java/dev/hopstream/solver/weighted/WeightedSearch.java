package dev.hopstream.solver.weighted;

import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PlainSearch;
import dev.hopstream.solver.search.Queries;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Dijkstra's search from both ends, always growing the half that has done less work. A path that neither half has seen whole
 * weighs at least their two radii together, so it stops once those reach the lightest path found.
 */
public final class WeightedSearch implements PlainSearch {
    private final WeightedFrontier forward;
    private final WeightedFrontier backward;
    private final Deadline deadline;
    private int meeting;

    public WeightedSearch(Layout layout, Deadline deadline) {
        this.deadline = deadline;
        forward = new WeightedFrontier(layout.out());
        backward = new WeightedFrontier(layout.in());
    }

    /** The least total weight that a limit rules out. */
    static long boundFor(int maxLength) {
        return maxLength == ANY_LENGTH ? WeightedFrontier.UNREACHED : maxLength + 1L;
    }

    @Override
    public int distance(int source, int target, int version) {
        return distance(source, target, version, ANY_LENGTH, Long.MAX_VALUE);
    }

    @Override
    public void answer(Queries queries) {
        for (int place = 0; place < queries.openCount; place++) {
            int i = queries.open[place];
            if (deadline.beginQuery()) {
                queries.distances[i] = distance(
                        queries.sources[i],
                        queries.targets[i],
                        queries.versions[i],
                        queries.maxHops[i],
                        Long.MAX_VALUE);
                queries.costs[i] = scanned();
            } else {
                queries.distances[i] = TIMED_OUT;
            }
        }
    }

    @Override
    public int distance(int source, int target, int version, int maxLength, long limit) {
        return search(source, target, version, maxLength, limit, IntArrays.EMPTY_ARRAY);
    }

    /** As if these vertices, which are neither end, had no edges. */
    public int distanceAvoiding(int source, int target, int version, int maxLength, int[] avoided) {
        return search(source, target, version, maxLength, Long.MAX_VALUE, avoided);
    }

    /** It repeats no vertex. One that was on both halves' ways would have been their meeting first, at no greater weight. */
    @Override
    public void appendPath(int version, IntArrayList path) {
        int start = path.size();
        forward.appendWayBack(meeting, path);
        IntArrays.reverse(path.elements(), start, path.size());
        path.add(meeting);
        backward.appendWayBack(meeting, path);
    }

    @Override
    public int edgesOnPath(int distance) {
        IntArrayList path = new IntArrayList();
        appendPath(0, path);
        return path.size() - 1;
    }

    @Override
    public long scanned() {
        return forward.scanned + backward.scanned;
    }

    private int search(int source, int target, int version, int maxLength, long limit, int[] avoided) {
        long lightest = boundFor(maxLength);
        forward.start(source, lightest, avoided);
        backward.start(target, lightest, avoided);
        while (forward.radius() + backward.radius() < lightest) {
            long before = scanned();
            if (before > limit) {
                return GAVE_UP;
            }
            WeightedFrontier half = forward.scanned <= backward.scanned ? forward : backward;
            half.bound = lightest;
            half.settleNext(version, half == forward ? backward : forward);
            if (half.bound < lightest) {
                lightest = half.bound;
                meeting = half.meeting;
            }
            if (deadline.isPassedAfter(scanned() - before)) {
                return TIMED_OUT;
            }
        }
        return lightest == boundFor(maxLength) ? UNREACHABLE : Weights.answerFor(lightest);
    }
}

package dev.hopstream.solver.weighted;

import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PlainSearch;
import dev.hopstream.solver.search.Queries;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** Dijkstra's search from both ends, always growing the half that has done less work. Once their two radii together reach the lightest path found, each edge
 * of any lighter path would have had its midpoint within one of them. The halves would then have met on that path, so it stops. */
public final class WeightedSearch implements PlainSearch {
    private final WeightedHalf forward;
    private final WeightedHalf backward;
    private final Deadline deadline;
    private int meeting;

    public WeightedSearch(Layout layout, Deadline deadline) {
        this.deadline = deadline;
        int[] distances = WeightedHalf.newDistances(layout.vertexCapacity());
        forward = new WeightedHalf(layout.out(), layout.in(), distances);
        backward = new WeightedHalf(layout.in(), layout.out(), distances);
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
        long lightest = maxLength == ANY_LENGTH ? WeightedHalf.EXHAUSTED : maxLength + 1L;
        long longest = maxLength == ANY_LENGTH ? Weights.MOST + 1L : maxLength;
        boolean isFound = false;
        forward.start(source, target, longest, avoided);
        backward.start(target, source, longest, avoided);
        while (forward.radius() + backward.radius() < lightest) {
            long before = scanned();
            if (before > limit) {
                return GAVE_UP;
            }
            WeightedHalf half = forward.scanned <= backward.scanned ? forward : backward;
            half.bound = lightest;
            half.advance(version, (half == forward ? backward : forward).radius());
            if (half.bound < lightest) {
                // Once any path is known, only one that is not too far can change the answer.
                lightest = Math.min(half.bound, Weights.MOST + 1L);
                isFound = true;
                meeting = half.meeting;
            }
            if (deadline.isPassedAfter(scanned() - before)) {
                return TIMED_OUT;
            }
        }
        return isFound ? Weights.answerFor(lightest) : UNREACHABLE;
    }
}

package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Climbs the hierarchy's tree from both ends. A shortest path peaks at one of their common ancestors. */
final class HierarchySearch implements PointSearch {
    private static final int ARCS_PER_ENTRY = 3;
    private static final int RANK_COST = 6;

    private final Ranks ranks;
    private final Arcs arcs;
    private final MetricHistory history;
    private final Climb forward;
    private final Climb backward;
    private final Unpacking unpacking;

    private @Nullable SharedClimb shared;
    private Queries.CommonEnd commonEnd = Queries.CommonEnd.NONE;
    private boolean hasClimbedFromCommonEnd;

    /** The last search's path peaks here. */
    private int peak;

    private @Nullable MetricCopy copy;
    private long epoch;
    private long scanned;

    HierarchySearch(Layout layout, Ranks ranks, MetricHistory history, Splits splits) {
        this.ranks = ranks;
        this.history = history;
        arcs = ranks.arcs;
        forward = new Climb(arcs, Metric.UP);
        backward = new Climb(arcs, Metric.DOWN);
        unpacking = new Unpacking(layout, ranks, splits);
    }

    @Override
    public void beginGroup(Queries.CommonEnd end) {
        commonEnd = end;
        hasClimbedFromCommonEnd = false;
    }

    @Override
    public int distance(int source, int target, int version) {
        scanned = 0;
        long writes = history.writesAt(version);
        if (writes == MetricHistory.UNAFFORDABLE) {
            return GAVE_UP;
        }
        if (copy == null || epoch != history.copies.epoch()) {
            epoch = history.copies.epoch();
            copy = history.borrow(copy);
        }
        copy.moveTo(writes);

        int from = ranks.at(source, version);
        int to = ranks.at(target, version);
        if (from == Ranks.NONE || to == Ranks.NONE) {
            return UNREACHABLE;
        }
        int distance =
                commonEnd == Queries.CommonEnd.NONE ? meet(from, to, copy.lengths) : inRun(from, to, copy.lengths);
        if (distance < Metric.FAR) {
            return distance;
        }
        // A path that is too heavy looks like none. But no sum can have been too heavy unless one of its parts was
        // long.
        boolean hasGoneFar = commonEnd == Queries.CommonEnd.NONE
                ? forward.hasGoneFar() || backward.hasGoneFar()
                : Objects.requireNonNull(shared).hasGoneFar;
        return hasGoneFar || history.hasHadLongArc(writes) ? GAVE_UP : UNREACHABLE;
    }

    @Override
    public void appendPath(int version, IntArrayList path) {
        int[] lengths = Objects.requireNonNull(copy).lengths;
        IntArrayList up = forward.wayDownFrom(peak, lengths);
        unpacking.begin(up.getInt(up.size() - 2), version, path);
        for (int i = up.size() - 2; i > 0; i -= 2) {
            unpacking.append(up.getInt(i), up.getInt(i - 2), up.getInt(i - 1) - up.getInt(i + 1), lengths, path);
        }
        IntArrayList down = backward.wayDownFrom(peak, lengths);
        for (int i = 2; i < down.size(); i += 2) {
            unpacking.append(
                    down.getInt(i - 2), down.getInt(i), down.getInt(i - 1) - down.getInt(i + 1), lengths, path);
        }
        unpacking.end(down.getInt(down.size() - 2), path);
    }

    @Override
    public long scanned() {
        return scanned;
    }

    private int meet(int source, int target, int[] lengths) {
        forward.start(source, lengths);
        backward.start(target, lengths);
        int common = 0;
        while (common < Math.min(forward.size, backward.size)
                && forward.ranks[forward.size - 1 - common] == backward.ranks[backward.size - 1 - common]) {
            common++;
        }
        forward.leaveAllBut(common, Metric.FAR, lengths);
        backward.leaveAllBut(common, Metric.FAR, lengths);
        if (common > 0) {
            climbFrom(forward.ranks[forward.size - common], lengths);
        }
        count(forward.followed + backward.followed, forward.size + backward.size);

        int best = Metric.FAR;
        for (int i = common; i > 0; i--) {
            int through = forward.distances[forward.size - i] + backward.distances[backward.size - i];
            peak = through < best ? forward.ranks[forward.size - i] : peak;
            best = Math.min(best, through);
        }
        return best;
    }

    /** Each half of any path reaches the lowest common ancestor or one of its higher neighbours. So the nearest of those bounds what that half adds. */
    private void climbFrom(int lowestCommon, int[] lengths) {
        int leastForward = forward.totals[arcs.slots.of(lowestCommon)];
        int leastBackward = backward.totals[arcs.slots.of(lowestCommon)];
        int best = Math.min(Metric.FAR, leastForward + leastBackward);
        for (int place = arcs.up.start(lowestCommon), end = arcs.up.end(lowestCommon); place < end; place++) {
            int slot = arcs.slots.ofHigher[place];
            leastForward = Math.min(leastForward, forward.totals[slot]);
            leastBackward = Math.min(leastBackward, backward.totals[slot]);
            best = Math.min(best, forward.totals[slot] + backward.totals[slot]);
        }
        forward.leaveAllBut(0, best - leastBackward, lengths);
        backward.leaveAllBut(0, best - leastForward, lengths);
    }

    private int inRun(int source, int target, int[] lengths) {
        shared = shared != null ? shared : new SharedClimb(arcs, ranks.count());
        boolean sharesSource = commonEnd == Queries.CommonEnd.SOURCE;
        if (!hasClimbedFromCommonEnd) {
            hasClimbedFromCommonEnd = true;
            shared.start(
                    sharesSource ? source : target,
                    sharesSource ? forward : backward,
                    sharesSource ? Metric.UP : Metric.DOWN,
                    lengths);
            count(shared.followed, shared.visited);
        }
        int distance = shared.distance(sharesSource ? target : source, lengths);
        count(shared.followed, shared.visited);
        return distance;
    }

    private void count(long arcsFollowed, long ranksVisited) {
        scanned += arcsFollowed / ARCS_PER_ENTRY + RANK_COST * ranksVisited;
    }
}

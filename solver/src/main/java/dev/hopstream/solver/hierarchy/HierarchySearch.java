package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks up the hierarchy's tree from both ends, with no queue. A shortest path peaks at one of their common ancestors. */
final class HierarchySearch implements PointSearch {
    private static final int ARCS_PER_ENTRY = 2;
    private static final int RANK_COST = 8;

    private final Hierarchy hierarchy;
    private final Ranks ranks;
    private final Arcs arcs;
    private final MetricHistory history;

    /** By rank: the distance from the source, and then that to the target. Between searches every cell is {@link Metric#FAR}. */
    private final int[][] totals;

    /** By sense, the ranks that the last search left and their distances, in pairs. Its path peaks at {@code peak}. */
    private final IntArrayList[] climbed = {new IntArrayList(), new IntArrayList()};

    private final Unpacking unpacking;

    /** With weights, the metric cannot tell a path that is too heavy from none. */
    private final int noneFound;

    private int peak;

    private @Nullable MetricCopy copy;
    private long epoch;
    private long scanned;

    HierarchySearch(Hierarchy hierarchy, Layout layout, Ranks ranks, MetricHistory history, Splits splits) {
        this.hierarchy = hierarchy;
        this.ranks = ranks;
        this.history = history;
        arcs = ranks.arcs;
        unpacking = new Unpacking(layout, ranks, splits);
        noneFound = layout.isWeighted() ? GAVE_UP : UNREACHABLE;
        totals = new int[2][ranks.count()];
        Arrays.fill(totals[Metric.UP], Metric.FAR);
        Arrays.fill(totals[Metric.DOWN], Metric.FAR);
    }

    @Override
    public int distance(int source, int target, int version) {
        scanned = 0;
        long writes = history.writesAt(version);
        if (writes == MetricHistory.UNAFFORDABLE) {
            return GAVE_UP;
        }
        if (copy == null || epoch != hierarchy.epoch()) {
            epoch = hierarchy.epoch();
            copy = hierarchy.borrow(copy);
        }
        copy.moveTo(writes);

        int from = ranks.at(source, version);
        int to = ranks.at(target, version);
        return from == Ranks.NONE || to == Ranks.NONE ? UNREACHABLE : climb(from, to, copy.lengths);
    }

    @Override
    public void appendPath(int version, IntArrayList path) {
        int[] lengths = Objects.requireNonNull(copy).lengths;
        IntArrayList up = wayDown(Metric.UP, lengths);
        unpacking.begin(up.getInt(up.size() - 2), version, path);
        for (int i = up.size() - 2; i > 0; i -= 2) {
            unpacking.append(up.getInt(i), up.getInt(i - 2), up.getInt(i - 1) - up.getInt(i + 1), lengths, path);
        }
        IntArrayList down = wayDown(Metric.DOWN, lengths);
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

    /** The ranks of the path from its peak down to that sense's end, each followed by its distance from that end. */
    private IntArrayList wayDown(int sense, int[] lengths) {
        IntArrayList way = new IntArrayList();
        for (int i = climbed[sense].size() - 2; i >= 0; i -= 2) {
            int rank = climbed[sense].getInt(i);
            int here = climbed[sense].getInt(i + 1);
            if (way.isEmpty()
                    ? rank == peak
                    : here <= way.topInt() && leadsOn(rank, way.peekInt(1), way.topInt() - here, sense, lengths)) {
                way.add(rank);
                way.add(here);
            }
        }
        return way;
    }

    private boolean leadsOn(int low, int high, int length, int sense, int[] lengths) {
        int arc = arcs.up.arc(low, high);
        return arc >= 0 && lengths[2 * arc + sense] == length;
    }

    private int climb(int source, int target, int[] lengths) {
        climbed[Metric.UP].clear();
        climbed[Metric.DOWN].clear();
        totals[Metric.UP][source] = 0;
        totals[Metric.DOWN][target] = 0;
        int best = Metric.FAR;
        int forward = source;
        int backward = target;
        for (int rank = Math.min(forward, backward); rank != Arcs.NO_PARENT; rank = Math.min(forward, backward)) {
            int through = totals[Metric.UP][rank] + totals[Metric.DOWN][rank];
            peak = through < best ? rank : peak;
            best = Math.min(best, through);
            if (rank == forward) {
                forward = leave(rank, Metric.UP, best, lengths);
            }
            if (rank == backward) {
                backward = leave(rank, Metric.DOWN, best, lengths);
            }
        }
        return best == Metric.FAR ? noneFound : best;
    }

    /** Passes the rank's distance on to its higher neighbours, unless they cannot beat the best. Returns its parent. */
    private int leave(int rank, int sense, int best, int[] lengths) {
        int[] totals = this.totals[sense];
        int here = totals[rank];
        totals[rank] = Metric.FAR;
        climbed[sense].add(rank);
        climbed[sense].add(here);
        if (here < best) {
            int[] higher = arcs.up.ranks;
            int[] numbers = arcs.up.arcs;
            int end = arcs.up.end(rank);
            for (int i = arcs.up.start(rank); i < end; i++) {
                totals[higher[i]] = Math.min(totals[higher[i]], here + lengths[2 * numbers[i] + sense]);
            }
            scanned += (end - arcs.up.start(rank)) / ARCS_PER_ENTRY;
        }
        scanned += RANK_COST;
        return arcs.parent(rank);
    }
}

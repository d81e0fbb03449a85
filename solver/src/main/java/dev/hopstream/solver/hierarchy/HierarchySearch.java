package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.search.PointSearch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Walks up the hierarchy's tree from both ends, with no queue. A shortest path peaks at one of their common ancestors. */
final class HierarchySearch implements PointSearch {
    private final Hierarchy hierarchy;
    private final Arcs arcs;
    private final PointSearch plain;

    /** By rank: hops from the source, and then hops to the target. All are far between searches. */
    private final int[][] hops;

    private @Nullable Metric metric;
    private long epoch;
    private long scanned;

    HierarchySearch(Hierarchy hierarchy, Arcs arcs, PointSearch plain) {
        this.hierarchy = hierarchy;
        this.arcs = arcs;
        this.plain = plain;
        hops = new int[2][arcs.ranks.length];
        Arrays.fill(hops[Metric.UP], Metric.FAR);
        Arrays.fill(hops[Metric.DOWN], Metric.FAR);
    }

    @Override
    public int distance(int source, int target, int version) {
        if (epoch != hierarchy.epoch()) {
            epoch = hierarchy.epoch();
            metric = hierarchy.borrow(metric);
        }
        if (metric == null) {
            int distance = plain.distance(source, target, version);
            scanned = plain.scanned();
            return distance;
        }
        hierarchy.bringTo(metric, version);
        metric.queries++;
        scanned = 0;
        return climb(arcs.ranks[source], arcs.ranks[target], metric.lengths);
    }

    @Override
    public long scanned() {
        return scanned;
    }

    private int climb(int source, int target, int[] lengths) {
        hops[Metric.UP][source] = 0;
        hops[Metric.DOWN][target] = 0;
        int best = Metric.FAR;
        int forward = source;
        int backward = target;
        for (int rank = Math.min(forward, backward); rank != Arcs.NO_PARENT; rank = Math.min(forward, backward)) {
            best = Math.min(best, hops[Metric.UP][rank] + hops[Metric.DOWN][rank]);
            if (rank == forward) {
                forward = leave(rank, Metric.UP, best, lengths);
            }
            if (rank == backward) {
                backward = leave(rank, Metric.DOWN, best, lengths);
            }
        }
        return best == Metric.FAR ? UNREACHABLE : best;
    }

    /** Passes the rank's hops on to its higher neighbours, unless they cannot beat the best. Returns its parent. */
    private int leave(int rank, int sense, int best, int[] lengths) {
        int[] hops = this.hops[sense];
        int here = hops[rank];
        hops[rank] = Metric.FAR;
        if (here < best) {
            int[] higher = arcs.up.ranks;
            int[] numbers = arcs.up.arcs;
            int end = arcs.up.end(rank);
            for (int i = arcs.up.start(rank); i < end; i++) {
                hops[higher[i]] = Math.min(hops[higher[i]], here + lengths[2 * numbers[i] + sense]);
            }
            scanned += end - arcs.up.start(rank);
        }
        return arcs.parent(rank);
    }
}

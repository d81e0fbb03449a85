package dev.hopstream.solver.fan;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;

/**
 * A bidirectional search that keeps the half at one end, its <em>root</em>, from one query to the next.
 *
 * <p><b>Invariant.</b> The kept half's levels are exact at its version, and its last may be partly grown. It is never pruned
 * for the sake of one query. The passing half grows by whole levels and has no vertex in a whole level of the kept one, so every
 * path is longer than their two depths together. A meeting with a whole level is therefore shortest. One with the partly
 * grown level is a hop longer, and counts only once the level that made it is whole.
 *
 * <p>The kept half serves another version if no edge that changed in between leaves a vertex that it holds.
 */
public final class FanSearch {

    // The halves' slots in the marks. The passing half serves one query.
    static final int KEPT = 0;
    static final int PASSING = 1;

    private final Layout layout;
    private final Half kept;
    private final Half passing;
    private final Deadline deadline;
    private int root = VertexIds.NO_VERTEX;
    private int version;

    /** The depth at which the kept half was last found not to be trapped in the giant component, or -1 once it is. */
    private int freeAtDepth;

    public FanSearch(Layout layout, Deadline deadline) {
        this.deadline = deadline;
        this.layout = layout;
        long[] marks = new long[2 * layout.out().onward().words().length];
        kept = new Half(layout, marks, KEPT, deadline);
        passing = new Half(layout, marks, PASSING, deadline);
    }

    /** Answers the open queries of a run. Unless the run has other groups, it starts afresh, so that the costs depend on this group alone. */
    public void answer(Queries run) {
        root = run.restOfRun == 0 ? VertexIds.NO_VERTEX : root;
        boolean fromRoot = run.commonEnd == Queries.CommonEnd.SOURCE;
        for (int place = 0; place < run.openCount; place++) {
            int i = run.open[place];
            int toCome = run.openCount - 1 - place + run.restOfRun;
            run.distances[i] =
                    distance(run.sources[i], run.targets[i], run.versions[i], fromRoot, toCome, run.maxHops[i]);
            run.costs[i] = kept.scanned + passing.scanned;
        }
    }

    /**
     * The ends must differ. It finds only paths of at most {@code maxHops} edges.
     *
     * @param fromRoot whether it is the source that is shared, or else the target
     * @param toCome about how many more queries will share it
     */
    int distance(int source, int target, int version, boolean fromRoot, int toCome, int maxHops) {
        kept.beginQuery();
        passing.beginQuery();
        if (!deadline.beginQuery()) {
            return PointSearch.TIMED_OUT;
        }

        keep(fromRoot ? layout.out() : layout.in(), fromRoot ? source : target, version);
        int end = fromRoot ? target : source;
        if (kept.contains(end)) {
            int level = kept.levelOf(end >>> 6, 1L << end);
            return level <= maxHops ? level : PointSearch.UNREACHABLE;
        }
        passing.start(fromRoot ? layout.in() : layout.out(), end);
        int distance = meet(Math.sqrt(1 + toCome), maxHops);
        passing.clear();
        return distance;
    }

    /** The newest version becomes version 0. */
    public void endEpoch(boolean hasChanged) {
        root = hasChanged ? VertexIds.NO_VERTEX : root;
        version = 0;
    }

    /**
     * The kept half may grow while it costs at most {@code weight} times the passing one, since later queries use it too. The
     * weight is the square root of the queries still to come. Weighing by their full count grew that half too far.
     */
    private int meet(double weight, int maxHops) {
        while (!kept.isExhausted() && !passing.isExhausted() && kept.depth + passing.depth < maxHops) {
            if (isTrapped()) {
                passing.confine();
            }
            int shortest = kept.depth + passing.depth + 1;
            Half cheaper = kept.cost() <= weight * passing.cost() ? kept : passing;
            if (!cheaper.grow(cheaper == kept ? passing : kept, version)) {
                return deadline.hasPassed() ? PointSearch.TIMED_OUT : shortest;
            }
            if (cheaper.met) {
                return shortest < maxHops ? shortest + 1 : PointSearch.UNREACHABLE;
            }
        }
        return PointSearch.UNREACHABLE;
    }

    @SuppressWarnings("ReferenceEquality") // A layout has one of each direction.
    private void keep(Direction along, int vertex, int wanted) {
        if (root != vertex || kept.direction != along || changesBetween(version, wanted)) {
            kept.clear();
            kept.start(along, vertex);
            root = vertex;
            freeAtDepth = Integer.MAX_VALUE;
        }
        version = wanted;
    }

    private boolean changesBetween(int one, int another) {
        Delta delta = kept.direction.delta();
        for (int at = Math.min(one, another) + 1; at <= Math.max(one, another); at++) {
            int life = delta.changedAt(at);
            if (life != Delta.NONE && kept.contains(delta.end(life, kept.direction.side()))) {
                return true;
            }
        }
        return false;
    }

    private boolean isTrapped() {
        if (freeAtDepth >= 0 && freeAtDepth != kept.depth) {
            freeAtDepth = kept.isWithin(passing.direction.leading()) ? -1 : kept.depth;
        }
        return freeAtDepth < 0;
    }
}

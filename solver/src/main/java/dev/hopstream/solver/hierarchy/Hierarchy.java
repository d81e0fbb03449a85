package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Optional;

/**
 * A customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016) that stays exact at every version.
 *
 * <p>The writer extends the {@link Arcs} where an edge needs it, and otherwise only logs each change. The {@link MetricHistory}
 * goes through that log only in an epoch that has a query, and each searching thread borrows a {@link MetricCopy} for the epoch.
 * It takes about 270 bytes a vertex, 50 more for each thread that uses it, and 50 more for weights.
 */
public final class Hierarchy implements DistanceIndex {
    /** A change costs about this many entries times the square root of the number of vertices. */
    private static final int CHANGE_COST = 16;

    private static final int REMEMBERED_SPLITS = 1 << 15;
    private static final int LOG_COST = 12;
    private static final int MOST_ARCS_TO_MOVE = 8;

    private final Layout layout;
    private final Ranks ranks;
    private final Arcs arcs;
    private final Budget budget;
    private final ChangeLog log = new ChangeLog();

    private final MetricHistory history;
    private final Splits splits = new Splits(REMEMBERED_SPLITS);

    private final int[] scratch = new int[Delta.EPOCH];
    private final IntArrayList neighbours = new IntArrayList();
    private final LongArrayList edges = new LongArrayList();
    private final IntSet ends = new IntArraySet();

    private Hierarchy(Ranks ranks, Layout layout, Budget budget, Cores cores) {
        this.layout = layout;
        this.ranks = ranks;
        this.budget = budget;
        arcs = ranks.arcs;
        history = new MetricHistory(ranks, layout, log, budget, cores);
    }

    public static long usualCostPerChange(Layout layout) {
        return (long) (CHANGE_COST * Math.sqrt(layout.ids().size()));
    }

    /** Empty if the graph is not like a map. */
    public static Optional<DistanceIndex> of(Layout layout, Budget budget, Cores cores) {
        return Elimination.of(layout).map(ranks -> new Hierarchy(ranks, layout, budget, cores));
    }

    @Override
    public int touch(int[] sources, int[] targets, int count) {
        for (int i = 0; i < count; i++) {
            scratch[i] = Math.max(0, Math.min(ranks.of(sources[i]), ranks.of(targets[i])));
        }
        for (int i = 0; i < count; i++) {
            scratch[i] = arcs.up.start(scratch[i]);
        }
        int touched = 0;
        for (int i = 0; i < count; i++) {
            touched += arcs.up.ranks[scratch[i]];
        }
        return touched;
    }

    @Override
    public boolean edgeAdded(int source, int target, int version) {
        return edgeWeighed(source, target, 1, version);
    }

    @Override
    public boolean edgeWeighed(int source, int target, int weight, int version) {
        if (source == target) {
            return true;
        }
        int from = ranks.of(source);
        int to = ranks.of(target);
        if (from != Ranks.NONE && to != Ranks.NONE && arcs.areJoined(from, to)) {
            log.add(IdPairs.of(from, to), weight, version);
            return budget.charge(LOG_COST);
        }
        return makeWayFor(source, target, version) && link(source, target, weight, version);
    }

    @Override
    public boolean edgeDeleted(int source, int target, int version) {
        if (source != target) {
            log.add(IdPairs.of(ranks.of(source), ranks.of(target)), Metric.FAR, version);
        }
        return budget.charge(LOG_COST);
    }

    /** Returns false once the changes that no search has yet needed outnumber the graph's edges. */
    @Override
    public boolean endEpoch() {
        if (history.isRepaired()) {
            ranks.freeBefore(history.taken());
        }
        ranks.endEpoch();
        log.endEpoch(history.taken());
        history.endEpoch();
        splits.endEpoch();

        return history.pendingChanges() <= layout.initialEdges() + 8L * Delta.EPOCH;
    }

    @Override
    public void forgetEarlierVersions() {
        log.forgetVersions();
        history.forgetSteps();
    }

    @Override
    public void catchUp() {
        history.moveTo(log.end());
    }

    @Override
    public long pendingChanges() {
        return history.pendingChanges();
    }

    @Override
    public double costPerChange() {
        return history.costPerChange();
    }

    @Override
    public long afreshCost() {
        return history.isRepaired() ? history.afreshCost : 0;
    }

    @Override
    public boolean isNearlyFull() {
        return ranks.isNearlyFull();
    }

    /** A search does not look at the deadline. It is a climb of the tree, after at most an epoch's repairs, which the budget bounds. */
    @Override
    public PointSearch newSearch(Deadline deadline) {
        return new HierarchySearch(layout, ranks, history, splits);
    }

    private boolean link(int source, int target, int length, int version) {
        log.add(IdPairs.of(ranks.of(source), ranks.of(target)), length, version);
        history.forgetSteps();
        return arcs.join(ranks.of(source), ranks.of(target), budget);
    }

    /**
     * Ranks a new end, or moves an end that has left its old neighbours, as a vehicle does. Arcs outlast their edges, so at
     * its old rank it would join the places where it has been to the one where it is.
     */
    private boolean makeWayFor(int source, int target, int version) {
        if (ranks.of(source) == Ranks.NONE || ranks.of(target) == Ranks.NONE) {
            return (ranks.of(source) != Ranks.NONE || ranks.move(source, version, log.end()))
                    && (ranks.of(target) != Ranks.NONE || ranks.move(target, version, log.end()));
        }
        if (version == EARLIER) {
            return true;
        }
        int ofSource = neighboursIfMovable(source, version - 1);
        int ofTarget = neighboursIfMovable(target, version - 1);
        return Math.min(ofSource, ofTarget) == Integer.MAX_VALUE
                || move(ofSource <= ofTarget ? source : target, version);
    }

    /** How many neighbours the vertex has, if it has nothing below it and an arc with no edge. Otherwise the largest int. */
    private int neighboursIfMovable(int vertex, int version) {
        int above = arcs.up.length(ranks.of(vertex));
        if (arcs.down.length(ranks.of(vertex)) > 0 || above > MOST_ARCS_TO_MOVE) {
            return Integer.MAX_VALUE;
        }
        findEdges(vertex, version);
        return ends.size() < above ? ends.size() : Integer.MAX_VALUE;
    }

    private boolean move(int vertex, int version) {
        findEdges(vertex, version - 1);
        edges.forEach((long edge) -> edgeDeleted(IdPairs.from(edge), IdPairs.to(edge), version));
        boolean follows = ranks.move(vertex, version, log.end());
        for (int i = 0; follows && i < edges.size(); i++) {
            int source = IdPairs.from(edges.getLong(i));
            int target = IdPairs.to(edges.getLong(i));
            follows = link(source, target, layout.length(source, target, version - 1), version);
        }
        return follows;
    }

    /** Fills {@code edges} and {@code ends} with the vertex's edges, but for a loop, and their other ends. */
    private void findEdges(int vertex, int version) {
        edges.clear();
        ends.clear();
        for (int side = 0; side < 2; side++) {
            (side == 0 ? layout.out() : layout.in()).neighbours(vertex, version, neighbours);
            for (int i = 0; i < neighbours.size(); i++) {
                int other = neighbours.getInt(i);
                if (other != vertex) {
                    edges.add(side == 0 ? IdPairs.of(vertex, other) : IdPairs.of(other, vertex));
                    ends.add(other);
                }
            }
        }
    }
}

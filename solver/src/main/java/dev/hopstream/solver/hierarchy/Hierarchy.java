package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.index.IndexSearch;
import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016) that stays exact at every version.
 *
 * <p>The writer extends the {@link Arcs} where an edge needs it, and otherwise only logs each change. A searching thread
 * borrows a {@link Metric} for the epoch, and takes it through that log to the version of a query only when the query needs
 * it. It takes about 130 bytes a vertex, and 50 more for each thread that uses it.
 */
public final class Hierarchy implements DistanceIndex {
    /** Copying a metric costs less than taking it through this many changes. */
    private static final int LONGEST_LAG = 2 * Delta.EPOCH;

    private static final int LENGTHS_COPIED_PER_ENTRY = 4;
    private static final int LOG_COST = 12;
    private static final int MOST_ARCS_TO_MOVE = 8;

    private final Layout layout;
    private final Ranks ranks;
    private final Arcs arcs;
    private final Budget budget;
    private final ChangeLog log = new ChangeLog();
    private final ObjectArrayList<MetricCursor> cursors = new ObjectArrayList<>();

    /** Guarded by this object's lock while searches run, as is the count of those who found none. */
    private final ObjectArrayList<MetricCursor> unlent = new ObjectArrayList<>();

    private int refused;
    private long epoch = 1;
    private final int[] scratch = new int[Delta.EPOCH];
    private final IntArrayList neighbours = new IntArrayList();
    private final LongArrayList edges = new LongArrayList();
    private final IntSet ends = new IntArraySet();

    private Hierarchy(Ranks ranks, Layout layout, Budget budget) {
        this.layout = layout;
        this.ranks = ranks;
        this.budget = budget;
        arcs = ranks.arcs;
        cursors.add(new MetricCursor(new Metric(ranks, layout), log, 0));
        unlent.addAll(cursors);
    }

    /** Empty if the graph is not like a map. */
    public static Optional<DistanceIndex> of(Layout layout, Budget budget) {
        return Elimination.of(layout).map(ranks -> new Hierarchy(ranks, layout, budget));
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
        return source == target || (makeWayFor(source, target, version) && link(source, target, version));
    }

    @Override
    public boolean edgeDeleted(int source, int target, int version) {
        if (source != target) {
            log.add(~Metric.way(ranks.of(source), ranks.of(target)), version);
        }
        return budget.chargeWriter(LOG_COST);
    }

    /** It gives up once no search has needed it for more changes than there are edges. */
    @Override
    public boolean endEpoch() {
        renewCursors();
        long oldest = log.end();
        boolean areRepaired = true;
        for (int i = 0; i < cursors.size(); i++) {
            oldest = Math.min(oldest, cursors.get(i).position);
            areRepaired &= cursors.get(i).isRepaired();
        }
        if (areRepaired) {
            ranks.freeBefore(oldest);
        }
        ranks.endEpoch();
        log.endEpoch(oldest);
        epoch++;
        unlent.clear();
        unlent.addAll(cursors);
        return log.end() - oldest <= layout.initialEdges() + 4L * LONGEST_LAG;
    }

    @Override
    public void catchUp() {
        cursors.forEach(cursor -> cursor.moveTo(log.end(), budget));
    }

    @Override
    public double costPerChange() {
        double cost = 0;
        for (int i = 0; i < cursors.size(); i++) {
            cost += cursors.get(i).costPerChange();
        }
        return cost;
    }

    @Override
    public boolean isNearlyFull() {
        return ranks.isNearlyFull();
    }

    @Override
    public IndexSearch newSearch() {
        return new HierarchySearch(this, ranks, log, budget);
    }

    long epoch() {
        return epoch;
    }

    /** A metric until the epoch ends, and if possible the one that is in the thread's cache. Null if all are lent. */
    synchronized @Nullable MetricCursor borrow(@Nullable MetricCursor last) {
        if (unlent.isEmpty()) {
            refused++;
            return null;
        }
        return unlent.remove(Math.max(0, unlent.indexOf(last)));
    }

    private boolean link(int source, int target, int version) {
        log.add(Metric.way(ranks.of(source), ranks.of(target)), version);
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
        if (version == EARLIER || arcs.areJoined(ranks.of(source), ranks.of(target))) {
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
            follows = link(IdPairs.from(edges.getLong(i)), IdPairs.to(edges.getLong(i)), version);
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

    /** Drops the metrics that lag far behind the freshest, and copies that for each thread that went without. */
    private void renewCursors() {
        MetricCursor freshest = cursors.get(0);
        for (int i = 1; i < cursors.size(); i++) {
            freshest = cursors.get(i).position > freshest.position ? cursors.get(i) : freshest;
        }
        if (freshest.isRepaired()) {
            for (int i = cursors.size() - 1; i >= 0; i--) {
                if (cursors.get(i).position < freshest.position - LONGEST_LAG) {
                    cursors.remove(i);
                }
            }
            for (; refused > 0 && budget.leftForWriter() > 0; refused--) {
                budget.chargeWriter(freshest.metric.lengths.length / LENGTHS_COPIED_PER_ENTRY);
                cursors.add(new MetricCursor(new Metric(freshest.metric), log, freshest.position));
            }
        }
        refused = 0;
    }
}

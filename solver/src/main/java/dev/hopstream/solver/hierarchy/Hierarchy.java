package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.DistanceIndex;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016) that stays exact at every version.
 *
 * <p>The writer extends the {@link Arcs} where an edge needs it, and otherwise only notes each change. A searching
 * thread borrows a {@link Metric} for the epoch, and takes it forwards or backwards through those notes to the version
 * of each query. It takes about 130 bytes a vertex, and 50 more for each thread.
 */
public final class Hierarchy implements DistanceIndex {
    /** It gives up when this many changes have come that no queries paid for. */
    private static final int MOST_CREDIT = 4096;

    /** Copying a metric costs less than taking it through this many changes. */
    private static final int LONGEST_LAG = 512;

    /** Edges that add this share of the arcs within one epoch are not local. */
    private static final int EPOCH_SHARE = 16;

    private final Arcs arcs;
    private final int changesPerQuery;

    /** The changes that some metric may yet need, as ways. That of a delete is inverted. */
    private final LongArrayList changes = new LongArrayList(2 * MOST_CREDIT);

    /** The versions of this epoch's changes. */
    private final IntArrayList versions = new IntArrayList(Delta.EPOCH);

    private final ObjectArrayList<Metric> metrics = new ObjectArrayList<>();

    /** Guarded by this object's lock while searches run, as is the count of those who found none. */
    private final ObjectArrayList<Metric> unlent = new ObjectArrayList<>();

    private int refused;
    private long forgotten;
    private long epoch;
    private long credit = MOST_CREDIT;
    private int arcLimit;

    private Hierarchy(Arcs arcs, Layout layout, int changesPerQuery) {
        this.arcs = arcs;
        this.changesPerQuery = changesPerQuery;
        metrics.add(new Metric(arcs, layout));
        beginEpoch();
    }

    /**
     * Empty if the graph is not like a map.
     *
     * @param changesPerQuery how many changes cost what it saves on one query
     */
    public static Optional<DistanceIndex> of(Layout layout, int changesPerQuery) {
        return Elimination.of(layout).map(arcs -> new Hierarchy(arcs, layout, changesPerQuery));
    }

    @Override
    public boolean edgeAdded(int source, int target, int version) {
        if (source == target) {
            return true;
        }
        int from = arcs.ranks[source];
        int to = arcs.ranks[target];
        note(Metric.way(from, to), version);
        return arcs.join(Math.min(from, to), Math.max(from, to), arcLimit);
    }

    @Override
    public boolean edgeDeleted(int source, int target, int version) {
        if (source != target) {
            note(~Metric.way(arcs.ranks[source], arcs.ranks[target]), version);
        }
        return true;
    }

    @Override
    public boolean endEpoch() {
        Metric freshest = metrics.get(0);
        for (int i = 0; i < metrics.size(); i++) {
            Metric metric = metrics.get(i);
            freshest = metric.position > freshest.position ? metric : freshest;
            credit += (long) changesPerQuery * metric.queries;
            metric.queries = 0;
        }
        credit = Math.min(MOST_CREDIT, credit - versions.size());
        renewMetrics(freshest);
        beginEpoch();
        return credit >= 0;
    }

    @Override
    public void settle() {
        for (Metric metric : metrics) {
            bringTo(metric, 0);
        }
        credit = MOST_CREDIT;
    }

    @Override
    public PointSearch newSearch(PointSearch plain) {
        return new HierarchySearch(this, arcs, plain);
    }

    long epoch() {
        return epoch;
    }

    /** A metric until the epoch ends, and if possible the one that is in the thread's cache. Null if all are lent. */
    synchronized @Nullable Metric borrow(@Nullable Metric last) {
        if (unlent.isEmpty()) {
            refused++;
            return null;
        }
        return unlent.remove(Math.max(0, unlent.indexOf(last)));
    }

    void bringTo(Metric metric, int version) {
        int found = Arrays.binarySearch(versions.elements(), 0, versions.size(), version);
        long goal = forgotten + changes.size() - versions.size() + (found >= 0 ? found + 1 : -found - 1);
        while (metric.position != goal) {
            long change = metric.position < goal
                    ? changes.getLong((int) (metric.position++ - forgotten))
                    : ~changes.getLong((int) (--metric.position - forgotten));
            if (change >= 0) {
                metric.addEdge(change);
            } else {
                metric.deleteEdge(~change);
            }
        }
    }

    private void note(long change, int version) {
        changes.add(change);
        versions.add(version);
    }

    /** Drops the metrics that nobody keeps up, makes one for each thread that went without, and forgets old changes. */
    private void renewMetrics(Metric freshest) {
        long oldest = freshest.position;
        for (int i = metrics.size() - 1; i >= 0; i--) {
            if (metrics.get(i).position < freshest.position - LONGEST_LAG) {
                metrics.remove(i);
            } else {
                oldest = Math.min(oldest, metrics.get(i).position);
            }
        }
        for (; refused > 0; refused--) {
            metrics.add(new Metric(freshest));
        }
        changes.removeElements(0, (int) (oldest - forgotten));
        forgotten = oldest;
    }

    private void beginEpoch() {
        epoch++;
        versions.clear();
        unlent.clear();
        unlent.addAll(metrics);
        arcLimit = Math.min(arcs.capacity, arcs.count() + arcs.count() / EPOCH_SHARE + Delta.EPOCH);
    }
}

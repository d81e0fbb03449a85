package dev.hopstream.solver.planner;

import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.fan.FanSearch;
import dev.hopstream.solver.index.IndexSearch;
import dev.hopstream.solver.search.BidirectionalSearch;
import dev.hopstream.solver.search.NeighbourhoodSearch;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Answers one thread's queries as the {@link Planner} has decided, and counts what they cost. The planner takes the counts,
 * and may take the working memory, between epochs.
 */
public final class PlannedSearch {
    /** Beside an index, sampling the plain search may add one part in this many to the work. */
    private static final int SAMPLING_SHARE = 64;

    final QuerySample sample = new QuerySample();

    // Since the planner last took them.
    long queries;
    long work;
    long saved;
    long sharedQueries;
    long indexedQueries;
    long indexedWork;

    private final Planner planner;
    private @Nullable BidirectionalSearch plain;
    private @Nullable IndexSearch indexed;

    // Of the last query: what it cost, and what it would have cost with no index.
    private long cost;
    private long plainCost;
    private int maxHops;
    private boolean wasIndexed;

    private final CostByDistance plainCosts = new CostByDistance();

    /** The next query is sampled once other work has paid this off. */
    private long samplingDebt;

    /** Likewise for the next query of a shared run to be answered alone. */
    private long sharingDebt;

    private final RunChoice runs = new RunChoice();
    private @Nullable FanSearch fan;
    private @Nullable NeighbourhoodSearch neighbourhoods;

    public PlannedSearch(Planner planner) {
        this.planner = planner;
        enlist();
    }

    /**
     * The source and target must differ. It finds only paths of at most {@code hops} edges.
     *
     * @param following how many of the next queries are known to share the source, or if negative, the target
     */
    public int distance(int source, int target, int version, int following, int hops) {
        BidirectionalSearch search = plain != null ? plain : enlist();
        maxHops = hops;
        int distance = runs.isInRun(source, target, following)
                ? inRun(search, source, target, version)
                : alone(search, source, target, version);
        count(source, target, distance);
        return distance;
    }

    /** As {@link #distance}, but appends the vertices of a shortest path, if there is one. */
    public void appendPath(int source, int target, int version, int hops, IntArrayList path) {
        BidirectionalSearch search = plain != null ? plain : enlist();
        maxHops = hops;
        wasIndexed = false;
        int distance = alone(search, source, target, version);
        count(source, target, distance);
        if (distance != PointSearch.UNREACHABLE) {
            (wasIndexed ? Objects.requireNonNull(indexed) : search).appendPath(version, path);
        }
    }

    /** As {@link NeighbourhoodSearch#around}. No index could help, so it is not sampled. */
    public VertexList around(int root, boolean inward, int hops, int version, int most) {
        if (plain == null) {
            enlist();
        }
        if (neighbourhoods == null) {
            neighbourhoods = new NeighbourhoodSearch(planner.layout());
        }
        VertexList found = neighbourhoods.around(root, inward, hops, version, most);
        cost = neighbourhoods.scanned();
        queries++;
        work += cost;
        return found;
    }

    /** All that the last query cost, in entries. */
    public long cost() {
        return cost;
    }

    /** Lets go of what belongs to a layout, so that an idle thread keeps none alive. */
    void release() {
        plain = null;
        fan = null;
        neighbourhoods = null;
        releaseIndex();
    }

    void endEpoch(boolean hasChanged) {
        if (fan != null) {
            fan.endEpoch(hasChanged);
        }
    }

    void releaseIndex() {
        indexed = null;
    }

    private BidirectionalSearch enlist() {
        planner.enlist(this);
        plain = new BidirectionalSearch(planner.layout());
        indexed = planner.index().newSearch();
        return plain;
    }

    private void count(int source, int target, int distance) {
        sample.add(planner.layout().ids(), source, target, distance, plainCost);
        queries++;
        work += cost;
    }

    private int alone(BidirectionalSearch search, int source, int target, int version) {
        IndexSearch index = affordableIndex();
        return index != null && (samplingDebt > 0 || planner.isForced())
                ? probeThenIndex(search, index, source, target, version)
                : sampled(search, source, target, version);
    }

    private @Nullable IndexSearch affordableIndex() {
        return indexed != null && planner.index().isAffordable() ? indexed : null;
    }

    private int inRun(BidirectionalSearch search, int source, int target, int version) {
        boolean hasIndex = affordableIndex() != null;
        if (!runs.isWorthSharing(hasIndex ? planner.indexCost() : 0) || (sharingDebt <= 0 && !hasIndex)) {
            int distance = alone(search, source, target, version);
            runs.answered(false, cost);
            sharingDebt = SAMPLING_SHARE * (cost + Planner.QUERY_COST);
            return distance;
        }
        if (fan == null) {
            fan = new FanSearch(planner.layout());
        }
        int distance = fan.distance(source, target, version, runs.sharesSource, runs.toCome, maxHops);
        cost = fan.scanned();
        runs.answered(true, cost);
        sharedQueries++;
        // A few of a run's queries bear the cost of all, and no index could take just those.
        plainCost = runs.meanSharedCost();
        sharingDebt -= cost + Planner.QUERY_COST;
        return distance;
    }

    private int sampled(BidirectionalSearch search, int source, int target, int version) {
        int distance = search.distance(source, target, version, maxHops, Long.MAX_VALUE);
        cost = search.scanned();
        plainCost = cost;
        if (affordableIndex() != null) {
            plainCosts.add(depthOf(distance), cost);
            samplingDebt = cost > planner.probeLimit() ? SAMPLING_SHARE * cost : 0;
        }
        return distance;
    }

    /** A bounded search that finds nothing costs what one for a path of that length does. */
    private int depthOf(int distance) {
        return distance == PointSearch.UNREACHABLE && maxHops != PointSearch.ANY_LENGTH ? maxHops : distance;
    }

    private int probeThenIndex(BidirectionalSearch search, IndexSearch index, int source, int target, int version) {
        boolean probes = planner.probeLimit() > 1;
        int distance =
                probes ? search.distance(source, target, version, maxHops, planner.probeLimit()) : PointSearch.GAVE_UP;
        cost = probes ? search.scanned() : 0;
        plainCost = cost;
        if (distance == PointSearch.GAVE_UP) {
            distance = index.distance(source, target, version);
            cost += index.scanned();
            if (distance == PointSearch.GAVE_UP) {
                distance = search.distance(source, target, version, maxHops, Long.MAX_VALUE);
                plainCost = search.scanned();
                cost += plainCost;
            } else {
                distance = distance > maxHops ? PointSearch.UNREACHABLE : distance;
                wasIndexed = true;
                plainCost = Math.max(plainCost, plainCosts.estimate(depthOf(distance)));
                indexedQueries++;
                indexedWork += index.scanned();
            }
            planner.index().budget().add(plainCost - cost);
            cost += index.upkeep();
            saved += plainCost - cost;
        }
        samplingDebt -= cost;
        return distance;
    }
}

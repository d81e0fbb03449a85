package dev.hopstream.solver.planner;

import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.fan.FanSearch;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.paths.PathSearch;
import dev.hopstream.solver.search.BidirectionalSearch;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.Lookahead;
import dev.hopstream.solver.search.NeighbourhoodSearch;
import dev.hopstream.solver.search.PlainSearch;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;
import dev.hopstream.solver.weighted.WeightedSearch;
import dev.hopstream.solver.weighted.WeightedTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each of one thread's groups of queries to the technique that the {@link Plan} names, and then counts what they cost. The
 * planner takes the counts, and may take the working memory, between epochs.
 */
public final class PlannedSearch {
    Tally tally = new Tally();

    /** It stands in for the tally during an {@link #attempt}, and is otherwise empty. */
    private Tally spareTally = new Tally();

    private final Deadline deadline;

    private final Planner planner;
    private final Plan plan;
    private final Lookahead lookahead = new Lookahead();
    private @Nullable PlainSearch plain;
    private @Nullable PointSearch indexed;
    private @Nullable FanSearch fan;
    private @Nullable NeighbourhoodSearch neighbourhoods;
    private @Nullable PathSearch routes;
    private @Nullable WeightedTree tree;

    /** Whether it was the index that answered the last query that was offered to it. */
    private boolean wasIndexed;

    public PlannedSearch(Planner planner, Deadline deadline) {
        this.deadline = deadline;
        this.planner = planner;
        plan = planner.plan();
        plain();
    }

    static PlainSearch plainSearchOf(Layout layout, Deadline deadline) {
        return layout.isWeighted()
                ? new WeightedSearch(layout, deadline)
                : new BidirectionalSearch(layout, null, deadline);
    }

    public void answer(Queries queries) {
        PlainSearch search = plain();
        queries.screen(planner.layout());
        if (queries.commonEnd == Queries.CommonEnd.NONE && !plan.usesIndex) {
            answerEach(queries, search);
        } else {
            answerWithHelp(queries, search);
        }
    }

    /** Answers the group's only query, whose ends differ, and appends the vertices of a shortest path if there is one with at most this many. */
    public void appendPath(Queries query, IntArrayList path, int most) {
        wasIndexed = false;
        answer(query);
        if (query.distances[0] >= 0 && query.distances[0] < most) {
            (wasIndexed ? Objects.requireNonNull(indexed) : plain()).appendPath(query.versions[0], path);
        }
    }

    /** As {@link NeighbourhoodSearch#around}, for the group's only query. No index could help with it. */
    public VertexList around(Queries query, boolean inward, int most) {
        plain();
        neighbourhoods = neighbourhoods != null ? neighbourhoods : new NeighbourhoodSearch(planner.layout(), deadline);
        VertexList found = neighbourhoods.around(query.sources[0], inward, query.maxHops[0], query.versions[0], most);
        query.costs[0] = neighbourhoods.scanned();
        count(query);
        return found;
    }

    /** As {@link #routes}, and the next as {@link #around}, for a graph with weights. */
    public WeightedSearch weightedRoutes() {
        return (WeightedSearch) plain();
    }

    public WeightedTree weightedTree() {
        plain();
        tree = tree != null ? tree : new WeightedTree(planner.layout(), deadline);
        return tree;
    }

    /** The search that no index could help with. Tell {@link #count} what it costs. */
    public PathSearch routes() {
        plain();
        routes = routes != null ? routes : new PathSearch(planner.layout(), false, deadline);
        return routes;
    }

    /** Counts the query unless its list is too large. Which queries get such an attempt depends on timing, and no plan may. */
    public VertexList attempt(Supplier<VertexList> query) {
        Tally counted = tally;
        tally = spareTally;
        VertexList found = query.get();
        tally = counted;
        if (found instanceof VertexList.TooLarge) {
            spareTally = new Tally();
        } else {
            tally.take(spareTally);
        }
        return found;
    }

    /** Lets go of what belongs to a layout, so that an idle thread keeps none alive. */
    void release() {
        plain = null;
        indexed = null;
        fan = null;
        neighbourhoods = null;
        routes = null;
        tree = null;
    }

    void endEpoch(boolean hasChanged, boolean hasIndex) {
        indexed = hasIndex ? indexed : null;
        if (fan != null) {
            fan.endEpoch(hasChanged);
        }
    }

    private PlainSearch plain() {
        if (plain == null) {
            planner.enlist(this);
            plain = plainSearchOf(planner.layout(), deadline);
            indexed = planner.index().newSearch(deadline);
        }
        return plain;
    }

    private void answerWithHelp(Queries queries, PlainSearch search) {
        PointSearch index = plan.usesIndex && planner.index().isCurrent() ? indexed : null;
        // Only a breadth-first search can be shared.
        boolean isRun =
                queries.commonEnd != Queries.CommonEnd.NONE && !planner.layout().isWeighted();
        boolean isLongRun = isRun
                && queries.openCount + queries.restOfRun >= plan.shortestSharedRun
                && queries.versions[0] == queries.versions[queries.count - 1];
        // A run that cannot be shared would make far too costly a sample.
        boolean isSample = plan.samples && queries.opensEpoch && (isRun || queries.commonEnd == Queries.CommonEnd.NONE);
        if (index != null && !isLongRun && !isSample) {
            answerByIndex(queries, search, index);
        } else if (isRun && (plan.sharesShortRuns || queries.restOfRun > 0)) {
            answerRun(queries);
        } else {
            long before = tally.work;
            answerEach(queries, search);
            tally.unsharedQueries += isRun ? queries.count : 0;
            tally.unsharedWork += isRun ? tally.work - before : 0;
        }
    }

    private void answerEach(Queries queries, PlainSearch search) {
        lookahead.load(planner.layout(), queries);
        search.answer(queries);
        if (count(queries) > plan.nearCost) {
            for (int i = 0; i < queries.count; i++) {
                countIfFar(queries, i, queries.costs[i]);
            }
        }
    }

    private void answerRun(Queries run) {
        fan = fan != null ? fan : new FanSearch(planner.layout(), deadline);
        fan.answer(run);
        tally.sharedQueries += run.openCount;
        // The cost of part of a run depends on which other parts this thread took, so no choice may rest on it.
        if (run.restOfRun == 0) {
            long work = count(run);
            for (int place = 0; place < run.openCount; place++) {
                // Each query counts at the run's mean cost. A few queries pay for the shared search, but an index
                // could not save that by answering only those.
                countIfFar(run, run.open[place], work / run.openCount);
            }
        }
    }

    private void answerByIndex(Queries queries, PlainSearch search, PointSearch index) {
        boolean isShared =
                queries.openCount >= Queries.SHORTEST_RUN && queries.versions[0] == queries.versions[queries.count - 1];
        index.beginGroup(isShared ? queries.commonEnd : Queries.CommonEnd.NONE);
        if (plan.triesPlainFirst) {
            lookahead.load(planner.layout(), queries);
        }
        for (int place = 0; place < queries.openCount; place++) {
            int i = queries.open[place];
            queries.distances[i] = deadline.beginQuery() ? PointSearch.GAVE_UP : PointSearch.TIMED_OUT;
            if (plan.triesPlainFirst && queries.distances[i] == PointSearch.GAVE_UP) {
                searchWithin(plan.nearCost, queries, i, search);
            }
            if (queries.distances[i] == PointSearch.GAVE_UP) {
                askIndex(queries, i, search, index);
            }
        }
        count(queries);
    }

    private void askIndex(Queries queries, int i, PlainSearch search, PointSearch index) {
        int distance = index.distance(queries.sources[i], queries.targets[i], queries.versions[i]);
        wasIndexed = distance != PointSearch.GAVE_UP;
        if (distance == PointSearch.TIMED_OUT) {
            queries.distances[i] = distance;
            queries.costs[i] += index.scanned();
        } else if (wasIndexed) {
            queries.distances[i] = distance > queries.maxHops[i] ? PointSearch.UNREACHABLE : distance;
            queries.costs[i] += index.scanned();
            tally.indexedQueries++;
            tally.indexedWork += index.scanned();
            long plainCost = Math.max(plan.nearCost, plan.plainCosts.estimate(queries.depth(i)));
            tally.saved += plainCost - queries.costs[i];
            tally.gainers += plainCost > plan.indexCost ? 1 : 0;
            tally.addPair(planner.layout(), queries.sources[i], queries.targets[i]);
        } else {
            searchWithin(Long.MAX_VALUE, queries, i, search);
            countIfFar(queries, i, queries.costs[i]);
        }
    }

    private static void searchWithin(long limit, Queries queries, int i, PlainSearch search) {
        queries.distances[i] =
                search.distance(queries.sources[i], queries.targets[i], queries.versions[i], queries.maxHops[i], limit);
        queries.costs[i] += search.scanned();
    }

    /** Counts an answered group, and returns its cost. */
    public long count(Queries queries) {
        long work = 0;
        for (int i = 0; i < queries.count; i++) {
            work += queries.costs[i];
        }
        tally.queries += queries.count;
        tally.work += work;
        return work;
    }

    private void countIfFar(Queries queries, int i, long cost) {
        // Tests cost > nearCost && distance >= nearDistance with one branch. With two, the JIT might compile one
        // before it had seen both of its outcomes.
        if (((plan.nearCost - cost) & (plan.nearDistance - 1L - queries.distances[i])) < 0) {
            countFar(queries, i, cost);
            tally.plainCosts.add(queries.depth(i), cost);
        } else if (queries.distances[i] == PointSearch.TIMED_OUT && cost > plan.nearCost) {
            // Otherwise queries that are too far for the timeout would never bring the index that could answer them.
            countFar(queries, i, cost);
        }
    }

    private void countFar(Queries queries, int i, long cost) {
        tally.plainQueries++;
        tally.plainWork += cost;
        tally.gainers += cost > plan.indexCost ? 1 : 0;
        tally.addPair(planner.layout(), queries.sources[i], queries.targets[i]);
    }
}

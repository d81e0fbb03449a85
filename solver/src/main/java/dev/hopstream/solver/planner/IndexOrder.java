package dev.hopstream.solver.planner;

import dev.hopstream.solver.central.CentralIndex;
import dev.hopstream.solver.central.Centres;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.hierarchy.Hierarchy;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.landmarks.Landmarks;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.BidirectionalSearch;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The planner's order for a new layout's index. It is a value, so any thread may carry it out.
 *
 * @param kind {@link IndexKind#AUTO} for whichever does best in a trial
 * @param pairs the ids of recent costly queries to try it on. With none, uniform pairs stand in
 * @param changesPerQuery how many changes have lately come for each query
 * @param costPerChange what a change has lately cost a hierarchy, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record IndexOrder(IndexKind kind, long[] pairs, double changesPerQuery, double costPerChange) {
    private static final int UNIFORM_PAIRS = 2048;
    private static final int MOST_EDGES_PER_VERTEX = 8;

    /** A change costs a hierarchy about this many entries for each root of a vertex. */
    private static final int CHANGE_COST = 30;

    /** An index that saves less would not repay its build. */
    private static final double MOST_SHARE_OF_PLAIN = 0.9;

    /** Paths that are shorter than this, on average, are not those of a map. */
    private static final int MAP_DISTANCE = 32;

    private static final double LEAST_COVERAGE = 0.6;
    private static final double CENTRES_SHARE_OF_PLAIN = 0.25;
    private static final long UNLIMITED = Long.MAX_VALUE / 4;

    /** For a graph that has had no queries. */
    public static IndexOrder of(IndexKind kind) {
        return new IndexOrder(kind, new long[0], 0, 0);
    }

    /** About what carrying one out costs, in entries, with the layout that it needs. Each step has its own limit near this. */
    static long price(long vertices, long edges) {
        return 256 * edges + 1024 * Math.min(vertices, edges) + Planner.LEAST_ALLOWANCE;
    }

    public MaintainedIndex buildOn(Layout layout) {
        // Until the planner takes it over, the budget is for the updates that came while it was built.
        Budget budget = new Budget(
                kind == IndexKind.AUTO ? price(layout.ids().size(), layout.initialEdges()) / 4 : UNLIMITED,
                Planner.allowance(layout));
        return switch (kind) {
            case AUTO -> byTrial(layout, budget);
            case NONE -> none(budget);
            case LANDMARKS -> new MaintainedIndex(kind, new Landmarks(layout, budget), budget, 0);
            case CENTRES ->
                new MaintainedIndex(
                        kind,
                        new CentralIndex(
                                layout,
                                Centres.of(layout, queries(layout.ids())).vertices(),
                                budget),
                        budget,
                        0);
            case HIERARCHY ->
                new MaintainedIndex(kind, Hierarchy.of(layout, budget).orElse(null), budget, 0);
        };
    }

    private MaintainedIndex byTrial(Layout layout, Budget budget) {
        LongList queries = queries(layout.ids());
        Trial plain = Trial.of(layout, new BidirectionalSearch(layout), queries);
        if (!QuerySample.isWorthIndexing(plain.meanCost(), plain.meanDistance())) {
            return none(budget);
        }
        LongList tried = queries.subList(0, plain.queries());
        double worthwhile = MOST_SHARE_OF_PLAIN * plain.meanCost();
        if (plain.meanDistance() < MAP_DISTANCE) {
            return centres(layout, queries, tried, plain, budget).orElseGet(() -> none(budget));
        }
        int vertices = layout.ids().size();
        double upkeep = changesPerQuery * Math.max(costPerChange, CHANGE_COST * Math.sqrt(vertices));
        boolean mayBeMap = layout.initialEdges() <= (long) MOST_EDGES_PER_VERTEX * vertices;
        boolean isTooBusy = mayBeMap && upkeep >= worthwhile;
        Optional<DistanceIndex> hierarchy = mayBeMap && !isTooBusy ? Hierarchy.of(layout, budget) : Optional.empty();
        MaintainedIndex best = hierarchy
                .flatMap(index -> ifBelow(worthwhile - upkeep, IndexKind.HIERARCHY, index, layout, tried, budget))
                .or(() -> plain.meanDistance() < 2 * MAP_DISTANCE
                        ? centres(layout, queries, tried, plain, budget)
                        : Optional.empty())
                .or(() ->
                        ifBelow(worthwhile, IndexKind.LANDMARKS, new Landmarks(layout, budget), layout, tried, budget))
                .orElseGet(() -> none(budget));
        best.reconsiderBelow = isTooBusy ? changesPerQuery / 2 : 0;
        return best;
    }

    private static Optional<MaintainedIndex> centres(
            Layout layout, LongList queries, LongList tried, Trial plain, Budget budget) {
        Centres centres = Centres.of(layout, queries);
        return centres.coverage() < LEAST_COVERAGE
                ? Optional.empty()
                : ifBelow(
                        CENTRES_SHARE_OF_PLAIN * plain.meanCost(),
                        IndexKind.CENTRES,
                        new CentralIndex(layout, centres.vertices(), budget),
                        layout,
                        tried,
                        budget);
    }

    private static Optional<MaintainedIndex> ifBelow(
            double meanCost, IndexKind kind, DistanceIndex index, Layout layout, LongList queries, Budget budget) {
        Trial trial = Trial.of(layout, index.newSearch(), queries);
        return trial.meanCost() < meanCost && index.endEpoch()
                ? Optional.of(new MaintainedIndex(kind, index, budget, trial.meanCost()))
                : Optional.empty();
    }

    private static MaintainedIndex none(Budget budget) {
        return new MaintainedIndex(IndexKind.NONE, null, budget, 0);
    }

    private LongList queries(VertexIds ids) {
        LongList queries = new LongArrayList();
        for (long pair : pairs) {
            int source = ids.find(IdPairs.from(pair));
            int target = ids.find(IdPairs.to(pair));
            if (source != VertexIds.NO_VERTEX && target != VertexIds.NO_VERTEX) {
                queries.add(IdPairs.of(source, target));
            }
        }
        SplittableRandom random = new SplittableRandom(0);
        int vertices = ids.size();
        for (int left = queries.isEmpty() && vertices > 1 ? UNIFORM_PAIRS : 0; left > 0; left--) {
            int source = random.nextInt(vertices);
            queries.add(IdPairs.of(source, (source + 1 + random.nextInt(vertices - 1)) % vertices));
        }
        return queries;
    }
}

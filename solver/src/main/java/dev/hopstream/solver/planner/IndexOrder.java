package dev.hopstream.solver.planner;

import dev.hopstream.solver.central.CentralIndex;
import dev.hopstream.solver.central.Centres;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.hierarchy.Hierarchy;
import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.landmarks.Landmarks;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PlainSearch;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The planner's order for a new layout's index. It is a value, so any thread may carry it out.
 *
 * @param kind {@link IndexKind#AUTO} for the first that does well enough in a trial
 * @param pairs the ids of recent far queries to try it on. With none, uniform pairs stand in
 * @param changesPerQuery how many changes have lately come for each query
 * @param costPerChange what a change has lately cost a hierarchy, or 0
 * @param room a trial leaves out any kind that could take more bytes than this
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record IndexOrder(IndexKind kind, long[] pairs, double changesPerQuery, double costPerChange, long room) {
    static final long LEAST_PRICE = 1 << 16;

    // No index is built for searches that read fewer entries than this, or that find shorter paths.
    static final int COSTLY = 1000;
    static final int LONG_DISTANCE = 7;

    /** Paths that are shorter than this, on average, are not those of a map. */
    private static final int MAP_DISTANCE = 32;

    private static final int MOST_MAP_DEGREE = 8;

    /** A few pairs show whether any index could help. Their costs vary too much to show how well one does. */
    private static final int FIRST_PAIRS = 256;

    private static final int ALL_PAIRS = 2048;

    /** An index must save {@link #COSTLY} entries a query beyond this share, or it would not repay its build and its upkeep. */
    private static final double MOST_SHARE_OF_PLAIN = 0.9;

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** What weights add for each vertex. A hierarchy has room for at most 15 arcs a vertex, each with a weight both ways. */
    private static final int WEIGHTED_HIERARCHY_BYTES = 15 * 2 * Integer.BYTES;

    /** For a graph that has had no queries. */
    public static IndexOrder of(IndexKind kind) {
        return new IndexOrder(kind, new long[0], 0, 0, Long.MAX_VALUE);
    }

    public IndexOrder within(long bytes) {
        return new IndexOrder(kind, pairs, changesPerQuery, costPerChange, bytes);
    }

    /** The most heap that an index takes while it is built, or while every core searches it. For {@link IndexKind#AUTO}, the most of any kind. */
    public static long mostBytes(IndexKind kind, long vertices, boolean isWeighted) {
        return vertices
                * switch (kind) {
                    case NONE -> 0;
                    case LANDMARKS -> 64 + 24 * CORES;
                    case CENTRES -> 160 + 12 * CORES;
                    case HIERARCHY, AUTO -> 860 + 126 * CORES + (isWeighted ? WEIGHTED_HIERARCHY_BYTES : 0);
                };
    }

    public static boolean anyFits(long bytes, long vertices, boolean isWeighted) {
        long least = isWeighted
                ? mostBytes(IndexKind.HIERARCHY, vertices, true)
                : Math.min(
                        mostBytes(IndexKind.LANDMARKS, vertices, false), mostBytes(IndexKind.CENTRES, vertices, false));
        return least <= bytes;
    }

    /** About what carrying one out costs, in entries, with the layout that it needs. Each step has its own limit near this. */
    static long price(long vertices, long edges) {
        return 256 * edges + 1024 * Math.min(vertices, edges) + LEAST_PRICE;
    }

    /** The index may use the cores at any later time. */
    public MaintainedIndex buildOn(Layout layout, Cores cores) {
        if (kind == IndexKind.AUTO) {
            return byTrial(layout, queries(layout.ids()), cores);
        }
        Budget unlimited = new Budget(Long.MAX_VALUE / 4);
        DistanceIndex index =
                kind == IndexKind.NONE ? null : build(kind, layout, queries(layout.ids()), unlimited, cores);
        return new MaintainedIndex(kind, index, unlimited, layout, Trial.none(), 0);
    }

    private MaintainedIndex byTrial(Layout layout, LongList queries, Cores cores) {
        // Until the planner takes it over, the budget is for the updates that came while the index was built.
        Budget budget = new Budget(price(layout.ids().size(), layout.initialEdges()) / 4);
        PlainSearch search = PlannedSearch.plainSearchOf(layout, Deadline.none());
        Trial plain = Trial.of(layout, search, queries, FIRST_PAIRS);

        if (plain.meanCost() >= COSTLY && plain.meanDistance() >= LONG_DISTANCE) {
            plain = plain.queries() < FIRST_PAIRS ? plain : Trial.of(layout, search, queries, ALL_PAIRS);
            for (IndexKind candidate : candidates(layout, plain)) {
                DistanceIndex index = build(candidate, layout, queries, budget, cores);
                if (index != null) {
                    double cost = Trial.of(layout, index.newSearch(Deadline.none()), queries, plain.queries())
                            .meanCost();
                    if (cost + COSTLY < MOST_SHARE_OF_PLAIN * plain.meanCost() && index.endEpoch()) {
                        return new MaintainedIndex(candidate, index, budget, layout, plain, cost);
                    }
                }
            }
        }
        return new MaintainedIndex(IndexKind.NONE, null, budget, layout, plain, 0);
    }

    private List<IndexKind> candidates(Layout layout, Trial plain) {
        boolean isMap = plain.meanDistance() >= MAP_DISTANCE;
        double upkeep = changesPerQuery * Math.max(costPerChange, (double) Hierarchy.usualCostPerChange(layout));
        List<IndexKind> kinds = new ArrayList<>();
        if (isMap
                && layout.initialEdges()
                        <= (long) MOST_MAP_DEGREE * layout.ids().size()
                && 2 * upkeep < plain.meanCost()) {
            kinds.add(IndexKind.HIERARCHY);
        }
        if (plain.meanDistance() < 2 * MAP_DISTANCE) {
            kinds.add(IndexKind.CENTRES);
        }
        if (isMap) {
            kinds.add(IndexKind.LANDMARKS);
        }
        kinds.removeIf(candidate -> mostBytes(candidate, layout.ids().size(), layout.isWeighted()) > room);
        return kinds;
    }

    /** Null if the graph does not suit that kind. */
    private @Nullable DistanceIndex build(
            IndexKind wanted, Layout layout, LongList queries, Budget budget, Cores cores) {
        // The others need every edge to have the same length.
        if (layout.isWeighted() && wanted != IndexKind.HIERARCHY) {
            return null;
        }
        return switch (wanted) {
            case AUTO, NONE -> null;
            case LANDMARKS -> new Landmarks(layout, budget);
            case HIERARCHY -> Hierarchy.of(layout, budget, cores).orElse(null);
            case CENTRES -> {
                Centres centres = Centres.of(layout, queries);
                yield kind == wanted || centres.areOnMostPaths()
                        ? new CentralIndex(layout, centres.vertices(), budget)
                        : null;
            }
        };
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
        for (int left = queries.isEmpty() && vertices > 1 ? ALL_PAIRS : 0; left > 0; left--) {
            int source = random.nextInt(vertices);
            queries.add(IdPairs.of(source, (source + 1 + random.nextInt(vertices - 1)) % vertices));
        }
        return queries;
    }
}

package dev.hopstream.solver.planner;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.PlainSearch;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.longs.LongList;

/** What a search does on some queries. It counts work and not time, so a graph always gets the same verdict. */
record Trial(int queries, long cost, int unreachable, long totalDistance, CostByDistance costs) {
    private static final int ENTRIES_PER_EDGE = 8;

    /** Reading the graph costs about this many times as much with weights. */
    private static final int WEIGHTED_TIMES = 6;

    static Trial none() {
        return new Trial(0, 0, 0, 0, new CostByDistance());
    }

    /** Runs up to this many pairs of vertices, until it has read the graph several times over. */
    static Trial of(Layout layout, PointSearch search, LongList pairs, int most) {
        int queries = 0;
        int unreachable = 0;
        long cost = 0;
        long totalDistance = 0;
        CostByDistance costs = new CostByDistance();

        while (queries < Math.min(most, pairs.size())
                && cost
                        < (long) ENTRIES_PER_EDGE
                                * (layout.isWeighted() ? WEIGHTED_TIMES : 1)
                                * layout.initialEdges()) {
            Abandonable.check();
            long pair = pairs.getLong(queries++);
            int distance = search.distance(IdPairs.from(pair), IdPairs.to(pair), 0);
            cost += search.scanned();
            costs.add(distance, search.scanned());
            unreachable += distance < 0 ? 1 : 0;
            totalDistance += distance >= 0 && search instanceof PlainSearch plain ? plain.edgesOnPath(distance) : 0;
        }
        return new Trial(queries, cost, unreachable, totalDistance, costs);
    }

    /** In edges, whatever their weights. Only a trial of the plain search has it. */
    double meanDistance() {
        return (double) totalDistance / Math.max(1, queries - unreachable);
    }

    double meanCost() {
        return (double) cost / Math.max(1, queries);
    }
}

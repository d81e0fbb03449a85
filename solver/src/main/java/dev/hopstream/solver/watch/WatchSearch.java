package dev.hopstream.solver.watch;

import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.index.RecentMean;
import dev.hopstream.solver.search.Queries;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/** Asks a graph about watches again. Where they are many it uses every core, so nothing may change the graph meanwhile. */
public final class WatchSearch {
    /** What a query costs beside the entries that it reads. */
    private static final int QUERY_COST = 64;
    /** Starting threads costs little beside reading this many entries. */
    private static final int PARALLEL_COST = 500_000;

    private static final int WATCHES_PER_TASK = 512;

    /** One thread's working memory. */
    private record Asker(Search search, Queries group) {}

    final Graph graph;
    private final Cores cores;
    private final Queue<Asker> idle = new ConcurrentLinkedQueue<>();
    private final RecentMean entriesPerQuery = new RecentMean(4096);

    /** The search is the calling thread's own. */
    public WatchSearch(Graph graph, Search search, Cores cores) {
        this.graph = graph;
        this.cores = cores;
        idle.add(new Asker(search, new Queries()));
    }

    /** What asking about a watch has lately cost, in entries. */
    double queryCost() {
        return QUERY_COST + entriesPerQuery.get();
    }

    /** The distance of a watch whose ends are one id with no vertex is not right, but such a watch never changes. */
    int[] distances(List<Watch> watches, int version) {
        int[] distances = new int[watches.size()];
        AtomicLong entries = new AtomicLong();
        (watches.size() * queryCost() < PARALLEL_COST ? Cores.ONE : cores)
                .run((watches.size() + WATCHES_PER_TASK - 1) / WATCHES_PER_TASK, task -> {
                    Asker asker = Objects.requireNonNullElseGet(
                            idle.poll(), () -> new Asker(new Search(graph), new Queries()));
                    Queries group = asker.group();
                    int end = Math.min(watches.size(), (task + 1) * WATCHES_PER_TASK);
                    for (int first = task * WATCHES_PER_TASK; first < end; first += group.count) {
                        fill(group, watches.subList(first, end), version);
                        asker.search().answer(group);
                        System.arraycopy(group.distances, 0, distances, first, group.count);
                        entries.addAndGet(
                                Arrays.stream(group.costs, 0, group.count).sum());
                    }
                    idle.add(asker);
                });
        entriesPerQuery.add(entries.get(), watches.size());
        return distances;
    }

    /** Takes the first watches: a run that shares an end, or else those up to the next run. */
    private void fill(Queries group, List<Watch> watches, int version) {
        group.commonEnd = commonEnd(watches, 0);
        Watch leader = watches.get(0);
        for (group.count = 0; group.count < Math.min(watches.size(), Queries.CAPACITY); group.count++) {
            Watch watch = watches.get(group.count);
            boolean belongs =
                    switch (group.commonEnd) {
                        case SOURCE -> watch.from == leader.from;
                        case TARGET -> watch.to == leader.to;
                        case NONE -> commonEnd(watches, group.count) == Queries.CommonEnd.NONE;
                    };
            if (!belongs) {
                return;
            }
            group.sources[group.count] = graph.vertex(watch.from);
            group.targets[group.count] = graph.vertex(watch.to);
            group.versions[group.count] = version;
            group.maxHops[group.count] = watch.hops;
        }
    }

    private static Queries.CommonEnd commonEnd(List<Watch> watches, int first) {
        if (first + Queries.SHORTEST_RUN > watches.size()) {
            return Queries.CommonEnd.NONE;
        }
        Watch leader = watches.get(first);
        Watch last = watches.get(first + Queries.SHORTEST_RUN - 1);
        return leader.from == last.from
                ? Queries.CommonEnd.SOURCE
                : leader.to == last.to ? Queries.CommonEnd.TARGET : Queries.CommonEnd.NONE;
    }
}

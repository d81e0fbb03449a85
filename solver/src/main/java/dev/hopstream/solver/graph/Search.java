package dev.hopstream.solver.graph;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.paths.PathSearch;
import dev.hopstream.solver.paths.PathTree;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.paths.ShortestPaths;
import dev.hopstream.solver.planner.PlannedSearch;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds distances, paths and neighbourhoods in a {@link Graph}. It holds one thread's working memory, so each thread needs its own. */
public final class Search {
    private final Graph graph;
    private final PlannedSearch search;
    private final Queries single = new Queries();
    private long scanned;

    public Search(Graph graph) {
        this(graph, Deadline.none());
    }

    /** While the deadline is applied, a distance may be {@link PointSearch#TIMED_OUT}, and a list {@link VertexList.TimedOut}. */
    public Search(Graph graph, Deadline deadline) {
        this.graph = graph;
        search = new PlannedSearch(graph.planner(), deadline);
    }

    /** For the pipeline, which has looked the vertices up. Every other method takes and gives ids. */
    public void answer(Queries queries) {
        search.answer(queries);
    }

    /**
     * The distance for a route that avoids nothing, by whichever technique the planner has chosen.
     *
     * @param commonEnd the end that it shares with the queries before and after it, of which there are {@code restOfRun}
     */
    public int distance(Route route, int version, Queries.CommonEnd commonEnd, int restOfRun) {
        if (route.from() == route.to()) {
            return 0;
        }
        single.setOnly(graph.vertex(route.from()), graph.vertex(route.to()), version, route.maxHops());
        single.commonEnd = commonEnd;
        single.restOfRun = restOfRun;
        search.answer(single);
        scanned += single.costs[0];
        return single.distances[0];
    }

    /** The length of the route's shortest paths.  */
    public int distance(Route route, int version) {
        VertexList direct = directPathByIndex(route, version, Integer.MAX_VALUE);
        if (direct != null) {
            return direct.number();
        }
        single.setOnly(graph.vertex(route.from()), graph.vertex(route.to()), version, route.maxHops());
        single.screen(graph.layout());
        if (single.openCount == 0 && route.from() != route.to()) {
            return PointSearch.UNREACHABLE;
        }
        int distance = search.routes().distance(route, version);
        countRoute();
        return distance;
    }

    /** One of the route's shortest paths, unless it has more than {@code most} vertices. */
    public VertexList path(Route route, int version, int most) {
        VertexList direct = route.avoided().length == 0
                ? directPath(route, version, most)
                : directPathByIndex(route, version, most);
        if (direct != null) {
            return direct;
        }
        VertexList found = firstPaths(route, version, 1, most);
        return found instanceof VertexList.Paths ? new VertexList.ShortestPath(found.ids()) : found;
    }

    /** Up to this many of the route's shortest paths, unless they have more than {@code most} vertices in all. */
    public VertexList firstPaths(Route route, int version, int paths, int most) {
        VertexList found = search.routes().first(route, version, paths, most);
        countRoute();
        return found;
    }

    /** Runs a query that will be asked again if its list is too large. The planner then hears nothing of this attempt. */
    public VertexList attempt(Supplier<VertexList> query) {
        return search.attempt(query);
    }

    /** All the route's shortest paths, or at least this many of them. */
    public ShortestPaths paths(Route route, int version, long enough) {
        ShortestPaths found = search.routes().find(route, version, enough);
        countRoute();
        return found;
    }

    /** All the route's shortest paths, by a search from its source alone. It is a cross-check of the others. */
    public ShortestPaths pathsFromOneSide(Route route, int version) {
        return new PathSearch(graph.layout(), true, Deadline.none()).find(route, version, Long.MAX_VALUE);
    }

    /** For many paths that share an end. It holds until the graph changes. */
    public PathTree newPathTree(int version) {
        return new PathTree(graph.layout(), version);
    }

    /** The vertices within this many edges of an id, or if {@code inward} those that reach it, unless they are more than {@code most}. */
    public VertexList around(int id, boolean inward, int hops, int version, int most) {
        int vertex = graph.vertex(id);
        if (vertex == VertexIds.NO_VERTEX) {
            return VertexList.Neighbourhood.NONE;
        }
        single.setOnly(vertex, vertex, version, hops);
        VertexList found = search.around(single, inward, most);
        scanned += single.costs[0];
        return found;
    }

    /** Tells it whether the next single query is the first of its epoch. */
    public void setOpensEpoch(boolean opensEpoch) {
        single.opensEpoch = opensEpoch;
    }

    /** What all its single queries have cost, in entries. An entry is an edge, or up to 64 in a packed list, or as much work in an index. */
    public long scanned() {
        return scanned;
    }

    /** An index knows of no avoided vertices, but its path mostly misses them anyway. Null if there is no index, or its path does not. */
    private @Nullable VertexList directPathByIndex(Route route, int version, int most) {
        if (!graph.planner().plan().usesIndex()) {
            return null;
        }
        VertexList direct = directPath(route, version, most);
        // A path that was too long to list may pass an avoided vertex, and be the only one.
        return direct instanceof VertexList.TooLarge
                        || Arrays.stream(direct.ids()).anyMatch(route::avoids)
                ? null
                : direct;
    }

    /** A shortest path that avoids nothing. */
    private VertexList directPath(Route route, int version, int most) {
        if (route.from() == route.to()) {
            return new VertexList.ShortestPath(new int[] {route.from()});
        }
        IntArrayList path = new IntArrayList();
        single.setOnly(graph.vertex(route.from()), graph.vertex(route.to()), version, route.maxHops());
        search.appendPath(single, path, most);
        scanned += single.costs[0];
        if (single.distances[0] == PointSearch.TIMED_OUT) {
            return new VertexList.TimedOut();
        }
        if (single.distances[0] >= most) {
            return new VertexList.TooLarge();
        }
        int[] ids = new int[path.size()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = graph.id(path.getInt(i));
        }
        return new VertexList.ShortestPath(ids);
    }

    private void countRoute() {
        single.count = 1;
        single.costs[0] = search.routes().scanned();
        scanned += search.count(single);
    }
}

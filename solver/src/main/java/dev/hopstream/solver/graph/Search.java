package dev.hopstream.solver.graph;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.paths.PathSearch;
import dev.hopstream.solver.paths.PathTree;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.paths.ShortestPaths;
import dev.hopstream.solver.planner.PlannedSearch;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;
import dev.hopstream.solver.weighted.WeightedSearch;
import dev.hopstream.solver.weighted.WeightedTree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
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
        if (graph.isWeighted()) {
            return weightedDistance(route, version);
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
        if (graph.isWeighted()) {
            IntArrayList path = new IntArrayList();
            int distance = weightedDistance(route, version);
            if (distance >= 0 && route.from() != route.to()) {
                search.weightedRoutes().appendPath(version, path);
            }
            return distance >= 0 && path.isEmpty()
                    ? new VertexList.ShortestPath(new int[] {route.from()})
                    : weightedPath(distance, path, version, most);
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
        if (graph.isWeighted()) {
            throw new IllegalStateException("a breadth-first search cannot add up weights");
        }
        return new PathTree(graph.layout(), version);
    }

    /** As {@link #newPathTree}, for a graph with weights. */
    public WeightedTree newWeightedTree() {
        return new WeightedTree(graph.layout(), Deadline.none());
    }

    /** The vertices within this distance of an id, or if {@code inward} those that reach it, unless they are more than {@code most}. */
    public VertexList around(int id, boolean inward, int hops, int version, int most) {
        int vertex = graph.vertex(id);
        if (vertex == VertexIds.NO_VERTEX) {
            return VertexList.Neighbourhood.NONE;
        }
        if (graph.isWeighted()) {
            WeightedTree tree = search.weightedTree();
            tree.setRoot(
                    id,
                    !inward,
                    hops == PointSearch.ANY_LENGTH ? WeightedTree.ANY_TOTAL : hops,
                    IntArrays.EMPTY_ARRAY,
                    version);
            VertexList found = tree.neighbourhood(most);
            countSingle(tree.scanned());
            return found;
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
                        || direct instanceof VertexList.TooFar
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
        search.appendPath(single, path, graph.isWeighted() ? Integer.MAX_VALUE : most);
        scanned += single.costs[0];
        if (graph.isWeighted()) {
            return weightedPath(single.distances[0], path, version, most);
        }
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

    private int weightedDistance(Route route, int version) {
        if (route.avoids(route.from()) || route.avoids(route.to())) {
            return PointSearch.UNREACHABLE;
        }
        if (route.from() == route.to()) {
            return 0;
        }
        int source = graph.vertex(route.from());
        int target = graph.vertex(route.to());
        if (source == VertexIds.NO_VERTEX || target == VertexIds.NO_VERTEX) {
            return PointSearch.UNREACHABLE;
        }
        WeightedSearch routes = search.weightedRoutes();
        int distance = routes.distanceAvoiding(
                source, target, version, route.maxHops(), graph.numbering().findAll(route.avoided()));
        countSingle(routes.scanned());
        return distance;
    }

    private VertexList weightedPath(int distance, IntArrayList path, int version, int most) {
        if (distance < 0) {
            return switch (distance) {
                case Weights.TOO_FAR -> new VertexList.TooFar();
                case PointSearch.TIMED_OUT -> new VertexList.TimedOut();
                default -> VertexList.ShortestPath.NONE;
            };
        }
        if (path.size() > most) {
            return new VertexList.TooLarge();
        }
        int[] distances = new int[path.size()];
        for (int i = 1; i < distances.length; i++) {
            distances[i] = distances[i - 1] + graph.layout().out().weight(path.getInt(i - 1), path.getInt(i), version);
        }
        return new VertexList.WeightedPath(
                distance, path.intStream().map(graph::id).toArray(), distances);
    }

    private void countRoute() {
        countSingle(search.routes().scanned());
    }

    private void countSingle(long cost) {
        single.count = 1;
        single.costs[0] = cost;
        scanned += search.count(single);
    }
}

package dev.hopstream.solver.paths;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.Frontier;
import dev.hopstream.solver.search.FrontierPair;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The bidirectional search for a {@link Route}. It keeps whole levels, so that any number of paths can be read off. An instance belongs
 * to one thread and one layout.
 */
public final class PathSearch {
    private final Layout layout;
    private final Levels forward;
    private final Levels backward;
    private final PathEdges pathEdges;
    private final boolean isOneSided;
    private final Deadline deadline;
    private final IntArrayList avoided = new IntArrayList();
    private boolean forwardGrewLast;
    private long scanned;

    /** If it is one-sided it grows only the source's half, which makes it a plain breadth-first search. */
    public PathSearch(Layout layout, boolean isOneSided, Deadline deadline) {
        this.deadline = deadline;
        this.layout = layout;
        this.isOneSided = isOneSided;
        FrontierPair halves = FrontierPair.of(layout, deadline);
        forward = new Levels(halves.forward(), layout.out());
        backward = new Levels(halves.backward(), layout.in());
        pathEdges = new PathEdges(layout, deadline);
    }

    public int distance(Route route, int version) {
        scanned = 0;
        int source = vertex(route, route.from());
        int target = vertex(route, route.to());
        if (route.from() == route.to()) {
            return route.avoids(route.from()) ? PointSearch.UNREACHABLE : 0;
        }
        return source == VertexIds.NO_VERTEX || target == VertexIds.NO_VERTEX
                ? PointSearch.UNREACHABLE
                : search(source, target, route, version);
    }

    /** Finds all the route's shortest paths, or at least this many of them. No deadline may apply. */
    public ShortestPaths find(Route route, int version, long enough) {
        return collect(route, version, distance(route, version), enough);
    }

    /** The first few of the route's shortest paths, as {@link ShortestPaths#first} lists them. */
    public VertexList first(Route route, int version, int paths, int mostVertices) {
        int distance = distance(route, version);
        if (distance == PointSearch.TIMED_OUT) {
            return new VertexList.TimedOut();
        }
        // One path more than there is room for shows that the list is too large.
        long enough = Math.min(paths, mostVertices / Math.max(1, distance + 1L) + 1);
        if (enough > 0 && distance >= mostVertices) {
            return new VertexList.TooLarge();
        }
        ShortestPaths found = collect(route, version, distance, enough);
        return deadline.hasPassed() ? new VertexList.TimedOut() : found.first(paths, mostVertices, deadline);
    }

    /** Takes the paths from the search that has just found this distance. */
    private ShortestPaths collect(Route route, int version, int distance, long enough) {
        int source = vertex(route, route.from());
        int target = vertex(route, route.to());
        if (distance == 0) {
            return ShortestPaths.staying(route.from());
        }
        if (source == VertexIds.NO_VERTEX || target == VertexIds.NO_VERTEX) {
            return ShortestPaths.none(SearchExtent.ofEnd(source), SearchExtent.ofEnd(target));
        }
        if (distance == PointSearch.UNREACHABLE) {
            return ShortestPaths.none(forward.extent(), backward.extent());
        }
        long[] edges = pathEdges.collect(
                forwardGrewLast ? forward : backward, forwardGrewLast ? backward : forward, version, enough);
        scanned += pathEdges.scanned;
        return deadline.hasPassed()
                ? ShortestPaths.none()
                : new ShortestPaths(route.from(), distance, edges, forward.extent(), backward.extent());
    }

    /** What the last search cost, in entries. */
    public long scanned() {
        return scanned;
    }

    private int vertex(Route route, int id) {
        return route.avoids(id) ? VertexIds.NO_VERTEX : layout.ids().find(id);
    }

    private int search(int source, int target, Route route, int version) {
        avoided.clear();
        for (int id : route.avoided()) {
            int vertex = layout.ids().find(id);
            if (vertex != VertexIds.NO_VERTEX) {
                avoided.add(vertex);
            }
        }
        forward.start(source);
        backward.start(target);
        int distance = meet(route.maxHops(), version);
        scanned = forward.half.scanned() + backward.half.scanned();
        forward.unmarkAll(avoided);
        backward.unmarkAll(avoided);
        return distance;
    }

    private int meet(int maxHops, int version) {
        while (forward.depth() + backward.depth() < maxHops && forward.goesOn() && backward.goesOn()) {
            forwardGrewLast = isOneSided || isForwardCheaper();
            if ((forwardGrewLast ? forward : backward).growAndMeet(version, avoided)) {
                return deadline.hasPassed() ? PointSearch.TIMED_OUT : forward.depth() + backward.depth() + 1;
            }
        }
        return PointSearch.UNREACHABLE;
    }

    /** Adds up a level's list lengths only if its number of vertices does not settle which half is cheaper. */
    private boolean isForwardCheaper() {
        Frontier cheaper = forward.half.cost() <= backward.half.cost() ? forward.half : backward.half;
        while (!cheaper.isWeighed()) {
            cheaper.weigh();
            cheaper = forward.half.cost() <= backward.half.cost() ? forward.half : backward.half;
        }
        return cheaper == forward.half;
    }
}

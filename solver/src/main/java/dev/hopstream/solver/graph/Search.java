package dev.hopstream.solver.graph;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.planner.PlannedSearch;
import dev.hopstream.solver.search.Lookahead;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Finds distances, paths and neighbourhoods in a {@link Graph}. It holds one thread's working memory, so each thread needs its own. */
public final class Search {
    private final Graph graph;
    private final Lookahead lookahead = new Lookahead();
    private final int[] chosen = new int[Lookahead.MOST_SEARCHES];
    private final PlannedSearch search;
    private long scanned;

    public Search(Graph graph) {
        this.graph = graph;
        search = new PlannedSearch(graph.planner());
    }

    /**
     * The number of edges on a shortest path at that version of the epoch, or {@link PointSearch#UNREACHABLE}. Either end may be
     * {@link VertexIds#NO_VERTEX}, which nothing reaches.
     */
    public int distance(int source, int target, int version) {
        return distance(source, target, version, 0, PointSearch.ANY_LENGTH);
    }

    /** As {@link #distance(int, int, int)}, given this query's count from {@link #countRuns}, and for paths of at most {@code maxHops} edges. */
    public int distance(int source, int target, int version, int following, int maxHops) {

        if (source == target && source != VertexIds.NO_VERTEX) {
            return 0;
        }
        if (!mayConnect(graph.layout(), source, target)) {
            return PointSearch.UNREACHABLE;
        }
        int distance = search.distance(source, target, version, following, maxHops);
        scanned += search.cost();
        return distance;
    }

    /** A shortest path of at most {@code maxHops} edges. Unlike the rest, it takes ids, since a path from one to itself needs no vertex. */
    public VertexList path(int from, int to, int version, int maxHops) {
        int source = graph.vertex(from);
        int target = graph.vertex(to);
        if (from == to) {
            return new VertexList.ShortestPath(new int[] {from});
        }
        if (!mayConnect(graph.layout(), source, target)) {
            return VertexList.ShortestPath.NONE;
        }
        IntArrayList path = new IntArrayList();
        search.appendPath(source, target, version, maxHops, path);
        scanned += search.cost();
        int[] ids = new int[path.size()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = graph.id(path.getInt(i));
        }
        return new VertexList.ShortestPath(ids);
    }

    /** The vertices within this many edges of a vertex, or if {@code inward} those that reach it, unless they are more than {@code most}. */
    public VertexList around(int vertex, boolean inward, int hops, int version, int most) {
        if (vertex == VertexIds.NO_VERTEX) {
            return VertexList.Neighbourhood.NONE;
        }
        VertexList found = search.around(vertex, inward, hops, version, most);
        scanned += search.cost();
        return found;
    }

    /** Gives each query the count of the next ones that share its source, or if more share its target, minus that. */
    public static void countRuns(int[] sources, int[] targets, int count, int[] following) {
        int ofSource = 0;
        int ofTarget = 0;
        for (int i = count - 1; i >= 0; i--) {
            boolean hasNext = i + 1 < count;
            ofSource = hasNext && sources[i] == sources[i + 1] ? ofSource + 1 : 0;
            ofTarget = hasNext && targets[i] == targets[i + 1] ? ofTarget + 1 : 0;
            following[i] = ofSource >= ofTarget ? ofSource : -ofTarget;
        }
    }

    /** Starts loading what the queries from {@code first} up to {@code end} will need, at most {@link Lookahead#MOST_SEARCHES}. */
    public void prefetch(int[] sources, int[] targets, int first, int end) {
        Layout current = graph.layout();
        int count = 0;
        for (int i = first; i < end; i++) {
            chosen[count] = i;
            count += mayConnect(current, sources[i], targets[i]) ? 1 : 0;
        }
        lookahead.load(current.out(), sources, chosen, count);
        lookahead.load(current.in(), targets, chosen, count);
    }

    /** What all its searches have cost, in entries. An entry is an edge, or up to 64 in a packed list, or as much work in an index. */
    public long scanned() {
        return scanned;
    }

    private static boolean mayConnect(Layout layout, int source, int target) {
        return source != VertexIds.NO_VERTEX
                && target != VertexIds.NO_VERTEX
                && layout.out().onward().contains(source)
                && layout.in().onward().contains(target);
    }
}

package dev.hopstream.solver.graph;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.planner.PlannedSearch;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Finds distances, paths and neighbourhoods in a {@link Graph}. It holds one thread's working memory, so each thread needs its own. */
public final class Search {
    private final Graph graph;
    private final PlannedSearch search;
    private final Queries single = new Queries();
    private long scanned;

    public Search(Graph graph) {
        this.graph = graph;
        search = new PlannedSearch(graph.planner());
    }

    public void answer(Queries queries) {
        search.answer(queries);
    }

    /** The number of edges on a shortest path at that version of the epoch, or {@link PointSearch#UNREACHABLE}. */
    public int distance(int source, int target, int version) {
        single.setOnly(source, target, version, PointSearch.ANY_LENGTH);
        search.answer(single);
        scanned += single.costs[0];
        return single.distances[0];
    }

    /** A shortest path of at most {@code maxHops} edges. Unlike the rest, it takes ids, since a path from one to itself needs no vertex. */
    public VertexList path(int from, int to, int version, int maxHops) {
        if (from == to) {
            return new VertexList.ShortestPath(new int[] {from});
        }

        IntArrayList path = new IntArrayList();
        single.setOnly(graph.vertex(from), graph.vertex(to), version, maxHops);
        search.appendPath(single, path);
        scanned += single.costs[0];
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
}

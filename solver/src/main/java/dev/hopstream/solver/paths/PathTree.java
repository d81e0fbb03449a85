package dev.hopstream.solver.paths;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Shortest paths between one vertex, the root, and many others, from one breadth-first search that goes only as far as they need. The graph must not change meanwhile.
 */
public final class PathTree {
    private final Layout layout;
    private final VertexIds numbering;
    private final int version;
    private final IntArrayList reached = new IntArrayList();
    private final IntArrayList neighbours = new IntArrayList();

    /** By vertex, the one before it on the way from the root. The root's is itself. */
    private final int[] parents;

    private boolean isFromRoot;
    private int maxHops;

    // The next vertex to expand, its depth, and where its level ends.
    private int next;
    private int depth;
    private int levelEnd;

    public PathTree(Layout layout, int version) {
        this.layout = layout;
        this.version = version;
        numbering = layout.ids();
        parents = new int[numbering.size()];
        Arrays.fill(parents, VertexIds.NO_VERTEX);
    }

    /** The id must have a vertex. The paths start at it, or else end at it, and have at most this many edges. */
    public void setRoot(int id, boolean fromRoot, int hops) {
        reached.forEach((int vertex) -> parents[vertex] = VertexIds.NO_VERTEX);
        reached.clear();
        reached.add(numbering.find(id));
        parents[numbering.find(id)] = numbering.find(id);
        isFromRoot = fromRoot;
        maxHops = hops;
        next = 0;
        depth = 0;
        levelEnd = 1;
    }

    /** The id must have a vertex. */
    public VertexList pathWith(int id) {
        int end = numbering.find(id);
        while (parents[end] == VertexIds.NO_VERTEX && next < reached.size() && depth < maxHops) {
            expandNext();
        }
        if (parents[end] == VertexIds.NO_VERTEX) {
            return VertexList.ShortestPath.NONE;
        }

        IntArrayList ids = IntArrayList.of(id);
        for (int vertex = end; parents[vertex] != vertex; vertex = parents[vertex]) {
            ids.add(numbering.id(parents[vertex]));
        }
        return new VertexList.ShortestPath(isFromRoot ? IntArrays.reverse(ids.toIntArray()) : ids.toIntArray());
    }

    private void expandNext() {
        int vertex = reached.getInt(next++);
        (isFromRoot ? layout.out() : layout.in()).neighbours(vertex, version, neighbours);
        for (int i = 0; i < neighbours.size(); i++) {
            if (parents[neighbours.getInt(i)] == VertexIds.NO_VERTEX) {
                parents[neighbours.getInt(i)] = vertex;
                reached.add(neighbours.getInt(i));
            }
        }
        if (next == levelEnd) {
            depth++;
            levelEnd = reached.size();
        }
    }
}

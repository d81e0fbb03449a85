package dev.hopstream.solver.paths;

import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.search.Frontier;
import dev.hopstream.solver.search.FrontierPair;
import dev.hopstream.solver.search.PointSearch;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The engine's bidirectional search at a graph's newest version, keeping the levels so that paths can be read off. */
public final class PathSearch {
    private final Graph graph;

    private final FrontierPair halves;

    /** The graph must not change during a search,  nor be laid out again. */
    public PathSearch(Graph graph) {
        this.graph = graph;
        halves = FrontierPair.of(graph.layout());
    }

    /**
     * Finds the shortest paths of at most {@code maxDepth} edges between two ids. A path from an id to itself has none.
     *
     * @param oneSided grows only the source's half, which makes it a plain breadth-first search
     */
    public ShortestPaths find(int from, int to, long maxDepth, boolean oneSided) {
        int source = graph.vertex(from);
        int target = graph.vertex(to);
        if (from == to) {
            return ShortestPaths.staying(from);
        }
        if (source == VertexIds.NO_VERTEX || target == VertexIds.NO_VERTEX) {
            return ShortestPaths.none(SearchExtent.ofEnd(source), SearchExtent.ofEnd(target));
        }
        Levels forward = new Levels(halves.forward(), source);
        Levels backward = new Levels(halves.backward(), target);
        try {
            while (forward.depth() + backward.depth() < maxDepth && forward.goesOn() && backward.goesOn()) {
                Levels cheaper = oneSided || forward.half.cost() <= backward.half.cost() ? forward : backward;
                if (cheaper.growAndMeet()) {
                    return pathsBetween(forward, backward, source, target);
                }
            }
            return ShortestPaths.none(forward.reach(), backward.reach());
        } finally {
            forward.half.unmarkAll();
            backward.half.unmarkAll();
        }
    }

    private ShortestPaths pathsBetween(Levels forward, Levels backward, int source, int target) {
        int distance = forward.depth() + backward.depth() + 1;
        Int2IntMap steps = new Int2IntOpenHashMap();
        steps.defaultReturnValue(PointSearch.UNREACHABLE);
        forward.putSteps(steps, 0, 1);
        backward.putSteps(steps, distance, -1);
        return ShortestPaths.along(graph, steps, source, target, forward.reach(), backward.reach());
    }

    /** One half, with the end of each whole level in its queue. */
    private final class Levels {
        private final Frontier half;
        private final IntArrayList ends = IntArrayList.of(1);

        Levels(Frontier half, int root) {
            this.half = half;
            half.start(root);
        }

        int depth() {
            return ends.size() - 1;
        }

        boolean goesOn() {
            return !half.isExhausted();
        }

        boolean growAndMeet() {
            boolean met = half.grow(graph.version());
            half.unpack();
            if (!met && goesOn()) {
                half.weigh();
                ends.add(half.tail);
            }
            return met;
        }

        SearchExtent reach() {
            return new SearchExtent(half.tail, depth(), !goesOn());
        }

        /** Gives each vertex the only place that it could have on a shortest path. */
        void putSteps(Int2IntMap steps, int rootStep, int direction) {
            int level = 0;
            for (int i = 0; i < ends.topInt(); i++) {
                level += i == ends.getInt(level) ? 1 : 0;
                steps.put(half.queue[i], rootStep + direction * level);
            }
        }
    }
}

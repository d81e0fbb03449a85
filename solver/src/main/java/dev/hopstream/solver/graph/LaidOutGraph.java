package dev.hopstream.solver.graph;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.GiantComponent;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.planner.IndexOrder;
import dev.hopstream.solver.planner.MaintainedIndex;

/** The graph from one laying out to the next: a layout, its delta, and the techniques chosen for it. {@link Graph} has the rules. */
final class LaidOutGraph {
    private static final int MOST_WIDENED_VERTICES = 1 << 19;
    private static final int LEAST_GROWTH = 1 << 16;

    /** Laying out an edge costs about what reading this many entries does. */
    private static final long LAYOUT_COST = 64;

    /** A graph whose edges have all changed is laid out again once that would add one part in this many to its searches. */
    private static final int TURNOVER_SHARE = 16;

    final boolean isWeighted;
    private final Delta delta;
    private final GiantComponent giant;
    private final int initialVertices;
    private final int[] knownSources = new int[Delta.EPOCH];
    private final int[] knownTargets = new int[Delta.EPOCH];
    private final int[] scratch = new int[Delta.EPOCH];
    private long widened;
    private int mostEdges;

    Layout layout;
    final MaintainedIndex index;
    int version;
    int edgeCount;
    long changes;

    /** How many entries its searches have read. */
    long scanned;

    /** Only written: it keeps alive the loads of {@link #prefetch}. */
    int prefetched;

    /** Empties the edge list, to use its memory again. The first cores lay it out, and its index may use the second at any later time. */
    LaidOutGraph(EdgeList edges, Tuning tuning, IndexOrder order, Cores cores, Cores forIndex) {
        isWeighted = edges.isWeighted();
        delta = new Delta(isWeighted);
        layout = Layout.of(edges, tuning.lists(), tuning.pruning(), delta, cores);
        Abandonable.check();
        giant = new GiantComponent(layout);
        index = order.buildOn(layout, forIndex);
        edgeCount = layout.initialEdges();
        initialVertices = layout.ids().size();
        mostEdges = edgeCount;
    }

    void prefetch(int[] sources, int[] targets, int count) {
        for (int i = 0; i < count; i++) {
            knownSources[i] = Math.max(sources[i], 0);
            knownTargets[i] = Math.max(targets[i], 0);
        }
        prefetched += layout.out().touch(knownSources, knownTargets, count, scratch)
                + layout.in().touch(knownTargets, knownSources, count, scratch)
                + index.touch(knownSources, knownTargets, count);
    }

    boolean add(int source, int target) {
        version++;
        int life = delta.latest(source, target);
        if (life == Delta.NONE ? layout.contains(source, target) : delta.isOpen(life)) {
            return false;
        }
        openLife(source, target, version);
        edgeCount++;
        giant.edgeAdded(source, target);
        if (index.exists()) {
            index.change(IdPairs.of(source, target), Weights.NONE, version);
        }
        return true;
    }

    /** Returns whether the edge is new or had another weight. */
    boolean add(int source, int target, int weight) {
        version++;
        int life = delta.latest(source, target);
        int before = life == Delta.NONE
                ? layout.weight(source, target)
                : delta.isOpen(life) ? delta.weight(life) : Weights.NONE;
        if (before == weight) {
            return false;
        }
        if (before != Weights.NONE) {
            delta.close(life == Delta.NONE ? takeFromBase(source, target) : life, version);
        }
        delta.setWeight(openLife(source, target, version), weight);
        if (before == Weights.NONE) {
            edgeCount++;
            giant.edgeAdded(source, target);
        }
        if (index.exists()) {
            index.change(IdPairs.of(source, target), weight, version);
        }
        return true;
    }

    boolean delete(int source, int target) {
        version++;
        if (source == VertexIds.NO_VERTEX || target == VertexIds.NO_VERTEX) {
            return false;
        }
        int life = delta.latest(source, target);
        if (life == Delta.NONE) {
            life = takeFromBase(source, target);
        }
        if (life == Delta.NONE || !delta.isOpen(life)) {
            return false;
        }
        delta.close(life, version);
        edgeCount--;
        if (index.exists()) {
            index.change(~IdPairs.of(source, target), Weights.NONE, version);
        }
        return true;
    }

    /** Moves the delta into the base, forgets every version but the newest, and makes room for another epoch. */
    void fold() {
        for (int life = 0; life < delta.size(); life++) {
            int source = delta.end(life, 0);
            int target = delta.end(life, 1);
            if (delta.isOpen(life)) {
                layout.add(source, target);
                if (isWeighted) {
                    layout.lowerWeight(source, target, delta.weight(life));
                }
            }
            layout.setChanging(source, target, false);
        }
        delta.clear();
        version = 0;
        index.endEpoch(edgeCount);
        mostEdges = Math.max(mostEdges, edgeCount);
        if (layout.ids().size() + 2 * Delta.EPOCH > layout.vertexCapacity()) {
            // New vertices have outrun the next layout. An index cannot grow, but that layout brings its own.
            widened += layout.vertexCapacity();
            layout = layout.widened();
            index.drop();
        }
    }

    /** Whether the graph has grown, shrunk or turned over. Each condition takes changes in proportion to the graph, so layouts cost a constant for each update. */
    boolean isOutdated() {
        // Only searches gain by a new layout, so while they have cost less than one would, it waits longer.
        long growth = scanned > LAYOUT_COST * edgeCount ? 2 : 4;
        // It starts before the room for vertices runs out, unless widening in place is quick and costs no index.
        boolean mayWiden = initialVertices < MOST_WIDENED_VERTICES && !index.exists();
        return layout.ids().size() > initialVertices + initialVertices / (mayWiden ? 1 : 4) + 2 * Delta.EPOCH
                || edgeCount > growth * layout.initialEdges() + LEAST_GROWTH
                || 2L * edgeCount + LEAST_GROWTH / 2 < mostEdges
                || (!index.exists()
                        && changes > edgeCount + LEAST_GROWTH
                        && scanned > TURNOVER_SHARE * LAYOUT_COST * edgeCount);
    }

    long upkeep() {
        return widened
                + giant.steps()
                + layout.out().lists().cellsMoved()
                + layout.in().lists().cellsMoved();
    }

    /** Moves an edge into the delta, as one that has been there since the epoch opened. Returns its life, if the base had it. */
    private int takeFromBase(int source, int target) {
        int weight = isWeighted ? layout.weight(source, target) : Weights.NONE;
        if (!layout.remove(source, target)) {
            return Delta.NONE;
        }
        int life = openLife(source, target, 0);
        if (isWeighted) {
            delta.setWeight(life, weight);
        }
        return life;
    }

    private int openLife(int source, int target, int born) {
        layout.setChanging(source, target, true);
        return delta.open(source, target, born);
    }
}

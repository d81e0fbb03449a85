package dev.hopstream.replay.explain;

import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.replay.explain.RecentChanges.Change;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.paths.Route;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import it.unimi.dsi.fastutil.longs.LongPriorityQueue;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;

/**
 * Undoes updates, latest first, until a path appears. It can be used once.
 *
 * <p>It keeps a lower bound on each vertex's distance from the source. An edge that comes back or gets lighter lowers the bounds beyond it,
 * and one that goes away or gets heavier leaves them true. So it searches afresh only when the target's bound allows a path.
 */
final class CutSearch {
    /** It gives up after looking at this many edges. */
    private static final long MOST_STEPS = 50_000_000;

    private final Route route;
    private final IntSet avoided;
    private final Deque<Change> changes;

    /** Every edge that is ever there, sorted, so that a vertex's edges lie together. */
    private final long[] edges;

    /** For each of those, what it now adds to a distance, or {@link Weights#NONE} if it is not there. */
    private final int[] lengths;

    /** Without a limit, any path will do, so every edge may count as 1. */
    private final boolean addsWeights;

    private final Int2IntOpenHashMap bounds = new Int2IntOpenHashMap();
    private long steps;

    /** An edge that is listed twice must have one weight. */
    CutSearch(Route route, EdgeList now, Deque<Change> changes) {
        this.route = route;
        this.changes = changes;
        avoided = new IntOpenHashSet(route.avoided());
        LongArrayList all = new LongArrayList();
        now.forEach((from, to) -> all.add(IdPairs.of(from, to)));
        changes.forEach(change -> all.addElements(all.size(), change.edges()));
        edges = IdPairs.sortedWithoutRepeats(all);
        addsWeights = now.isWeighted() && route.maxHops() != Operation.ANY_HOPS;
        lengths = new int[edges.length];
        Arrays.fill(lengths, Weights.NONE);
        now.forEach(
                WeightedEdgeSink.of((from, to, weight) -> set(IdPairs.of(from, to), now.isWeighted() ? weight : 1)));
        bounds.defaultReturnValue(Integer.MAX_VALUE);
    }

    Optional<Cut> find() {
        lower(route.from(), 0);
        for (Iterator<Change> earlier = changes.descendingIterator(); earlier.hasNext() && steps < MOST_STEPS; ) {
            Change change = earlier.next();
            undo(change);
            if (bounds.containsKey(route.to())) {
                bounds.clear();
                lower(route.from(), 0);
            }
            if (bounds.containsKey(route.to())) {
                return Optional.of(change.cause());
            }
        }
        return Optional.empty();
    }

    private void undo(Change change) {
        for (int i = 0; i < change.edges().length; i++) {
            steps++;
            long edge = change.edges()[i];
            int length = set(edge, change.before()[i]);
            long bound = (long) bounds.get(IdPairs.from(edge)) + length;
            if (length != Weights.NONE && bound <= route.maxHops()) {
                lower(IdPairs.to(edge), (int) bound);
            }
        }
    }

    /** Returns the edge's length from now on. One at an avoided vertex is never there. */
    private int set(long edge, int weight) {
        boolean counts =
                weight != Weights.NONE && !avoided.contains(IdPairs.from(edge)) && !avoided.contains(IdPairs.to(edge));
        int length = !counts ? Weights.NONE : addsWeights ? weight : 1;
        lengths[Arrays.binarySearch(edges, edge)] = length;
        return length;
    }

    /** Searches through the vertices whose bounds it can lower, nearest first. The queue holds pairs of a bound and a vertex. */
    private void lower(int root, int bound) {
        if (bound >= bounds.get(root)) {
            return;
        }
        LongPriorityQueue queue = addsWeights ? new LongHeapPriorityQueue() : new LongArrayFIFOQueue();
        bounds.put(root, bound);
        queue.enqueue(IdPairs.of(bound, root));
        while (!queue.isEmpty()) {
            long nearest = queue.dequeueLong();
            int vertex = IdPairs.to(nearest);
            int reached = IdPairs.from(nearest);
            boolean mayGoOn = reached == bounds.get(vertex) && (addsWeights || reached < route.maxHops());
            for (int at = IdPairs.firstFrom(edges, vertex); mayGoOn && IdPairs.isFrom(edges, at, vertex); at++) {
                steps++;
                int neighbour = IdPairs.to(edges[at]);
                long next = (long) reached + lengths[at];
                if (lengths[at] != Weights.NONE && next <= route.maxHops() && next < bounds.get(neighbour)) {
                    bounds.put(neighbour, (int) next);
                    queue.enqueue(IdPairs.of((int) next, neighbour));
                }
            }
        }
    }
}

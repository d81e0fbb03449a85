package dev.hopstream.replay.explain;

import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.replay.explain.RecentChanges.Change;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.paths.Route;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;

/**
 * Undoes updates, latest first, until a path appears. It can be used once.
 *
 * <p>It keeps a lower bound on each vertex's distance from the source. An edge that comes back lowers the bounds beyond it,
 * and one that goes away leaves them true. So it searches afresh only when the target's bound allows a path.
 */
final class CutSearch {
    /** It gives up after looking at this many edges. */
    private static final long MOST_STEPS = 50_000_000;

    private final Route route;
    private final IntSet avoided;
    private final Deque<Change> changes;

    /** Every edge that is ever there, sorted, so that a vertex's edges lie together. */
    private final long[] edges;

    private final BitSet present = new BitSet();

    private final Int2IntOpenHashMap bounds = new Int2IntOpenHashMap();
    private long steps;

    CutSearch(Route route, EdgeList now, Deque<Change> changes) {
        this.route = route;
        this.changes = changes;
        avoided = new IntOpenHashSet(route.avoided());
        LongArrayList all = new LongArrayList();
        now.forEach((from, to) -> all.add(IdPairs.of(from, to)));
        changes.forEach(change -> all.addElements(all.size(), change.edges()));
        edges = IdPairs.sortedWithoutRepeats(all);
        now.forEach((from, to) -> set(IdPairs.of(from, to), true));
        bounds.defaultReturnValue(Integer.MAX_VALUE);
    }

    Optional<Cut> find() {
        lower(route.from(), 0, route.maxHops());
        for (Iterator<Change> earlier = changes.descendingIterator(); earlier.hasNext() && steps < MOST_STEPS; ) {
            Change change = earlier.next();
            undo(change);
            if (bounds.containsKey(route.to())) {
                bounds.clear();
                lower(route.from(), 0, route.maxHops());
            }
            if (bounds.containsKey(route.to())) {
                return Optional.of(change.cause());
            }
        }
        return Optional.empty();
    }

    private void undo(Change change) {
        for (long edge : change.edges()) {
            steps++;
            int bound = bounds.get(IdPairs.from(edge));
            if (set(edge, !change.isAdd()) && bound < route.maxHops()) {
                lower(IdPairs.to(edge), bound + 1, route.maxHops());
            }
        }
    }

    /** Returns whether the edge is now there. One at an avoided vertex never is. */
    private boolean set(long edge, boolean isThere) {
        boolean counts = isThere && !avoided.contains(IdPairs.from(edge)) && !avoided.contains(IdPairs.to(edge));
        present.set(Arrays.binarySearch(edges, edge), counts);
        return counts;
    }

    /** A breadth-first search through the vertices whose bounds it can lower. */
    private void lower(int root, int bound, int hops) {
        if (bound >= bounds.get(root)) {
            return;
        }
        IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
        bounds.put(root, bound);
        queue.enqueue(root);
        while (!queue.isEmpty()) {
            int vertex = queue.dequeueInt();
            int next = bounds.get(vertex) + 1;
            for (int at = IdPairs.firstFrom(edges, vertex); next <= hops && IdPairs.isFrom(edges, at, vertex); at++) {
                steps++;
                int neighbour = IdPairs.to(edges[at]);
                if (present.get(at) && next < bounds.get(neighbour)) {
                    bounds.put(neighbour, next);
                    queue.enqueue(neighbour);
                }
            }
        }
    }
}

package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.GiantComponent;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/**
 * Breadth-first search from both ends, always growing the half whose next level is cheaper.
 *
 * <p>Every path still to be found runs from one half's last level to the other's. So once the backward half's last
 * level is wholly upstream, all those paths are, and the forward half is confined to the fronts of its lists. The same
 * holds the other way round. {@link GiantComponent} has the invariant.
 */
public final class BidirectionalSearch implements PlainSearch {
    private final Frontier forward;
    private final Frontier backward;

    private final @Nullable Pruner pruner;
    private final Deadline deadline;
    private int meeting;

    public BidirectionalSearch(Layout layout) {
        this(layout, null, Deadline.none());
    }

    public BidirectionalSearch(Layout layout, @Nullable Pruner pruner, Deadline deadline) {
        this.deadline = deadline;
        this.pruner = pruner;
        FrontierPair halves = FrontierPair.of(layout, deadline);
        forward = halves.forward();
        backward = halves.backward();
        forward.mayRepeat = true;
        backward.mayRepeat = true;
    }

    @Override
    public int distance(int source, int target, int version) {
        return distance(source, target, version, ANY_LENGTH, Long.MAX_VALUE);
    }

    @Override
    public void answer(Queries queries) {
        for (int place = 0; place < queries.openCount; place++) {
            int i = queries.open[place];
            if (deadline.beginQuery()) {
                queries.distances[i] = distance(
                        queries.sources[i],
                        queries.targets[i],
                        queries.versions[i],
                        queries.maxHops[i],
                        Long.MAX_VALUE);
                queries.costs[i] = scanned();
            } else {
                queries.distances[i] = TIMED_OUT;
            }
        }
    }

    /** Finds only paths of at most {@code maxHops} edges, and gives up before a level that would take it past {@code limit} entries. */
    @Override
    public int distance(int source, int target, int version, int maxHops, long limit) {
        forward.start(source);
        backward.start(target);
        forward.aimAt(target);
        backward.aimAt(source);
        forward.weighRoot(backward);
        backward.weighRoot(forward);

        int distance = meet(version, maxHops, limit);
        forward.unmarkAll();
        backward.unmarkAll();
        return distance;
    }

    @Override
    public int edgesOnPath(int distance) {
        return distance;
    }

    @Override
    public long scanned() {
        return forward.scanned + backward.scanned;
    }

    @Override
    public void appendPath(int version, IntArrayList path) {
        int start = path.size();
        forward.appendWayBack(meeting, version, path);
        IntArrays.reverse(path.elements(), start, path.size());
        path.add(meeting);
        backward.appendWayBack(meeting, version, path);
    }

    /** The halves hold whole levels and have not met, so the first meeting lies on a shortest path. */
    private int meet(int version, int maxHops, long limit) {
        for (int levels = 1; levels <= maxHops; levels++) {
            Frontier cheaper = cheaper();
            if (cheaper.isExhausted()) {
                return UNREACHABLE;
            }
            if (scanned() + cheaper.cost() > limit) {
                return GAVE_UP;
            }
            if (pruner != null) {
                cheaper.prune(pruner);
            }
            if (cheaper.grow(version)) {
                meeting = cheaper.meeting;
                return deadline.hasPassed() ? TIMED_OUT : levels;
            }
            cheaper.guessCost();
        }
        return UNREACHABLE;
    }

    /**
     * The half whose next level is cheaper. A level is weighed only if its size alone does not settle the choice, so
     * many levels are never weighed before the halves meet.
     */
    private Frontier cheaper() {
        Frontier cheaper = forward.cost() <= backward.cost() ? forward : backward;
        while (!cheaper.isWeighed) {
            review(cheaper, cheaper == forward ? backward : forward);
            cheaper = forward.cost() <= backward.cost() ? forward : backward;
        }
        return cheaper;
    }

    private void review(Frontier half, Frontier other) {
        if (!other.isConfined() && half.sift()) {
            other.confine();
            if (other.isWeighed) {
                other.weigh();
            }
        }
        half.weigh();
    }
}

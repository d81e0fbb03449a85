package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.GiantComponent;
import dev.hopstream.solver.layout.Layout;

/**
 * Breadth-first search from both ends, always growing the half whose next level is cheaper.
 *
 * <p>Every path still to be found runs from one half's last level to the other's. So once the backward half's last
 * level is wholly upstream, all those paths are, and the forward half is confined to the fronts of its lists. The same
 * holds the other way round. {@link GiantComponent} has the invariant.
 */
public final class BidirectionalSearch implements PointSearch {
    private final Frontier forward;
    private final Frontier backward;

    /** By side: whether that half is trapped, and so has confined the other. */
    private final boolean[] trapped = new boolean[2];

    public BidirectionalSearch(Layout layout) {
        FrontierPair halves = FrontierPair.of(layout);
        forward = halves.forward();
        backward = halves.backward();
        forward.mayRepeat = true;
        backward.mayRepeat = true;
    }

    @Override
    public int distance(int source, int target, int version) {
        return distance(source, target, version, Long.MAX_VALUE);
    }

    /** Gives up before a level that would take it past this many entries. */
    public int distance(int source, int target, int version, long limit) {
        forward.start(source);
        backward.start(target);
        forward.aimAt(target);
        backward.aimAt(source);
        trapped[0] = false;
        trapped[1] = false;
        review(forward, backward);
        review(backward, forward);
        int distance = meet(version, limit);
        forward.unmarkAll();
        backward.unmarkAll();
        return distance;
    }

    @Override
    public long scanned() {
        return forward.scanned + backward.scanned;
    }

    /** The halves hold whole levels and have not met, so the first meeting lies on a shortest path. */
    private int meet(int version, long limit) {
        for (int levels = 1; !forward.isExhausted() && !backward.isExhausted(); levels++) {
            Frontier cheaper = forward.cost() <= backward.cost() ? forward : backward;
            if (scanned() + cheaper.cost() > limit) {
                return GAVE_UP;
            }
            if (cheaper.grow(version)) {
                return levels;
            }
            review(cheaper, cheaper == forward ? backward : forward);
        }
        return UNREACHABLE;
    }

    private void review(Frontier half, Frontier other) {
        if (!trapped[half.side] && half.sift()) {
            trapped[half.side] = true;
            other.confine();
            other.weigh();
        }
        half.weigh();
    }
}

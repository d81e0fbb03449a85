package dev.hopstream.solver.layout;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Keeps two closed sets, whose overlap is the graph's giant component. For every edge {@code u -> v} at any version of the epoch,
 * {@code v} <em>upstream</em> implies {@code u} upstream, and {@code u} <em>downstream</em> implies {@code v}
 * downstream. Each out-list has its upstream neighbours in front, and each in-list its downstream ones.
 *
 * <p>So a path to an upstream vertex needs only the fronts of out-lists, and likewise the other way round. A delete
 * cannot break that. An add is repaired at once, and since the sets only grow, all repairs together cost one traversal.
 * One add may bring much of that. Spreading it over epochs makes each of them slower still, since searches then go unpruned.
 */
public final class GiantComponent {
    /** How many edges are promoted together, so that their cache misses overlap. */
    private static final int GROUP = 64;

    /** Promoting one entry alone costs about what this many do in a sweep over all the lists. */
    private static final int SWEEP_SHARE = 32;

    private final Layout layout;
    private final IntArrayList joined;
    private final IntArrayList neighbours = new IntArrayList();
    private final int[] owners = new int[GROUP];
    private final int[] promoted = new int[GROUP];
    private final int[] scratch = new int[GROUP];
    private int waiting;
    private long steps;

    /** Only written: it keeps alive the loads that fetch lists ahead of their use. */
    int prefetched;

    public GiantComponent(Layout layout) {
        this.layout = layout;
        // Made now, since growing it in mid-batch would bring on the collector.
        joined = new IntArrayList(layout.ids().size());
    }

    /** How many list entries all repairs have read. */
    public long steps() {
        return steps;
    }

    public void edgeAdded(int source, int target) {
        if (layout.out().leading().contains(target) && !layout.out().leading().contains(source)) {
            spread(layout.out(), layout.in(), source);
        }
        if (layout.in().leading().contains(source) && !layout.in().leading().contains(target)) {
            spread(layout.in(), layout.out(), target);
        }
    }

    /** Adds the vertex to the set that leads along one direction, with all that lie behind it. */
    private void spread(Direction along, Direction against, int vertex) {
        long stepsBefore = steps;
        joined.clear();
        join(along, vertex);
        for (int next = 0; next < joined.size(); ) {
            int end = Math.min(next + GROUP, joined.size());
            for (int i = next; i < end; i++) {
                prefetched += against.touch(joined.getInt(i));
            }
            while (next < end) {
                joinAllBehind(joined.getInt(next++), along, against);
            }
        }
        if (steps - stepsBefore > GROUP + (layout.initialEdges() + layout.ids().size()) / SWEEP_SHARE) {
            sweep(along);
        } else {
            promoteJoined(along, against);
        }
    }

    private void joinAllBehind(int member, Direction along, Direction against) {
        against.neighbours(member, Direction.ANY_VERSION, neighbours);
        steps += neighbours.size() + 1;
        for (int i = 0; i < neighbours.size(); i++) {
            if (!along.leading().contains(neighbours.getInt(i))) {
                join(along, neighbours.getInt(i));
            }
        }
    }

    /** Only members' lists need to be swept: the set is closed, so no other vertex has a member in its list. */
    private void sweep(Direction along) {
        for (int owner = 0; owner < layout.ids().size(); owner++) {
            if (along.leading().contains(owner)) {
                along.base().promoteAll(owner, along.leading());
            }
        }
    }

    private void promoteJoined(Direction along, Direction against) {
        for (int next = 0; next < joined.size(); next++) {
            against.neighbours(joined.getInt(next), Direction.ANY_VERSION, neighbours);
            for (int i = 0; i < neighbours.size(); i++) {
                owners[waiting] = neighbours.getInt(i);
                promoted[waiting++] = joined.getInt(next);
                if (waiting == GROUP) {
                    promoteWaiting(along);
                }
            }
        }
        promoteWaiting(along);
    }

    private void join(Direction along, int vertex) {
        along.leading().set(vertex, true);
        joined.add(vertex);
    }

    private void promoteWaiting(Direction along) {
        prefetched += along.touch(owners, promoted, waiting, scratch);
        for (int i = 0; i < waiting; i++) {
            along.base().promote(owners[i], promoted[i]);
        }
        waiting = 0;
    }
}

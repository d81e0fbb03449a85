package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.Rows;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.layout.ListPool;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.Optional;

/**
 * Orders a graph's vertices by taking them out one at a time, each time joining all the neighbours that are left.
 * Direction is ignored. Vertices with few neighbours go first, and the cuts of a {@link Dissection} of the rest go last.
 * Otherwise taking the least {@code 2 * degree + depth} first keeps both the new arcs and the tree's height small.
 */
final class Elimination {
    /**
     * These limits bound what an attempt costs on a graph that is not like a map. A road map needs a tenth of the
     * steps and a third of the arcs.
     */
    private static final int STEPS_PER_VERTEX = 2400;

    /** With weights no other index can stand in, and a plain search costs more. This many times the steps allow cuts that are twice as wide. */
    private static final int WEIGHTED_STEP_TIMES = 8;

    private static final int ARCS_PER_VERTEX = 12;
    private static final int SPARE_VERTICES = 1000;
    private static final int TAKEN = -1;
    private static final int TIER_STEP = 1 << 20;

    /**
     * Vertices with at most this many neighbours are taken out first. That leaves a fifth of a map to dissect, and
     * widens its cuts only a little.
     */
    private static final int FEW_NEIGHBOURS = 5;

    /** A vertex's list stays as it was when the vertex was taken out: its neighbours higher in the order. */
    private final ListPool lists;

    private final int[] depths;
    private final int[] order;
    private final int[] tiers;
    private final int[] seenAt;
    private final LongHeapPriorityQueue candidates = new LongHeapPriorityQueue();

    private int taken;
    private int stamp;
    private long stepsLeft;
    private long arcEndsLeft;

    private Elimination(int vertices, boolean isWeighted) {
        lists = new ListPool(1, vertices, new int[0]);
        depths = new int[vertices];
        order = new int[vertices];
        seenAt = new int[vertices];
        tiers = new int[vertices];
        stepsLeft = (long) STEPS_PER_VERTEX * (isWeighted ? WEIGHTED_STEP_TIMES : 1) * (vertices + SPARE_VERTICES);
        arcEndsLeft = 2L * ARCS_PER_VERTEX * (vertices + SPARE_VERTICES);
    }

    /** Empty if the graph is too well connected. */
    static Optional<Ranks> of(Layout layout) {
        Elimination elimination = new Elimination(layout.ids().size(), layout.isWeighted());
        elimination.copy(layout);
        boolean ordered = elimination.takeOut(FEW_NEIGHBOURS)
                && elimination.dissectRest()
                && elimination.takeOut(Integer.MAX_VALUE);
        return ordered ? Optional.of(elimination.ranks(layout.vertexCapacity())) : Optional.empty();
    }

    private void copy(Layout layout) {
        IntArrayList neighbours = new IntArrayList();
        for (int vertex = 0; vertex < order.length; vertex++) {
            seenAt[vertex] = ++stamp;
            for (int side = 0; side < 2; side++) {
                (side == 0 ? layout.out() : layout.in()).neighbours(vertex, 0, neighbours);
                joinUnseen(vertex, neighbours);
            }
            candidates.enqueue(key(vertex));
        }
    }

    private boolean dissectRest() {
        Rows rest = new Rows(order.length, sink -> {
            for (int vertex = 0; vertex < order.length; vertex++) {
                for (int i = 0; depths[vertex] != TAKEN && i < lists.length(vertex); i++) {
                    sink.edge(vertex, lists.cells[lists.start(vertex) + i]);
                }
            }
        });
        if (!new Dissection(tiers, stepsLeft).run(rest)) {
            return false;
        }
        for (int vertex = 0; vertex < order.length; vertex++) {
            if (depths[vertex] != TAKEN) {
                candidates.enqueue(key(vertex));
            }
        }
        return true;
    }

    /** Takes out vertices while any has at most this degree. Returns false on passing a bound. */
    private boolean takeOut(int mostDegree) {
        IntArrayList clique = new IntArrayList();
        while (!candidates.isEmpty()) {
            Abandonable.check();
            long key = candidates.dequeueLong();
            int vertex = (int) key;
            if (depths[vertex] == TAKEN || key != key(vertex) || lists.length(vertex) > mostDegree) {
                continue;
            }
            long degree = lists.length(vertex);

            // Its neighbours become a clique, and taking that out will cost at least this much.
            if (arcEndsLeft < 0 || degree >= Slots.COUNT || degree * degree * degree / 2 > stepsLeft) {
                return false;
            }
            clique.clear();
            clique.addElements(0, lists.cells, lists.start(vertex), lists.length(vertex));
            for (int i = 0; i < clique.size(); i++) {
                replace(clique.getInt(i), vertex, clique);
            }
            depths[vertex] = TAKEN;
            order[taken++] = vertex;
        }
        return true;
    }

    /** In the neighbour's list, replaces the vertex that is leaving by that vertex's other neighbours. */
    private void replace(int neighbour, int leaving, IntArrayList clique) {
        stepsLeft -= lists.length(neighbour) + clique.size();
        lists.remove(neighbour, leaving, lists.find(neighbour, leaving));
        seenAt[neighbour] = ++stamp;
        for (int cell = lists.start(neighbour), end = cell + lists.length(neighbour); cell < end; cell++) {
            seenAt[lists.cells[cell]] = stamp;
        }
        joinUnseen(neighbour, clique);
        depths[neighbour] = Math.max(depths[neighbour], depths[leaving] + 1);
        candidates.enqueue(key(neighbour));
    }

    private void joinUnseen(int vertex, IntArrayList others) {
        for (int i = 0; i < others.size(); i++) {
            int other = others.getInt(i);
            if (seenAt[other] != stamp) {
                seenAt[other] = stamp;
                lists.append(vertex, other);
                arcEndsLeft--;
            }
        }
    }

    private Ranks ranks(int capacity) {
        int[] ranks = postorder(capacity);
        Rows unsorted = new Rows(capacity, sink -> {
            for (int vertex : order) {
                for (int i = 0; i < lists.length(vertex); i++) {
                    sink.edge(ranks[vertex], ranks[lists.cells[lists.start(vertex) + i]]);
                }
            }
        });
        return new Ranks(ranks, order.length, new Arcs(unsorted.reversed().reversed()));
    }

    /** Gives each subtree consecutive ranks. The ranks below the lowest that it gives are kept spare for new vertices. */
    private int[] postorder(int capacity) {
        int root = order.length;
        int[] places = new int[root + 1];
        places[root] = root;
        for (int place = 0; place < root; place++) {
            places[order[place]] = place;
        }
        int[] parents = new int[root];
        int[] sizes = new int[root + 1];
        for (int vertex : order) {
            parents[vertex] = root;
            for (int i = 0; i < lists.length(vertex); i++) {
                int higher = lists.cells[lists.start(vertex) + i];
                parents[vertex] = places[higher] < places[parents[vertex]] ? higher : parents[vertex];
            }
            sizes[parents[vertex]] += ++sizes[vertex];
        }
        int[] ranks = new int[capacity];
        Arrays.fill(ranks, Ranks.NONE);
        int[] lowestGiven = new int[root + 1];
        lowestGiven[root] = capacity;
        for (int place = root - 1; place >= 0; place--) {
            int vertex = order[place];
            ranks[vertex] = lowestGiven[parents[vertex]] - 1;
            lowestGiven[vertex] = ranks[vertex];
            lowestGiven[parents[vertex]] -= sizes[vertex];
        }
        return ranks;
    }

    private long key(int vertex) {
        return (((long) TIER_STEP * tiers[vertex] + 2L * lists.length(vertex) + depths[vertex]) << Integer.SIZE)
                | vertex;
    }
}

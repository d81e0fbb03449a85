package dev.hopstream.solver.hierarchy;

import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexSet;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;

/**
 * Passes changes of edges on through a {@link Metric}. A change can affect only arcs with a higher low end, so it takes the ranks from the
 * lowest up. Any number of edges that become shorter may be repaired together, or any number that become longer, but not both.
 */
final class Repair implements SortedLists.Follower {
    private static final int RANK_COST = 64;
    private static final int WAY_COST = 48;

    /** The cost of all its repairs, in entries. */
    long cost;

    private final Metric metric;
    private final SortedLists up;
    private final SortedLists down;
    private final int[] lengths;
    private final int[] lengthsFromAbove;

    /** By place, a bit for each sense: that way has become shorter, or else may have to become longer. */
    private final byte[] marks;

    /** The ranks that have a marked way. */
    private final IntHeapPriorityQueue pending = new IntHeapPriorityQueue(1 << 10);

    private final VertexSet isPending;

    /** By rank, the lengths between the present rank and its lower neighbours. Every other cell is {@link Metric#FAR}. */
    private final int[] legs;

    private boolean shortening;

    Repair(Metric metric, int ranks) {
        this.metric = metric;
        up = metric.arcs.up;
        down = metric.arcs.down;
        lengths = metric.lengths;
        lengthsFromAbove = metric.lengthsFromAbove;
        marks = new byte[metric.arcs.capacity];
        isPending = new VertexSet(ranks);
        legs = new int[ranks];
        Arrays.fill(legs, Metric.FAR);
        up.addFollower(this);
    }

    /** The way is a pair of ranks, from one to the other. */
    void changeEdge(long way, int length) {
        int index = metric.indexOf(way);
        int before = metric.edgeLength(index);
        if (length == before) {
            return;
        }
        shortening = length < before;
        metric.setEdgeLength(index, length);
        if (shortening ? length < lengths[index] : before == lengths[index]) {
            int sense = IdPairs.from(way) < IdPairs.to(way) ? Metric.UP : Metric.DOWN;
            mark(Math.min(IdPairs.from(way), IdPairs.to(way)), index - metric.offset(sense), sense, length);
        }
    }

    boolean isDone() {
        return pending.isEmpty();
    }

    /** Passes changes on until none is pending, or the cost has reached the limit. */
    void run(long limit) {
        while (!pending.isEmpty() && cost < limit) {
            int rank = pending.dequeueInt();
            isPending.set(rank, false);
            int senses = 0;
            for (int place = up.start(rank), end = up.end(rank); place < end; place++) {
                senses |= marks[place];
            }
            for (int sense = Metric.UP; sense <= Metric.DOWN; sense++) {
                if ((senses & (1 << sense)) != 0) {
                    repairWays(rank, sense);
                }
            }
            cost += RANK_COST + up.length(rank) / 4;
        }
    }

    @Override
    public void moved(int from, int to) {
        marks[to] = marks[from];
    }

    @Override
    public void filled(int place) {
        marks[place] = 0;
    }

    private void repairWays(int rank, int sense) {
        if (!shortening) {
            spreadLegs(rank, metric.offset(1 - sense));
        }
        for (int place = nextMarked(up.start(rank), up.end(rank), sense);
                place < up.end(rank);
                place = nextMarked(place + 1, up.end(rank), sense)) {
            marks[place] ^= (byte) (1 << sense);
            int before = lengths[metric.offset(sense) + place];
            if (shortening || lengthen(rank, place, sense, before)) {
                passBelow(rank, place, sense, before);
                passAbove(rank, place, sense, before);
                cost += up.length(rank);
            }
            cost += WAY_COST;
        }
        if (!shortening) {
            clearLegs(rank);
        }
    }

    private int nextMarked(int from, int end, int sense) {
        int place = from;
        while (place < end && (marks[place] & (1 << sense)) == 0) {
            place++;
        }
        return place;
    }

    private void spreadLegs(int rank, int offset) {
        for (int place = down.start(rank), end = down.end(rank); place < end; place++) {
            legs[down.ranks[place]] = lengthsFromAbove[offset + place];
        }
        cost += down.length(rank);
    }

    private void clearLegs(int rank) {
        for (int place = down.start(rank), end = down.end(rank); place < end; place++) {
            legs[down.ranks[place]] = Metric.FAR;
        }
    }

    /** Gives the way the least of its edge and its triangles, and returns whether that is longer than it was. */
    private boolean lengthen(int rank, int place, int sense, int before) {
        int offset = metric.offset(sense);
        // Without weights, an edge that is there is never marked.
        int shortest = metric.weights == null ? Metric.FAR : metric.weights[offset + place];
        if (down.length(rank) > 0) {
            int[] lower = down.ranks;
            int lowest = lower[down.start(rank)];
            int first = down.start(up.ranks[place]);
            int other = up.twins[place] - 1;
            // No triangle is shorter than the way was, and with whole hops there is often one as short.
            for (; other >= first && lower[other] >= lowest && shortest > before; other--) {
                shortest = Math.min(shortest, legs[lower[other]] + lengthsFromAbove[offset + other]);
            }
            cost += up.twins[place] - other;
        }
        if (shortest > before) {
            metric.set(place, sense, shortest);
        }
        return shortest > before;
    }

    /** Marks the ways that this one shortens, or that relied on it, between its high end and the rank's lower other neighbours. */
    private void passBelow(int rank, int wayPlace, int sense, int length) {
        int offset = metric.offset(sense);
        int legOffset = metric.offset(1 - sense);
        int end = down.end(up.ranks[wayPlace]);
        int across = up.twins[wayPlace] + 1;
        for (int place = up.start(rank); place < wayPlace; place++, across++) {
            int third = up.ranks[place];
            if (down.ranks[across] != third) {
                across = down.seek(across + 1, end, third);
            }
            int through = length + lengths[legOffset + place];
            if (isAffected(through, lengthsFromAbove[offset + across])) {
                mark(third, down.twins[across], sense, through);
            }
        }
    }

    /** As {@link #passBelow}, for the neighbours that are higher than the way's high end. */
    private void passAbove(int rank, int wayPlace, int sense, int length) {
        int offset = metric.offset(1 - sense);
        int high = up.ranks[wayPlace];
        int[] higher = up.ranks;
        int across = up.start(high);
        for (int place = wayPlace + 1, end = up.end(rank); place < end; place++, across++) {
            while (higher[across] != higher[place]) {
                across++;
            }
            int through = length + lengths[offset + place];
            if (isAffected(through, lengths[offset + across])) {
                mark(high, across, 1 - sense, through);
            }
        }
    }

    private boolean isAffected(int triangle, int length) {
        return shortening ? triangle < length : triangle == length;
    }

    private void mark(int low, int place, int sense, int shorterLength) {
        if (shortening) {
            metric.set(place, sense, shorterLength);
        }
        marks[place] |= (byte) (1 << sense);
        if (!isPending.contains(low)) {
            isPending.set(low, true);
            pending.enqueue(low);
        }
    }
}

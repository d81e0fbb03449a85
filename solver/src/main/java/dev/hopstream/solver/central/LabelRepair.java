package dev.hopstream.solver.central;

import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Direction;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Restores the invariant of {@link CentralIndex} on one side. A change mostly affects many lanes in the same vertices, so each
 * list is read once for them all. A lane whose own share of a repair is too large is left unsound, and so is every unfinished lane of a repair that passes its limit.
 */
final class LabelRepair {
    private static final int VERTEX_COST = 64;
    private static final int NEIGHBOUR_COST = 4;

    private static final int FEW_LANES = 4;

    private final Labels labels;
    private final int side;
    private final IntArrayList unproven = new IntArrayList();
    private final IntArrayList neighbours = new IntArrayList();

    /** The vertices to look at, each with the lanes that it is waiting for. */
    private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();

    private final Int2LongOpenHashMap waiting = new Int2LongOpenHashMap();

    /** One vertex's labels, each plus one. */
    private final long[] next = new long[Labels.WORDS];

    private final long mostForOneLane;
    private final long[] laneCosts = new long[Long.SIZE];
    private long cost;

    LabelRepair(Labels labels, int side, long mostForOneLane) {
        this.mostForOneLane = mostForOneLane;
        this.labels = labels;
        this.side = side;
    }

    /** The edge leads from the earlier vertex to the later, as this side's distances grow. Each method returns its cost. */
    long edgeAdded(int earlier, int later, long limit) {
        cost = 0;
        loadNext(earlier);
        lower(later, labels.sound[side], Bytes.TOPS);
        return spreadLowering(Bytes.TOPS, limit);
    }

    /**
     * Marks as unproven the labels that relied on the deleted edge. If {@code isStale}, the earlier vertex's labels
     * may have changed since the delete, so it checks every sound lane of the later vertex.
     */
    long edgeDeleted(int earlier, int later, boolean isStale, long limit) {
        cost = 0;
        loadNext(earlier);
        enqueue(later, labels.sound[side] & (isStale ? -1 : lanesAtNext(later)));
        while (!queue.isEmpty() && cost <= limit) {
            int vertex = queue.dequeueInt();
            long before = cost;
            long lanes = unsupported(vertex, waiting.remove(vertex) & labels.sound[side]);
            if (lanes != 0) {
                for (int word = 0; word < Labels.WORDS; word++) {
                    set(vertex, word, labels.get(vertex, side, word) | Labels.passed(lanes, word));
                }
                loadNext(vertex);
                read(side, vertex);
                for (int i = 0; i < neighbours.size(); i++) {
                    enqueue(neighbours.getInt(i), lanes & lanesAtNext(neighbours.getInt(i)));
                }
                share(lanes, cost - before);
            }
        }
        return abandonRest();
    }

    /** Works out the unproven labels again, from the proven ones. The delta must have been folded. */
    long prove(long limit) {
        cost = 0;
        for (int i = 0; i < unproven.size(); i++) {
            int vertex = unproven.getInt(i);
            long lanes = 0;
            for (int word = 0; word < Labels.WORDS; word++) {
                lanes |= Labels.lanes(labels.get(vertex, side, word) & Bytes.TOPS, word);
            }
            labels.makeFar(vertex, side, lanes);
            enqueue(vertex, lanes & labels.sound[side]);
        }
        for (int i = 0; i < unproven.size() && cost <= limit; i++) {
            takeNearest(unproven.getInt(i));
        }
        unproven.clear();
        unproven.trim(Delta.EPOCH);
        return spreadLowering(0, limit);
    }

    private void takeNearest(int vertex) {
        long lanes = waiting.get(vertex);
        if (lanes != 0) {
            read(1 - side, vertex);
            for (int i = 0; i < neighbours.size(); i++) {
                loadNext(neighbours.getInt(i));
                lower(vertex, lanes, 0);
            }
        }
    }

    private long spreadLowering(long mark, long limit) {
        while (!queue.isEmpty() && cost <= limit) {
            int vertex = queue.dequeueInt();
            long lanes = waiting.remove(vertex) & labels.sound[side];
            if (lanes != 0) {
                long before = cost;
                loadNext(vertex);
                read(side, vertex);
                for (int i = 0; i < neighbours.size(); i++) {
                    lower(neighbours.getInt(i), lanes, mark);
                }
                share(lanes, cost - before);
            }
        }
        return abandonRest();
    }

    /** Lowers those of these lanes that exceed {@code next}, with this mark in their top bits, and queues them. */
    private void lower(int vertex, long lanes, long mark) {
        long lowered = 0;
        for (int word = 0; word < Labels.WORDS; word++) {
            long present = labels.get(vertex, side, word);
            long passed = Bytes.atLeast(present, next[word])
                    & ~Bytes.equal(present & Labels.ALL_FAR, next[word])
                    & Labels.passed(lanes, word);
            if (passed != 0) {
                long replaced = Bytes.lowBits(passed);
                set(vertex, word, (present & ~replaced) | (next[word] & replaced) | (passed & mark));
                lowered |= Labels.lanes(passed, word);
            }
        }
        enqueue(vertex, lowered);
    }

    /** Those of these lanes whose labels are proven, and rest on no neighbour in the base. */
    private long unsupported(int vertex, long lanes) {
        long left = 0;
        for (int word = 0; word < Labels.WORDS; word++) {
            long present = labels.get(vertex, side, word);
            long needsSupport = ~present & Bytes.atLeast(present, Bytes.ONES) & ~Bytes.atLeast(present, Labels.ALL_FAR);
            left |= lanes & Labels.lanes(needsSupport, word);
            next[word] = ((present | Bytes.TOPS) - Bytes.ONES) & Labels.ALL_FAR;
        }
        neighbours.clear();
        if (left != 0) {
            labels.along(1 - side).base().appendNeighbours(vertex, neighbours);
        }
        int i = 0;
        for (; i < neighbours.size() && left != 0; i++) {
            left &= ~lanesAtNext(neighbours.getInt(i));
        }
        cost += VERTEX_COST + neighbours.size() / 2 + (long) NEIGHBOUR_COST * i;
        return left;
    }

    /** The lanes in which the vertex is proven, and equal to {@code next}. */
    private long lanesAtNext(int vertex) {
        long lanes = 0;
        for (int word = 0; word < Labels.WORDS; word++) {
            lanes |= Labels.lanes(Bytes.equal(labels.get(vertex, side, word), next[word]), word);
        }
        return lanes;
    }

    /** Fills {@code next} with the vertex's labels plus one. A label that is {@link Labels#FAR} stays at that value. */
    private void loadNext(int vertex) {
        for (int word = 0; word < Labels.WORDS; word++) {
            long more = (labels.get(vertex, side, word) & Labels.ALL_FAR) + Bytes.ONES;
            next[word] = more - ((more & Bytes.TOPS) >>> 7);
        }
    }

    /** Writes one word of labels, and adds the vertex to {@code unproven} if this is its first unproven label. */
    private void set(int vertex, int word, long value) {
        long marks = 0;
        for (int other = 0; other < Labels.WORDS; other++) {
            marks |= labels.get(vertex, side, other);
        }
        if ((marks & Bytes.TOPS) == 0 && (value & Bytes.TOPS) != 0) {
            unproven.add(vertex);
        }
        labels.set(vertex, side, word, value);
    }

    private void read(int direction, int vertex) {
        labels.along(direction).neighbours(vertex, Direction.ANY_VERSION, neighbours);
        cost += VERTEX_COST + (long) NEIGHBOUR_COST * neighbours.size();
    }

    private void enqueue(int vertex, long lanes) {
        if (lanes != 0) {
            long before = waiting.get(vertex);
            waiting.put(vertex, before | lanes);
            if (before == 0) {
                queue.enqueue(vertex);
            }
        }
    }

    /**
     * Divides a cost among these lanes, and makes a lane unsound once its share passes {@code mostForOneLane}. That
     * happens when a change next to a centre shifts the whole lane. It counts nothing while the repair is small, or
     * for a step that serves many lanes.
     */
    private void share(long lanes, long entries) {
        int count = Long.bitCount(lanes);
        for (long rest = count <= FEW_LANES && cost > mostForOneLane ? lanes : 0; rest != 0; rest &= rest - 1) {
            int lane = Long.numberOfTrailingZeros(rest);
            laneCosts[lane] += entries / count;
            if (laneCosts[lane] > mostForOneLane) {
                labels.sound[side] &= ~(1L << lane);
            }
        }
    }

    private long abandonRest() {
        if (cost > mostForOneLane) {
            Arrays.fill(laneCosts, 0);
        }
        while (!queue.isEmpty()) {
            labels.sound[side] &= ~waiting.remove(queue.dequeueInt());
        }
        return cost;
    }
}

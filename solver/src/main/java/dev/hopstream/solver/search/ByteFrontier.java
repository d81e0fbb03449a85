package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.Direction;

/** A half whose marks are {@link Stamps}. */
abstract sealed class ByteFrontier extends Frontier permits PlainFrontier, InlineFrontier {
    private static final int LEAST_FLOOD = 8;

    private final Stamps stamps;

    ByteFrontier(Direction direction, Direction opposite, Stamps stamps, Deadline deadline) {
        super(direction, opposite, deadline);
        this.stamps = stamps;
    }

    @Override
    final void mark(int vertex) {
        stamps.bytes[vertex] = (byte) (stamps.current + side);
    }

    @Override
    public final void avoid(int vertex) {
        mark(vertex);
    }

    @Override
    public final void unmark(int vertex) {
        stamps.bytes[vertex] = Byte.MIN_VALUE;
    }

    @Override
    public final void unmarkAll() {
        if (tail > stamps.fewVertices) {
            stamps.areStale = true;
        } else {
            for (int i = 0; i < tail; i++) {
                stamps.bytes[queue[i]] = Byte.MIN_VALUE;
            }
        }
        if (side == 1) {
            stamps.renew();
        }
    }

    /** Every vertex is written to the queue, and only a new one advances it: no branch to mispredict. */
    @Override
    final boolean visit(int[] vertices, int from, int to) {
        makeRoom(to - from);

        byte[] marks = stamps.bytes;
        int[] queue = this.queue;
        int own = stamps.current + side;
        int other = own ^ 1;
        int tail = this.tail;
        int i = from;
        for (; i < to; i++) {
            int vertex = vertices[i];
            int mark = marks[vertex];
            if (mark == other) {
                break;
            }
            marks[vertex] = (byte) own;
            queue[tail] = vertex;
            tail += (mark - own) >>> 31;
        }
        this.tail = tail;
        scanned += i - from;
        meeting = i < to ? vertices[i] : meeting;
        return i < to;
    }

    /** As {@link #visit}, for one list, in which no vertex repeats. */
    final boolean visitList(int[] cells, int from, int to) {
        return (mayRepeat && to - from > LEAST_FLOOD + 2 * tail) ? flood(cells, from, to) : visit(cells, from, to);
    }

    /** Queues a list that dwarfs the queue as it is, which halves the loop. The few vertices that repeat lead nowhere new. */
    private boolean flood(int[] vertices, int from, int to) {
        makeRoom(to - from);
        byte[] marks = stamps.bytes;
        int own = stamps.current + side;
        int other = own ^ 1;
        for (int i = from; i < to; i++) {
            if (marks[vertices[i]] == other) {
                scanned += i - from;
                stamps.areStale = true;
                meeting = vertices[i];
                return true;
            }
            marks[vertices[i]] = (byte) own;
        }
        System.arraycopy(vertices, from, queue, tail, to - from);
        tail += to - from;
        scanned += to - from;
        return false;
    }
}

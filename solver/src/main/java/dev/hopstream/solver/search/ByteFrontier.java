package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.Direction;

/** A half whose marks are {@link Stamps}. */
abstract sealed class ByteFrontier extends Frontier permits PlainFrontier, InlineFrontier {

    private final Stamps stamps;

    ByteFrontier(Direction direction, Direction opposite, Stamps stamps) {
        super(direction, opposite);
        this.stamps = stamps;
    }

    @Override
    final void mark(int vertex) {
        stamps.bytes[vertex] = (byte) (stamps.current + side);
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
}

package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Header;
import dev.hopstream.solver.layout.ListPool;

/** Scans lists of vertex numbers: one after another where that is quickest, and otherwise a {@link Block} at a time. */
final class PlainFrontier extends ByteFrontier {
    private static final int MOST_EDGES_IN_SHARED_CACHE = 1 << 20;

    private final Block block = new Block();
    private final int[] gathered = new int[Block.LARGEST_SIZE * ListPool.OVERREAD];
    private final int leastStaged;

    PlainFrontier(Direction direction, Direction opposite, Stamps stamps, int edges, Deadline deadline) {
        super(direction, opposite, stamps, deadline);
        // Where lists are mostly in the cache, loading them ahead pays only for many at once.
        leastStaged = edges <= MOST_EDGES_IN_SHARED_CACHE ? Block.FIRST_SIZE + 1 : 2;
    }

    @Override
    boolean scan(int from, int to, int version) {
        return to - from < leastStaged ? scanInTurn(from, to, version) : scanStaged(from, to - from, version);
    }

    private boolean scanInTurn(int from, int to, int version) {
        for (int i = from; i < to; i++) {
            long header = lists.headers[queue[i]];
            int start = Header.start(header);
            if (visitList(lists.cells, start, start + lists.length(header, part))
                    || (Header.isFlagged(header) && visitChanged(queue[i], version))) {
                return true;
            }
        }
        return false;
    }

    /** Short lists are first gathered by copies of one size, which saves a mispredicted loop exit for each. */
    private boolean scanStaged(int from, int count, int version) {
        block.load(this, from, count);
        int[] cells = lists.cells;
        int size = 0;
        for (int i = 0; i < count; i++) {
            int start = Header.start(block.headers[i]);
            int length = lists.length(block.headers[i], part);
            if (length <= ListPool.OVERREAD) {
                ShortCopy.eight(cells, start, gathered, size);
                size += length;
            } else if (visit(cells, start, start + length)) {
                return true;
            }
        }
        return visit(gathered, 0, size) || block.visitChanged(this, from, count, version);
    }
}

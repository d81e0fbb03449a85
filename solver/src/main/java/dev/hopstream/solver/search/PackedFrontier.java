package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Header;
import dev.hopstream.solver.layout.PackedAdjacency;
import java.util.Arrays;

/**
 * Scans {@link PackedAdjacency}, testing and marking up to 64 neighbours at a time. Vertex {@code v} is bit
 * {@code v % 64} of {@code marks[2 * (v / 64) + side]}, so one cache line serves both halves.
 *
 * <p>The last level is kept as words. It becomes vertices only if it is expanded, which most of a last level never is.
 */
final class PackedFrontier extends Frontier {
    private final Block block = new Block();
    private final long[] marks;
    private final WordQueue reached = new WordQueue();

    /** The entries from this one on are the last level, unless that is in the queue of vertices. */
    private int packedFrom;

    PackedFrontier(Direction direction, Direction opposite, long[] marks, Deadline deadline) {
        super(direction, opposite, deadline);
        this.marks = marks;
    }

    @Override
    void mark(int vertex) {
        marks[2 * (vertex >>> 6) + side] |= 1L << vertex;
        reached.words[0] = vertex >>> 6;
        reached.size = 1;
        packedFrom = 1;
    }

    @Override
    public void avoid(int vertex) {
        marks[2 * (vertex >>> 6) + side] |= 1L << vertex;
        marks[2 * (vertex >>> 6) + 1 - side] &= ~(1L << vertex);
    }

    @Override
    public void unmark(int vertex) {
        marks[2 * (vertex >>> 6) + side] &= ~(1L << vertex);
    }

    @Override
    public void unmarkAll() {
        if (reached.size > marks.length / 8) {
            Arrays.fill(marks, 0);
        } else {
            reached.unmark(marks, side);
        }
    }

    @Override
    public void unpack() {
        for (; packedFrom < reached.size; packedFrom++) {
            makeRoom(Long.SIZE);
            int first = reached.words[packedFrom] << 6;
            int tail = this.tail;
            for (long rest = reached.masks[packedFrom]; rest != 0; rest &= rest - 1) {
                queue[tail++] = first | Long.numberOfTrailingZeros(rest);
            }
            this.tail = tail;
        }
    }

    @Override
    int lastLevelSize() {
        return super.lastLevelSize() + reached.size - packedFrom;
    }

    @Override
    public boolean isExhausted() {
        return super.isExhausted() && packedFrom == reached.size;
    }

    /**
     * An entry that has no vertex left is moved to before the last level. It stays in the queue, since its marks must
     * still be cleared.
     */
    @Override
    boolean sift() {
        int[] words = reached.words;
        long[] masks = reached.masks;
        int first = packedFrom;
        long free = 0;
        for (int i = first; i < reached.size; i++) {
            int word = words[i];
            long kept = masks[i] & passable(word);
            free |= kept & ~trap[word];
            words[i] = words[first];
            masks[i] = masks[first];
            int isEmpty = 1 - (int) ((kept | -kept) >>> 63);
            int place = i + (-isEmpty & (first - i));
            words[place] = word;
            masks[place] = kept;
            first += isEmpty;
        }
        packedFrom = first;
        return super.sift() && free == 0;
    }

    @Override
    long estimateCost(int from, int to) {
        return super.estimateCost(from, to) + reached.estimateCost(packedFrom, reached.size, lists, part);
    }

    @Override
    boolean visit(int[] vertices, int from, int to) {
        scanned += to - from;
        reached.makeRoom(to - from);
        for (int i = from; i < to; i++) {
            if (meets(vertices[i] >>> 6, 1L << vertices[i])) {
                return true;
            }
            reached.size = reached.add(marks, side, vertices[i] >>> 6, 1L << vertices[i], reached.size);
        }
        return false;
    }

    @Override
    boolean scan(int from, int to, int version) {
        int count = to - from;
        block.load(this, from, count);
        for (int i = 0; i < count; i++) {
            if (visitWords(Header.start(block.headers[i]), lists.length(block.headers[i], part))) {
                return true;
            }
        }
        return block.visitChanged(this, from, count, version);
    }

    private boolean visitWords(int start, int length) {
        scanned += length;
        reached.makeRoom(length);
        int[] cells = lists.cells;
        int size = reached.size;
        for (int cell = start; cell < start + length * PackedAdjacency.WIDTH; cell += PackedAdjacency.WIDTH) {
            long mask = PackedAdjacency.mask(cells, cell);
            if (meets(cells[cell], mask)) {
                reached.size = size;
                return true;
            }
            size = reached.add(marks, side, cells[cell], mask, size);
        }
        reached.size = size;
        return false;
    }

    private boolean meets(int word, long vertices) {
        long both = vertices & marks[2 * word + 1 - side];
        if (both != 0) {
            meeting = (word << 6) | Long.numberOfTrailingZeros(both);
        }
        return both != 0;
    }
}

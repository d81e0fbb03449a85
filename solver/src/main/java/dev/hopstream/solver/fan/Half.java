package dev.hopstream.solver.fan;

import dev.hopstream.solver.edges.VertexSet;
import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.Header;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.layout.ListPool;
import dev.hopstream.solver.layout.PackedAdjacency;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.WordQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * One half of a {@link FanSearch}: a breadth-first search that can stop after any list, and go on later. The levels up to
 * {@link #depth} are whole, and the next is partly grown.
 */
final class Half {

    private static final int NONE = -1;

    /** Starting on a list costs about what reading this many entries does. */
    private static final int LIST_COST = 1;

    Direction direction;
    int depth;
    long scanned;

    /** Whether a list has held a vertex of the other half, and whether one was in a whole level of it. */
    boolean met;

    boolean metWholeLevel;

    private final Deadline deadline;

    /** It looks at the deadline once it has read more entries than this. */
    private long nextLook;

    private final long[] marks;
    private final int slot;
    private final boolean isPacked;
    private final WordQueue queue = new WordQueue();
    private final IntArrayList levelEnds = new IntArrayList();
    private final IntArrayList changed = new IntArrayList();
    private ListPool lists;
    private long[] allowed;
    private int part;
    private double costPerEntry;

    /** The next entry of the last whole level. The vertices of earlier ones wait in the block until their lists are read. */
    private int cursor;

    private final LevelBlock block = new LevelBlock();

    /** Chains of the first {@code linked} entries, by word and newest first, which tell a vertex's level. */
    private final int[] newestOfWord;

    private int[] earlierOfWord = {};
    private int linked;

    /** The marks hold two words for each 64 vertices, and this half uses the one at this slot. */
    Half(Layout layout, long[] marks, int slot, Deadline deadline) {
        this.deadline = deadline;
        this.marks = marks;
        this.slot = slot;
        isPacked = layout.lists() == ListLayout.PACKED;
        direction = layout.out();
        lists = direction.lists();
        allowed = direction.onward().words();
        newestOfWord = new int[marks.length / 2];
        Arrays.fill(newestOfWord, NONE);
    }

    void beginQuery() {
        scanned = 0;
        nextLook = deadline.entriesPerLook();
    }

    void start(Direction along, int root) {
        direction = along;
        lists = along.lists();
        allowed = along.onward().words();
        part = Header.WHOLE;
        queue.words[0] = root >>> 6;
        queue.masks[0] = 1L << root;
        queue.size = 1;
        marks[2 * (root >>> 6) + slot] = 1L << root;
        levelEnds.clear();
        cursor = 0;
        depth = -1;
        endLevel();
    }

    void clear() {
        for (; linked > 0; linked--) {
            newestOfWord[queue.words[linked - 1]] = NONE;
        }
        queue.unmark(marks, slot);
    }

    /** From now on keeps to the leading set of the giant component, within which the other half is trapped. */
    void confine() {
        allowed = direction.leading().words();
        part = Header.FRONT;
    }

    /** Whether every vertex of the last whole level that leads on is in this set. */
    boolean isWithin(VertexSet set) {
        long outside = 0;
        for (int i = levelStart(); i < levelEnds.topInt(); i++) {
            outside |= queue.masks[i] & allowed[queue.words[i]] & ~set.words()[queue.words[i]];
        }
        return outside == 0;
    }

    boolean contains(int vertex) {
        return (marks[2 * (vertex >>> 6) + slot] & (1L << vertex)) != 0;
    }

    /** The least level of these vertices of one word, which it must hold. */
    int levelOf(int word, long vertices) {
        link();
        int first = NONE;
        for (int entry = newestOfWord[word]; entry != NONE; entry = earlierOfWord[entry]) {
            first = (queue.masks[entry] & vertices) != 0 ? entry : first;
        }
        int found = Arrays.binarySearch(levelEnds.elements(), 0, levelEnds.size(), first);
        return found >= 0 ? found + 1 : ~found;
    }

    boolean isExhausted() {
        return levelStart() == levelEnds.topInt();
    }

    /** About how many list entries it would read to finish the next level. */
    double cost() {
        return costPerEntry * (levelEnds.topInt() - cursor + (block.isEmpty() ? 0 : 1));
    }

    /**
     * Reads lists until the level is whole, and then returns true. It stops sooner after a list that holds a vertex of
     * one of the other half's whole levels, or when it finds the deadline passed.
     */
    boolean grow(Half other, int version) {
        met = false;
        metWholeLevel = false;
        while (!metWholeLevel && (!block.isEmpty() || fillBlock())) {
            if (scanned > nextLook && isOutOfTime()) {
                return false;
            }
            int first = block.next;
            long flags = isPacked ? scanPackedLists(other) : scanPlainList(other);
            for (int i = first; Header.isFlagged(flags) && i < block.next; i++) {
                visitChanged(block.vertices[i], other, version);
            }
        }
        if (!metWholeLevel) {
            endLevel();
        }
        return !metWholeLevel;
    }

    private boolean isOutOfTime() {
        nextLook = scanned + deadline.entriesPerLook();
        return deadline.look();
    }

    private int levelStart() {
        return depth == 0 ? 0 : levelEnds.getInt(depth - 1);
    }

    private void endLevel() {
        levelEnds.add(queue.size);
        depth++;
        block.startLevel();
        costPerEntry = (double) queue.estimateCost(cursor, queue.size, lists, part) / Math.max(1, queue.size - cursor);
    }

    /** Returns false if the level has no vertex left. */
    private boolean fillBlock() {
        cursor = block.fill(queue, cursor, levelEnds.topInt(), allowed, lists);
        return !block.isEmpty();
    }

    /** Returns the list's header. */
    private long scanPlainList(Half other) {
        long header = lists.headers[block.vertices[block.next++]];
        int length = lists.length(header, part);
        scanned += LIST_COST + length;
        if (met && slot == FanSearch.PASSING) {
            probe(lists.cells, Header.start(header), length, other);
        } else {
            visit(lists.cells, Header.start(header), length, other);
        }
        return header;
    }

    /**
     * Reads lists up to the first that meets the other half, and returns the union of their headers. Packed lists are short, so it
     * spells out {@link WordQueue#add} on local variables, which saves a fifth of the time.
     */
    private long scanPackedLists(Half other) {
        long[] headers = lists.headers;
        int[] vertices = block.vertices;
        long most = 0;
        for (int i = block.next; i < block.size; i++) {
            most += lists.length(headers[vertices[i]], part);
        }
        queue.makeRoom((int) Math.min(most, headers.length));
        int[] cells = lists.cells;
        long[] marks = this.marks;
        int slot = this.slot;
        int[] words = queue.words;
        long[] masks = queue.masks;
        int size = queue.size;
        long shared = 0;
        long flags = 0;
        long read = 0;
        int next = block.next;
        for (int last = block.size; next < last && shared == 0; next++) {
            long header = headers[vertices[next]];
            flags |= header;
            int length = lists.length(header, part);
            read += LIST_COST + length;
            int cell = Header.start(header);
            for (int end = cell + length * PackedAdjacency.WIDTH; cell < end; cell += PackedAdjacency.WIDTH) {
                long mask = PackedAdjacency.mask(cells, cell);
                int word = cells[cell];
                shared |= mask & marks[2 * word + 1 - slot];
                long seen = marks[2 * word + slot];
                long fresh = mask & ~seen;
                marks[2 * word + slot] = seen | mask;
                words[size] = word;
                masks[size] = fresh;
                size += (int) ((fresh | -fresh) >>> 63);
            }
        }
        block.next = next;
        scanned += read;
        takeEntries(size, shared != 0, other);
        return flags;
    }

    private void visitChanged(int vertex, Half other, int version) {
        if (Header.isFlagged(lists.headers[vertex])) {
            changed.clear();
            direction.appendChangedNeighbours(vertex, version, changed);
            visit(changed.elements(), 0, changed.size(), other);
        }
    }

    /** Once a passing half has met the other, this level is its last, so it need not be queued. */
    private void probe(int[] vertices, int start, int length, Half other) {
        for (int i = start; i < start + length && !metWholeLevel; i++) {
            metWholeLevel = other.contains(vertices[i]) && other.hasInWholeLevel(vertices[i] >>> 6, 1L << vertices[i]);
        }
    }

    private void visit(int[] vertices, int start, int length, Half other) {
        queue.makeRoom(length);
        int size = queue.size;
        long shared = 0;
        for (int i = start; i < start + length; i++) {
            shared |= (1L << vertices[i]) & marks[2 * (vertices[i] >>> 6) + 1 - slot];
            size = queue.add(marks, slot, vertices[i] >>> 6, 1L << vertices[i], size);
        }
        takeEntries(size, shared != 0, other);
    }

    /** Takes the new entries into the queue, and finds where they meet the other half, if they do. */
    private void takeEntries(int size, boolean meets, Half other) {
        for (int i = queue.size; meets && i < size && !metWholeLevel; i++) {
            long both = queue.masks[i] & marks[2 * queue.words[i] + 1 - slot];
            met |= both != 0;
            metWholeLevel = both != 0 && other.hasInWholeLevel(queue.words[i], both);
        }
        queue.size = size;
    }

    private boolean hasInWholeLevel(int word, long vertices) {
        return queue.size == levelEnds.topInt() || levelOf(word, vertices) <= depth;
    }

    private void link() {
        earlierOfWord = IntArrays.grow(earlierOfWord, queue.size);
        for (; linked < queue.size; linked++) {
            earlierOfWord[linked] = newestOfWord[queue.words[linked]];
            newestOfWord[queue.words[linked]] = linked;
        }
    }
}

package dev.hopstream.solver.layout;

import dev.hopstream.solver.edges.CapacityException;
import java.util.Arrays;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One list for each vertex, all in one {@code int[]}. A list has a <em>front</em> and a back, each in no order. An entry
 * is {@code width} ints, and the first is its key. Every change takes constant time, amortised, however long the list.
 * Each list has a block of some {@link SizeClass}.
 */
public final class ListPool {
    public static final int ABSENT = -1;

    /** A reader may load this many ints from any list's start, whatever its length. */
    public static final int OVERREAD = 8;

    private static final int MAX_CELLS = Integer.MAX_VALUE - 64;

    private static final int LEAST_PREPARED = 1 << 20;

    /**
     * Lets only one spare array be allocated at a time. If one allocation set off a garbage collection, every thread
     * would wait until the other array had been zeroed.
     */
    private static final Object ONE_SPARE_AT_A_TIME = new Object();

    public long[] headers;
    public int[] cells;

    /** The length of the longest list as laid out. */
    public final int longestAtFirst;

    public final int initialEntries;

    private final int width;
    private final int[] freeBlocks = new int[SizeClass.LARGEST + 1];
    private int usedCells;
    private long cellsMoved;

    /** An empty array to grow into, made by another thread. */
    private volatile int @Nullable [] spare;

    private boolean spareOrdered;

    /** Makes empty lists, with room for {@code lengths[v]} calls of {@link #appendReserved} at each vertex. */
    public ListPool(int width, int vertexCapacity, int[] lengths) {
        this.width = width;
        headers = new long[vertexCapacity];
        int longest = 0;
        int entries = 0;

        long used = 0;
        for (int vertex = 0; vertex < lengths.length; vertex++) {
            int length = lengths[vertex];
            longest = Math.max(longest, length);
            entries += length;
            int sizeClass = length < SizeClass.room(SizeClass.HASHED - 1) ? 0 : SizeClass.above(length + length / 16);
            headers[vertex] = Header.of(checked(used + SizeClass.lead(sizeClass)), sizeClass);
            used += sizeClass == 0 ? (long) width * length : SizeClass.cells(sizeClass, width);
        }
        longestAtFirst = longest;
        initialEntries = entries;
        usedCells = checked(used);
        cells = new int[(int) Math.min(MAX_CELLS, used + used / 4 + Math.min(4 * used, 1 << 21)) + OVERREAD];
        Arrays.fill(freeBlocks, ABSENT);
    }

    /** How many entries that part of the list has. */
    public int length(long header, int part) {
        int capped = Header.cappedLength(header, part);
        return capped < Header.LONG ? capped : cells[lengthCell(header, part)];
    }

    public int length(int vertex) {
        return length(headers[vertex], Header.WHOLE);
    }

    public int start(int vertex) {
        return Header.start(headers[vertex]);
    }

    /** The cell after that part of the list. */
    int end(long header, int part) {
        return Header.start(header) + length(header, part) * width;
    }

    void setFlag(int vertex, boolean flagged) {
        headers[vertex] = Header.withFlag(headers[vertex], flagged);
    }

    /** How many cells it has copied in making room, short lists apart. */
    public long cellsMoved() {
        return cellsMoved;
    }

    /** Has a larger array made in good time, since getting fresh memory takes several times as long as copying into it. */
    public void prepareToGrow(Executor background) {
        if (usedCells > Math.max(LEAST_PREPARED, cells.length - cells.length / 16) && !spareOrdered) {
            spareOrdered = true;
            int size = largerSize(cells.length);
            background.execute(() -> {
                try {
                    synchronized (ONE_SPARE_AT_A_TIME) {
                        spare = new int[size];
                    }
                } catch (OutOfMemoryError notYetNeeded) {
                    // If the larger array is ever needed, the writer allocates it, and reports any lack of memory
                    // then.
                }
            });
        }
    }

    void widen(int vertexCapacity) {
        headers = Arrays.copyOf(headers, vertexCapacity);
    }

    int usedCells() {
        return usedCells;
    }

    /** The first cell of the entry with this key, or {@link #ABSENT}. */
    public int find(int vertex, int key) {
        long header = headers[vertex];
        int start = Header.start(header);
        if (Header.isHashed(header)) {
            int offset = PositionTable.get(cells, table(header), Header.sizeClass(header), key);
            return offset == ABSENT ? ABSENT : start + offset;
        }
        int end = end(header, Header.WHOLE);
        return width == 1 ? scan(cells, start, end, 1, key) : scan(cells, start, end, width, key);
    }

    /** A constant step lets the JIT unroll the loop and drop its bounds checks. */
    private static int scan(int[] cells, int start, int end, int step, int key) {
        for (int cell = start; cell < end; cell += step) {
            if (cells[cell] == key) {
                return cell;
            }
        }
        return ABSENT;
    }

    /** Appends to the back an entry whose key is new, and returns its first cell. {@link #cells} may be replaced. */
    public int append(int vertex, int key) {
        int length = length(vertex);
        if (length >= SizeClass.room(Header.sizeClass(headers[vertex]))) {
            move(vertex, SizeClass.above(length));
        }
        return appendReserved(vertex, key);
    }

    /** Gives an empty list, whose entries are one cell wide, all that it has room reserved for. */
    void fillReserved(int vertex, int[] keys, int from, int count) {
        System.arraycopy(keys, from, cells, start(vertex), count);
        resize(vertex, Header.WHOLE, count);
        for (int i = 0; Header.isHashed(headers[vertex]) && i < count; i++) {
            note(headers[vertex], start(vertex) + i);
        }
    }

    int appendReserved(int vertex, int key) {
        int cell = end(headers[vertex], Header.WHOLE);
        cells[cell] = key;
        resize(vertex, Header.WHOLE, 1);
        note(headers[vertex], cell);
        return cell;
    }

    /** Moves the entry that starts at this cell to the front, unless it is there or is {@link #ABSENT}. */
    void promote(int vertex, int cell) {
        int firstBack = end(headers[vertex], Header.FRONT);
        if (cell >= firstBack) {
            swap(headers[vertex], cell, firstBack);
            resize(vertex, Header.FRONT, 1);
        }
    }

    /** Returns whether the list had an entry with this key. */
    boolean removeKey(int vertex, int key) {
        int cell = find(vertex, key);
        if (cell == ABSENT) {
            return false;
        }
        remove(vertex, key, cell);
        return true;
    }

    /** Removes the entry that has this key and starts at this cell. The key is given since the cell may not be in the cache. */
    public void remove(int vertex, int key, int cell) {
        long header = headers[vertex];
        if (Header.isHashed(header)) {
            PositionTable.remove(cells, table(header), Header.sizeClass(header), key);
        }
        int hole = cell;
        if (hole < end(header, Header.FRONT)) {
            hole = fill(header, hole, end(header, Header.FRONT) - width);
            resize(vertex, Header.FRONT, -1);
        }
        fill(header, hole, end(header, Header.WHOLE) - width);
        resize(vertex, Header.WHOLE, -1);
        int sizeClass = Header.sizeClass(header);
        if (sizeClass > 2 && length(vertex) < 1 << (sizeClass - 2)) {
            move(vertex, sizeClass - 1);
        }
    }

    /**
     * Loads what changes at these lists will need, one step at a time for them all, so that the cache misses overlap.
     * The caller keeps the result so that the loads survive.
     *
     * @param keyShift turns a neighbour into its key
     * @param scratch as long as the two others
     */
    int touch(int[] vertices, int[] neighbours, int count, int keyShift, int[] scratch) {
        int hashed = 0;
        int touched = 0;
        for (int i = 0; i < count; i++) {
            touched += (int) headers[vertices[i]];
        }
        for (int i = 0; i < count; i++) {
            long header = headers[vertices[i]];
            int start = Header.start(header);
            int length = Header.cappedLength(header, Header.WHOLE) * width;
            touched += cells[start] + cells[start + length / 2] + cells[start + length];
            scratch[hashed] = i;
            hashed += (SizeClass.HASHED - 1 - Header.sizeClass(header)) >>> 31;
        }
        for (int i = 0; i < hashed; i++) {
            touched += touchSlot(headers[vertices[scratch[i]]], neighbours[scratch[i]] >>> keyShift);
        }
        for (int i = 0; i < hashed; i++) {
            long header = headers[vertices[scratch[i]]];
            touched += touchSlot(header, cells[end(header, Header.WHOLE) - width]);
        }
        return touched;
    }

    private int touchSlot(long header, int key) {
        return cells[PositionTable.home(table(header), Header.sizeClass(header), key)];
    }

    void resize(int vertex, int part, int change) {
        long header = headers[vertex];
        int length = length(header, part) + change;
        headers[vertex] = Header.withLength(header, part, length);
        if (length >= Header.LONG) {
            cells[lengthCell(header, part)] = length;
        }
    }

    /** Moves an entry into a hole, and returns the hole that it leaves. */
    private int fill(long header, int hole, int entry) {
        if (hole != entry) {
            for (int i = 0; i < width; i++) {
                cells[hole + i] = cells[entry + i];
            }
            note(header, hole);
        }
        return entry;
    }

    private void swap(long header, int one, int other) {
        if (one != other) {
            for (int i = 0; i < width; i++) {
                int held = cells[one + i];
                cells[one + i] = cells[other + i];
                cells[other + i] = held;
            }
            note(header, one);
            note(header, other);
        }
    }

    private void note(long header, int cell) {
        if (Header.isHashed(header)) {
            PositionTable.put(cells, table(header), Header.sizeClass(header), cells[cell], cell - Header.start(header));
        }
    }

    private void move(int vertex, int sizeClass) {
        long old = headers[vertex];
        int length = length(old, Header.WHOLE);
        int start = allocate(sizeClass) + SizeClass.lead(sizeClass);
        long moved = Header.withFlag(Header.of(start, sizeClass), Header.isFlagged(old));
        headers[vertex] = moved;
        resize(vertex, Header.WHOLE, length);
        resize(vertex, Header.FRONT, length(old, Header.FRONT));
        System.arraycopy(cells, Header.start(old), cells, start, length * width);
        if (Header.isHashed(moved)) {
            cellsMoved += length;
            PositionTable.clear(cells, table(moved), sizeClass);
            for (int i = 0; i < length; i++) {
                note(moved, start + i * width);
            }
        }
        if (Header.sizeClass(old) > 0) {
            release(Header.start(old) - SizeClass.lead(Header.sizeClass(old)), Header.sizeClass(old));
        } else if (length > 1) {
            release(Header.start(old), SizeClass.above(length) - 1);
        }
    }

    private int allocate(int sizeClass) {
        int block = freeBlocks[sizeClass];
        if (block != ABSENT) {
            freeBlocks[sizeClass] = cells[block];
            return block;
        }
        block = usedCells;
        usedCells = checked(usedCells + SizeClass.cells(sizeClass, width));
        if (usedCells + OVERREAD > cells.length) {
            cellsMoved += cells.length;
            int[] prepared = spare;
            int[] larger = (prepared != null && usedCells + OVERREAD <= prepared.length)
                    ? prepared
                    : new int[largerSize(usedCells)];
            System.arraycopy(cells, 0, larger, 0, cells.length);
            cells = larger;
            spare = null;
            spareOrdered = false;
        }
        return block;
    }

    /** A free block's first cell links to the next free block of its class. */
    private void release(int block, int sizeClass) {
        cells[block] = freeBlocks[sizeClass];
        freeBlocks[sizeClass] = block;
    }

    private int table(long header) {
        return Header.start(header) + (width << Header.sizeClass(header));
    }

    private static int largerSize(int cells) {
        return (int) Math.min(MAX_CELLS, cells * 3L / 2) + OVERREAD;
    }

    private static int lengthCell(long header, int part) {
        return Header.start(header) - (part == Header.WHOLE ? 1 : 2);
    }

    private static int checked(long cells) {
        if (cells > MAX_CELLS) {
            throw new CapacityException("the neighbour lists have outgrown a Java array");
        }
        return (int) cells;
    }
}

package dev.hopstream.ringbuffer.engine;

import dev.hopstream.solver.graph.Graph;

/**
 * An engine's size, and the most heap that an engine of that size needs. That is at a moment when its tables have just grown, a rebuild and a
 * sweep of names are both near their end, and every thread has searched. A restart from its log needs no more. Answers are not counted.
 *
 * <p>Tables grow in steps, but the estimate charges each as if its step were due, so that the estimate has none. The prices are in bytes, and
 * assume a collector that compacts the heap.
 *
 * @param vertices with those that have lost their edges since the last rebuild
 * @param liveVertices those that have an edge
 * @param sparseVertices those whose ids are too high for a table
 * @param longEntries how many ends of edges are at vertices with so many that their lists are hashed
 * @param listBytes what the arrays of lists take now, which deletes do not lower until a rebuild
 * @param names with those that no sweep has yet forgotten
 * @param nameBytes the text of those names
 * @param timedEdges how many edges a window holds memory for, permanent ones included
 * @param indexBytes the room for indexes
 */
public record Footprint(
        long edges,
        long vertices,
        long liveVertices,
        long sparseVertices,
        long longEntries,
        long listBytes,
        long names,
        long nameBytes,
        long timedEdges,
        long watches,
        int threads,
        long indexBytes) {
    /** The young generation, classes' objects, the ring, the log's buffers, and what an empty layout takes. */
    private static final long FIXED = 10 << 20;

    private static final long THREAD = 1 << 19;

    /** Two entries of 4 bytes. */
    private static final long LISTED_EDGE = 8;

    /** A hashed list has slots of 12 bytes, and as laid out may fill little more than a third of them. */
    private static final long HASHED_ENTRY = 30;

    /** New arrays of lists have room for four times their entries more, up to this. */
    private static final long MOST_SPARE_ROOM = 16 << 20;

    /** Lists that have grown lie in half-empty blocks, among the blocks that they have left, in an array with room to spare. A rebuild needs more than replacing that array does. */
    private static final long GROWN_EDGE = 36;

    private static final long GROWN_LONG_ENTRY = 64;

    /** The rows that a layout is made from, and the backlog. The copy of the edges has gone by the time that the lists are made. */
    private static final long REBUILT_EDGE = 14;

    /** Two headers and a table of ids, with room for more vertices. */
    private static final long VERTEX = 56;

    /** The same, with a second table of ids, an order, and the starts of the rows. */
    private static final long REBUILT_VERTEX = 76;

    /** Hash tables beside all three tables of ids, one of them doubling. */
    private static final long SPARSE_VERTEX = 112;

    /** A graph with about two edges for each vertex may repeat its lists inline, in both layouts. */
    private static final long INLINE_VERTEX = 88;

    /** One thread's marks and queues. */
    private static final long SEARCHED_VERTEX = 12;

    /** A sweep or a restart fills a second table of names. Each may be half as large again as its names, and one may be copied as it grows. */
    private static final long NAME_BYTE = 4;

    /** Its slots, its place, its number and its length, in both tables. */
    private static final long NAME = 88;

    /** A window's table, and the smaller copy that is made once half of it is empty. */
    private static final long TIMED_EDGE = 56;

    /** A watch and its indexes, with its share of a report that has every watch in it. */
    private static final long WATCH = 260;

    /**
     * Limits the index that any engine of this process builds while it starts, which is before {@link DirectQueries#footprintWithin} can be
     * called. Pass the heap that is not meant for {@link #peakBytes}.
     */
    public static void limitFirstIndexes(long bytes) {
        Graph.limitFirstIndexes(bytes);
    }

    /**
     * The most that one add raises {@link #peakBytes} by, on average. In a symmetric engine an add counts twice.
     *
     * @param nameBytes the text of its two names together, or 0 with plain ids
     */
    public static long bytesPerAdd(long nameBytes) {
        // An entry counts twice while its list nears the length at which it is hashed.
        long cores = Runtime.getRuntime().availableProcessors();
        long laidOut = 21 * (LISTED_EDGE + 4 * HASHED_ENTRY) / 4;
        long atOldEnds = laidOut + Math.max(laidOut, GROWN_EDGE + 4 * GROWN_LONG_ENTRY);
        long atNewEnds = 2 * (VERTEX + REBUILT_VERTEX + SPARSE_VERTEX + INLINE_VERTEX + cores * SEARCHED_VERTEX);
        return atOldEnds + atNewEnds + REBUILT_EDGE + TIMED_EDGE + bytesOfPair(nameBytes);
    }

    /** As {@link #bytesPerAdd}, for a watch. */
    public static long bytesPerWatch(long nameBytes) {
        return WATCH + bytesOfPair(nameBytes);
    }

    public long peakBytes() {
        long listed = LISTED_EDGE * edges + HASHED_ENTRY * longEntries;
        long newLists = listed + listed / 4 + Math.min(4 * listed, MOST_SPARE_ROOM);
        long grownLists = GROWN_EDGE * edges + GROWN_LONG_ENTRY * longEntries;
        long present = Math.max(listBytes, Math.max(newLists, grownLists)) + VERTEX * vertices;
        long next = newLists + REBUILT_EDGE * edges + REBUILT_VERTEX * liveVertices;
        long sparse = SPARSE_VERTEX * sparseVertices;
        long inline = INLINE_VERTEX * Math.max(0, Math.min(vertices, edges - liveVertices * 4 / 5));
        long searches = threads * (THREAD + SEARCHED_VERTEX * vertices);
        long stream = NAME * names + NAME_BYTE * nameBytes + TIMED_EDGE * timedEdges + WATCH * watches;
        return FIXED + present + next + sparse + inline + searches + indexBytes + stream;
    }

    private static long bytesOfPair(long nameBytes) {
        return nameBytes == 0 ? 0 : 2 * NAME + NAME_BYTE * nameBytes;
    }
}

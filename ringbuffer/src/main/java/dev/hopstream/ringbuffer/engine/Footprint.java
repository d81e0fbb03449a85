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
        long indexBytes,
        boolean isWeighted) {
    /** The young generation, classes' objects, the ring, the log's buffers, and what an empty layout takes. */
    private static final long FIXED = 10 << 20;

    private static final long THREAD = 1 << 19;

    /**
     * The prices that depend on whether edges have weights.
     *
     * @param listedEdge an entry in each of two lists
     * @param hashedEntry what an entry of a hashed list takes beyond that. Its slot is the entry and 8 bytes, and as laid out a list may fill
     *     little more than a third of its slots
     * @param grownEdge lists that have grown lie in half-empty blocks, among the blocks that they have left, in an array with room to spare. A
     *     rebuild needs more than replacing that array does
     * @param grownLongEntry what an entry of a hashed list then takes beyond that
     * @param rebuiltEdge the rows that a layout is made from, the backlog, and any copy of the edges that is left when the lists are made
     * @param inlineVertex a graph with about two edges for each vertex may repeat its lists inline, in both layouts
     * @param searchedVertex one thread's working memory
     */
    private record Prices(
            long listedEdge,
            long hashedEntry,
            long grownEdge,
            long grownLongEntry,
            long rebuiltEdge,
            long inlineVertex,
            long searchedVertex) {
        static final Prices UNWEIGHTED = new Prices(8, 30, 36, 64, 14, 88, 12);

        /**
         * An entry has 8 bytes in place of 4, and so a hashed slot 16 in place of 12. A rebuild keeps its copy, which has 8 bytes an edge and
         * up to 6 in a growing array of weights. No list is inline. A thread has 32 bytes a vertex for its search, and 32 for its tree.
         */
        static final Prices WEIGHTED = new Prices(16, 38, 72, 74, 28, 0, 64);

        long ofAdd() {
            // An entry counts twice while its list nears the length at which it is hashed.
            long cores = Runtime.getRuntime().availableProcessors();
            long laidOut = 21 * (listedEdge + 4 * hashedEntry) / 4;
            long atOldEnds = laidOut + Math.max(laidOut, grownEdge + 4 * grownLongEntry);
            long atNewEnds = 2 * (VERTEX + REBUILT_VERTEX + SPARSE_VERTEX + inlineVertex + cores * searchedVertex);
            return atOldEnds + atNewEnds + rebuiltEdge + TIMED_EDGE;
        }
    }

    /** New arrays of lists have room for four times their entries more, up to this. */
    private static final long MOST_SPARE_ROOM = 16 << 20;

    /** Two headers and a table of ids, with room for more vertices. */
    private static final long VERTEX = 56;

    /** The same, with a second table of ids, an order, and the starts of the rows. */
    private static final long REBUILT_VERTEX = 76;

    /** Hash tables beside all three tables of ids, one of them doubling. */
    private static final long SPARSE_VERTEX = 112;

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
     * The most that one add raises {@link #peakBytes} by, on average, with weights or without. In a symmetric engine an add counts twice.
     *
     * @param nameBytes the text of its two names together, or 0 with plain ids
     */
    public static long bytesPerAdd(long nameBytes) {
        return Math.max(Prices.UNWEIGHTED.ofAdd(), Prices.WEIGHTED.ofAdd()) + bytesOfPair(nameBytes);
    }

    /** As {@link #bytesPerAdd}, for a watch. */
    public static long bytesPerWatch(long nameBytes) {
        return WATCH + bytesOfPair(nameBytes);
    }

    public long peakBytes() {
        Prices prices = isWeighted ? Prices.WEIGHTED : Prices.UNWEIGHTED;
        long listed = prices.listedEdge * edges + prices.hashedEntry * longEntries;
        long newLists = listed + listed / 4 + Math.min(4 * listed, MOST_SPARE_ROOM);
        long grownLists = prices.grownEdge * edges + prices.grownLongEntry * longEntries;
        long present = Math.max(listBytes, Math.max(newLists, grownLists)) + VERTEX * vertices;
        long next = newLists + prices.rebuiltEdge * edges + REBUILT_VERTEX * liveVertices;
        long sparse = SPARSE_VERTEX * sparseVertices;
        long inline = prices.inlineVertex * Math.max(0, Math.min(vertices, edges - liveVertices * 4 / 5));
        long searches = threads * (THREAD + prices.searchedVertex * vertices);
        long stream = NAME * names + NAME_BYTE * nameBytes + TIMED_EDGE * timedEdges + WATCH * watches;
        return FIXED + present + next + sparse + inline + searches + indexBytes + stream;
    }

    private static long bytesOfPair(long nameBytes) {
        return nameBytes == 0 ? 0 : 2 * NAME + NAME_BYTE * nameBytes;
    }
}

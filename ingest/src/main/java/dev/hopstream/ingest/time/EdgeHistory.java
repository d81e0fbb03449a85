package dev.hopstream.ingest.time;

import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.EdgeTimes;
import dev.hopstream.ringbuffer.window.WindowRule;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.longs.Long2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Rows that each add or remove an edge at a time, in the order of their times, and of the file where those are equal. Beside these rows it
 * keeps the permanent edges, which are there at every time, whatever the rows say of them.
 */
public final class EdgeHistory {
    /** A window that no edge leaves. */
    public static final long FOREVER = WindowRule.LONGEST;

    private final long[] edges;
    private final long[] times;
    private final TimeScale scale;
    private final BitSet removals = new BitSet();
    private final LongLinkedOpenHashSet permanent = new LongLinkedOpenHashSet();

    /** A row whose time is {@link EdgeTimes#PERMANENT} gives a permanent edge, and does not count among this history's rows. */
    public EdgeHistory(EdgeList rows, long[] rowTimes, BitSet rowRemovals, TimeScale scale) {
        this.scale = scale;
        LongArrayList pairs = new LongArrayList(rows.size());
        rows.forEach((from, to) -> pairs.add(IdPairs.of(from, to)));
        int[] order = IntStream.range(0, rows.size())
                .filter(row -> rowTimes[row] != EdgeTimes.PERMANENT)
                .toArray();
        IntStream.range(0, rows.size())
                .filter(row -> rowTimes[row] == EdgeTimes.PERMANENT)
                .forEach(row -> permanent.add(pairs.getLong(row)));
        LongArrays.radixSortIndirect(order, rowTimes, 0, order.length, true);
        edges = Arrays.stream(order).mapToLong(pairs::getLong).toArray();
        times = Arrays.stream(order).mapToLong(row -> rowTimes[row]).toArray();
        IntStream.range(0, order.length)
                .filter(row -> rowRemovals.get(order[row]))
                .forEach(removals::set);
    }

    /** How its file wrote times. */
    public TimeScale scale() {
        return scale;
    }

    public int size() {
        return edges.length;
    }

    /** As {@link IdPairs} packs it. */
    public long edge(int row) {
        return edges[row];
    }

    public long time(int row) {
        return times[row];
    }

    public boolean removes(int row) {
        return removals.get(row);
    }

    public long end() {
        return size() == 0 ? 0 : times[size() - 1];
    }

    /** As {@link IdPairs} packs them, each once, in the order of the file. */
    public long[] permanentEdges() {
        return permanent.toLongArray();
    }

    /**
     * The edges whose latest row up to this time adds them, and is after the time less the window. They come with that row's time, oldest
     * first. The permanent edges come last, with the time {@link EdgeTimes#PERMANENT}. If no row has a time, the graph has no times at all,
     * and so sets no clock.
     */
    public InitialGraph edgesAt(long time, long window) {
        Long2LongLinkedOpenHashMap present = new Long2LongLinkedOpenHashMap();
        for (int row = 0; row < size() && times[row] <= time; row++) {
            if (removes(row)) {
                present.remove(edges[row]);
            } else if (times[row] > time - window) {
                present.putAndMoveToLast(edges[row], times[row]);
            }
        }
        permanent.forEach((long edge) -> present.putAndMoveToLast(edge, EdgeTimes.PERMANENT));
        EdgeList list = new EdgeList();
        present.keySet().forEach((long edge) -> list.edge(IdPairs.from(edge), IdPairs.to(edge)));
        return new InitialGraph(
                list, null, size() == 0 ? null : new EdgeTimes(present.values().toLongArray(), time));
    }
}

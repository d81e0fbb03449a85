package dev.hopstream.ingest.time;

import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.EdgeTimes;
import dev.hopstream.ringbuffer.window.WindowRule;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    private final int @Nullable [] weights;

    /** With the least weight that its permanent rows give each. */
    private final Long2IntLinkedOpenHashMap permanent = new Long2IntLinkedOpenHashMap();

    /**
     * A row whose time is {@link EdgeTimes#PERMANENT} gives a permanent edge, and does not count among this history's rows.
     *
     * @param rowWeights null if it has none. A row with {@link Weights#NONE} removes its edge, or if it is permanent gives none
     */
    public EdgeHistory(
            EdgeList rows, long[] rowTimes, int @Nullable [] rowWeights, BitSet rowRemovals, TimeScale scale) {
        this.scale = scale;
        LongArrayList pairs = new LongArrayList(rows.size());
        rows.forEach((from, to) -> pairs.add(IdPairs.of(from, to)));
        int[] order = IntStream.range(0, rows.size())
                .filter(row -> rowTimes[row] != EdgeTimes.PERMANENT)
                .toArray();
        IntStream.range(0, rows.size())
                .filter(row -> rowTimes[row] == EdgeTimes.PERMANENT)
                .filter(row -> rowWeights == null || rowWeights[row] != Weights.NONE)
                .forEach(row -> permanent.mergeInt(
                        pairs.getLong(row), rowWeights == null ? Weights.NONE : rowWeights[row], Math::min));
        LongArrays.radixSortIndirect(order, rowTimes, 0, order.length, true);
        edges = Arrays.stream(order).mapToLong(pairs::getLong).toArray();
        times = Arrays.stream(order).mapToLong(row -> rowTimes[row]).toArray();
        weights = rowWeights == null
                ? null
                : Arrays.stream(order).map(row -> rowWeights[row]).toArray();
        IntStream.range(0, order.length)
                .filter(row -> rowRemovals.get(order[row]) || (isWeighted() && weight(row) == Weights.NONE))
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

    public boolean isWeighted() {
        return weights != null;
    }

    /** Of a row that adds its edge. It is {@link Weights#NONE} if the history has no weights. */
    public int weight(int row) {
        return weights == null ? Weights.NONE : weights[row];
    }

    /** What a permanent edge weighs until a row says otherwise, or {@link Weights#NONE} if the history has no weights. */
    public int permanentWeight(long edge) {
        return permanent.get(edge);
    }

    public boolean removes(int row) {
        return removals.get(row);
    }

    public long end() {
        return size() == 0 ? 0 : times[size() - 1];
    }

    /** As {@link IdPairs} packs them, each once, in the order of the file. */
    public long[] permanentEdges() {
        return permanent.keySet().toLongArray();
    }

    /** The history in which each row is about both ways of its edge. */
    public EdgeHistory bothWays() {
        EdgeList rows = new EdgeList();
        LongArrayList rowTimes = new LongArrayList();
        IntArrayList rowWeights = new IntArrayList();
        BitSet rowRemovals = new BitSet();
        long[] kept = permanentEdges();
        for (int row = 0; row < size() + kept.length; row++) {
            long edge = row < size() ? edges[row] : kept[row - size()];
            rows.edge(IdPairs.from(edge), IdPairs.to(edge));
            rows.edge(IdPairs.to(edge), IdPairs.from(edge));
            rowRemovals.set(2 * row, 2 * row + 2, removes(row));
            for (int way = 0; way < 2; way++) {
                rowTimes.add(row < size() ? times[row] : EdgeTimes.PERMANENT);
                rowWeights.add(row < size() ? weight(row) : permanentWeight(edge));
            }
        }
        return new EdgeHistory(
                rows, rowTimes.toLongArray(), isWeighted() ? rowWeights.toIntArray() : null, rowRemovals, scale);
    }

    /**
     * The edges whose latest row up to this time adds them, and is after the time less the window. They come with that row's time, oldest
     * first. The permanent edges come last, with the time {@link EdgeTimes#PERMANENT}. If no row has a time, the graph has no times at all,
     * and so sets no clock. An edge comes once, with the weight of the latest row that adds it.
     */
    public InitialGraph edgesAt(long time, long window) {
        Long2LongLinkedOpenHashMap present = new Long2LongLinkedOpenHashMap();
        Long2IntMap latest = new Long2IntOpenHashMap(permanent);
        latest.defaultReturnValue(Weights.NONE);
        for (int row = 0; row < size() && times[row] <= time; row++) {
            if (isWeighted() && !removes(row)) {
                latest.put(edges[row], weight(row));
            }
            if (removes(row)) {
                present.remove(edges[row]);
            } else if (times[row] > time - window) {
                present.putAndMoveToLast(edges[row], times[row]);
            }
        }
        permanent.keySet().forEach((long edge) -> present.putAndMoveToLast(edge, EdgeTimes.PERMANENT));
        EdgeList list = new EdgeList(isWeighted());
        present.keySet().forEach((long edge) -> list.edge(IdPairs.from(edge), IdPairs.to(edge), latest.get(edge)));
        return new InitialGraph(
                list, null, size() == 0 ? null : new EdgeTimes(present.values().toLongArray(), time));
    }
}

package dev.hopstream.replay.generator;

import dev.hopstream.ingest.protocol.NameFields;
import dev.hopstream.ingest.time.EdgeHistory;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.Random;

/** A file's real history as a workload: its permanent edges as the initial graph, and then its rows in order, a delete as each other edge leaves the window, and seeded queries. */
public final class HistoryPlayer implements Workload {
    /** It is neither a weight nor {@link Weights#NONE}. */
    private static final int DELETE = Integer.MIN_VALUE;

    private final EdgeHistory history;
    private final VertexNames names;
    private final long window;
    private final boolean bothWays;
    private final Generator.Plan plan;
    private final Random random;

    /** The latest row of each edge that is there. */
    private final Long2IntOpenHashMap latest = new Long2IntOpenHashMap();

    /** The keys of the edges that are never deleted. */
    private final LongOpenHashSet permanent = new LongOpenHashSet();

    private final IntOpenHashSet seen = new IntOpenHashSet();
    private final IntArrayList vertices = new IntArrayList();

    /** Updates that are due: for each, {@link #DELETE} or else an add's weight, and then its edge. */
    private final LongArrayFIFOQueue due = new LongArrayFIFOQueue();

    private int next;
    private int oldest;
    private long sent;

    /** The mix gives only the share of queries, and the plan's count of operations is a limit. */
    public HistoryPlayer(EdgeHistory history, VertexNames names, long window, boolean bothWays, Generator.Plan plan) {
        this.history = history;
        this.names = names;
        this.window = window;
        this.bothWays = bothWays;
        this.plan = plan;
        random = new Random(plan.seed());
        latest.defaultReturnValue(-1);
    }

    @Override
    public VertexNames names() {
        return names;
    }

    @Override
    public boolean isWeighted() {
        return history.isWeighted();
    }

    @Override
    public void readGraph(EdgeSink sink) throws BadInputException {
        for (long edge : history.permanentEdges()) {
            // The two ways may differ in weight, and the reader takes the lighter.
            if (permanent.add(key(edge)) || isWeighted()) {
                int weight = history.permanentWeight(edge);
                sink.edge(meet(IdPairs.from(edge)), meet(IdPairs.to(edge)), weight);
                if (bothWays && edge != reversed(edge)) {
                    sink.edge(IdPairs.to(edge), IdPairs.from(edge), weight);
                }
            }
        }
    }

    @Override
    public boolean readBatch(OperationSink sink) throws IOException {
        long size = 0;
        for (; size < plan.batchSize() && sent < plan.operations() && findUpdate(); size++, sent++) {
            if (!vertices.isEmpty() && plan.mix().pick(random) == Operation.QUERY) {
                sink.operation(Operation.QUERY, anyVertex(), anyVertex());
            } else {
                int weight = (int) due.dequeueLong();
                long edge = due.dequeueLong();
                int from = meet(IdPairs.from(edge));
                int to = meet(IdPairs.to(edge));
                sink.operation(
                        weight == DELETE
                                ? new Line(Operation.DELETE, from, to)
                                : new Line(Operation.ADD, from, to).weighing(weight));
            }
        }
        if (size > 0) {
            sink.endBatch();
        }
        return size > 0;
    }

    private boolean findUpdate() {
        while (due.isEmpty() && next < history.size()) {
            if (history.time(oldest) <= history.time(next) - window) {
                if (latest.remove(key(history.edge(oldest)), oldest)) {
                    queue(DELETE, history.edge(oldest));
                }
                oldest++;
            } else {
                play(next++);
            }
        }
        return !due.isEmpty();
    }

    private void play(int row) {
        long edge = history.edge(row);
        boolean isAdd = !history.removes(row);
        if (permanent.contains(key(edge))) {
            if (isAdd) {
                queue(history.weight(row), edge);
            }
            return;
        }
        if (isAdd) {
            latest.put(key(edge), row);
        } else {
            latest.remove(key(edge));
        }
        queue(isAdd ? history.weight(row) : DELETE, edge);
    }

    private long key(long edge) {
        return bothWays ? Math.min(edge, reversed(edge)) : edge;
    }

    private void queue(int weightOrDelete, long edge) {
        for (long way : bothWays ? new long[] {edge, reversed(edge)} : new long[] {edge}) {
            due.enqueue(weightOrDelete);
            due.enqueue(way);
        }
    }

    private int meet(int vertex) throws BadInputException {
        if (seen.add(vertex)) {
            NameFields.requireSpellable(names.name(vertex));
            vertices.add(vertex);
        }
        return vertex;
    }

    private int anyVertex() {
        return vertices.getInt(random.nextInt(vertices.size()));
    }

    private static long reversed(long edge) {
        return IdPairs.of(IdPairs.to(edge), IdPairs.from(edge));
    }
}

package dev.hopstream.replay.generator;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.io.IOException;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A seeded workload, whose deletes nearly always hit edges that are there. It uses
 * {@link Random}, whose sequence is the same in every Java.
 */
public final class Generator implements Workload {
    /** The shares of queries, adds and deletes. */
    public record Mix(int queries, int adds, int deletes) {
        Operation pick(Random random) {
            int lot = random.nextInt(queries + adds + deletes);
            return lot < queries ? Operation.QUERY : lot < queries + adds ? Operation.ADD : Operation.DELETE;
        }
    }

    /**
     * What to make.
     *
     * @param churns whether adds bring edges of the graph that were held back or deleted, and not uniform pairs
     */
    public record Plan(long operations, Mix mix, long batchSize, long seed, QueryStyle queries, boolean churns) {
        public Plan(long operations, Mix mix, long batchSize, long seed) {
            this(operations, mix, batchSize, seed, QueryStyle.UNIFORM, false);
        }
    }

    private static final int ONE_EDGE_IN_THIS_MANY_IS_HELD_BACK = 10;

    private final Plan plan;
    private final VertexNames names;
    private final Random random;
    private final LongArrayList edges;
    private final LongArrayList absent = new LongArrayList();
    private final QueryPairs pairs;
    private final @Nullable SeededWeights weights;
    /** Queries wait until there are enough for a run, and then go together. */
    private int waitingQueries;

    private int dueQueries;
    private long operationsLeft;

    private Generator(Plan plan, Random random, Consumer<EdgeSink> graph, boolean isWeighted, VertexNames names)
            throws RequestException {
        this.names = names;
        this.plan = plan;
        this.random = random;
        LongLinkedOpenHashSet distinct = new LongLinkedOpenHashSet();
        IntLinkedOpenHashSet vertices = new IntLinkedOpenHashSet();
        SeededWeights seeded = isWeighted ? new SeededWeights(random) : null;
        graph.accept(WeightedEdgeSink.of((from, to, weight) -> {
            distinct.add(IdPairs.of(from, to));
            vertices.add(from);
            vertices.add(to);
            if (seeded != null) {
                seeded.give(IdPairs.of(from, to), weight);
            }
        }));
        weights = seeded;
        edges = new LongArrayList(distinct);
        if (vertices.isEmpty()) {
            throw new RequestException("the graph has no edges, so there is nothing to ask about");
        }
        operationsLeft = plan.operations();
        pairs = new QueryPairs(plan.queries(), random, vertices.toIntArray(), edges);
        while (plan.churns() && absent.size() < distinct.size() / ONE_EDGE_IN_THIS_MANY_IS_HELD_BACK) {
            absent.add(takeAny(edges));
        }
    }

    public static Generator on(Family family, int vertices, Plan plan) throws RequestException {
        Random random = new Random(plan.seed());
        return new Generator(plan, random, sink -> family.make(vertices, random, sink), false, VertexNames.NUMBERS);
    }

    /** As {@link #on(Family, int, Plan)}, with weights on the same graph. */
    public static Generator weightedOn(Family family, int vertices, Plan plan) throws RequestException {
        Random random = new Random(plan.seed());
        Consumer<EdgeSink> graph = sink -> family.make(
                vertices, random, (from, to) -> sink.edge(from, to, SeededWeights.made(from, to, plan.seed())));
        return new Generator(plan, random, graph, true, VertexNames.NUMBERS);
    }

    /** It has weights if the graph does. */
    public static Generator on(EdgeList graph, VertexNames names, Plan plan) throws RequestException {
        return new Generator(plan, new Random(plan.seed()), graph::forEach, graph.isWeighted(), names);
    }

    @Override
    public VertexNames names() {
        return names;
    }

    @Override
    public boolean isWeighted() {
        return weights != null;
    }

    @Override
    public void readGraph(EdgeSink sink) {
        edges.forEach((long edge) -> {
            if (weights == null) {
                sink.edge(IdPairs.from(edge), IdPairs.to(edge));
            } else {
                sink.edge(IdPairs.from(edge), IdPairs.to(edge), weights.usual(edge));
            }
        });
    }

    @Override
    public boolean readBatch(OperationSink sink) throws IOException {
        if (operationsLeft == 0) {
            return false;
        }
        for (long i = Math.min(plan.batchSize(), operationsLeft); i > 0; i--, operationsLeft--) {
            Operation operation = nextOperation();
            if (weights != null && operation == Operation.ADD) {
                sink.operation(weightedAdd(weights));
            } else {
                long pair = operation == Operation.QUERY ? pairs.next() : operation == Operation.ADD ? add() : delete();
                sink.operation(operation, IdPairs.from(pair), IdPairs.to(pair));
            }
        }
        sink.endBatch();
        return true;
    }

    private Operation nextOperation() {
        while (dueQueries == 0) {
            Operation picked = plan.mix().pick(random);
            if (picked != Operation.QUERY || plan.queries() != QueryStyle.FAN) {
                return picked;
            }
            waitingQueries = (waitingQueries + 1) % QueryPairs.FAN_RUN;
            dueQueries = waitingQueries == 0 ? QueryPairs.FAN_RUN : 0;
        }
        dueQueries--;
        return Operation.QUERY;
    }

    /** Half of them change the weight of an edge that is there. */
    private Line weightedAdd(SeededWeights seeded) {
        boolean isChange = !edges.isEmpty() && random.nextBoolean();
        long edge = isChange ? edges.getLong(random.nextInt(edges.size())) : add();
        return new Line(Operation.ADD, IdPairs.from(edge), IdPairs.to(edge))
                .weighing(isChange ? seeded.changed(edge) : seeded.usual(edge));
    }

    /** With nothing left to bring back, churn adds an edge that is there. */
    private long add() {
        if (plan.churns() && absent.isEmpty()) {
            return edges.getLong(random.nextInt(edges.size()));
        }
        edges.add(plan.churns() ? takeAny(absent) : pairs.uniform());
        return edges.topLong();
    }

    private long delete() {
        if (edges.isEmpty()) {
            return pairs.uniform();
        }
        long edge = takeAny(edges);
        if (plan.churns()) {
            absent.add(edge);
        }
        return edge;
    }

    private long takeAny(LongArrayList from) {
        long taken = from.set(random.nextInt(from.size()), from.topLong());
        from.popLong();
        return taken;
    }
}

package dev.hopstream.replay.generator;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Workload;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.io.IOException;
import java.util.Random;
import java.util.function.Consumer;

/**
 * A seeded workload. Queries and adds join uniform pairs of vertices, and deletes nearly always hit edges that are there. It uses
 * {@link Random}, whose sequence is the same in every Java.
 */
public final class Generator implements Workload {
    /** The weights of queries, adds and deletes. */
    public record Mix(int queries, int adds, int deletes) {
        Operation pick(Random random) {
            int lot = random.nextInt(queries + adds + deletes);
            return lot < queries ? Operation.QUERY : lot < queries + adds ? Operation.ADD : Operation.DELETE;
        }
    }

    public record Plan(long operations, Mix mix, long batchSize, long seed) {}

    private final Plan plan;
    private final VertexNames names;
    private final Random random;
    private final LongArrayList edges;
    private final int[] ids;
    private long operationsLeft;

    private Generator(Plan plan, Random random, Consumer<EdgeSink> graph, VertexNames names) throws RequestException {
        this.names = names;
        this.plan = plan;
        this.random = random;
        LongLinkedOpenHashSet distinct = new LongLinkedOpenHashSet();
        IntLinkedOpenHashSet vertices = new IntLinkedOpenHashSet();
        graph.accept((from, to) -> {
            distinct.add(IdPairs.of(from, to));
            vertices.add(from);
            vertices.add(to);
        });
        edges = new LongArrayList(distinct);
        ids = vertices.toIntArray();
        if (ids.length == 0) {
            throw new RequestException("the graph has no edges, so there is nothing to ask about");
        }
        operationsLeft = plan.operations();
    }

    public static Generator on(Family family, int vertices, Plan plan) throws RequestException {
        Random random = new Random(plan.seed());
        return new Generator(plan, random, sink -> family.make(vertices, random, sink), VertexNames.NUMBERS);
    }

    public static Generator on(EdgeList graph, VertexNames names, Plan plan) throws RequestException {
        return new Generator(plan, new Random(plan.seed()), graph::forEach, names);
    }

    @Override
    public VertexNames names() {
        return names;
    }

    @Override
    public void readGraph(EdgeSink sink) {
        edges.forEach((long edge) -> sink.edge(IdPairs.from(edge), IdPairs.to(edge)));
    }

    @Override
    public boolean readBatch(OperationSink sink) throws IOException {
        if (operationsLeft == 0) {
            return false;
        }
        for (long i = Math.min(plan.batchSize(), operationsLeft); i > 0; i--, operationsLeft--) {
            Operation operation = plan.mix().pick(random);
            long pair = operation == Operation.DELETE && !edges.isEmpty() ? takeEdge() : anyPair();
            if (operation == Operation.ADD) {
                edges.add(pair);
            }
            sink.operation(operation, IdPairs.from(pair), IdPairs.to(pair));
        }
        sink.endBatch();
        return true;
    }

    private long anyPair() {
        return IdPairs.of(ids[random.nextInt(ids.length)], ids[random.nextInt(ids.length)]);
    }

    private long takeEdge() {
        long taken = edges.set(random.nextInt(edges.size()), edges.topLong());
        edges.popLong();
        return taken;
    }
}

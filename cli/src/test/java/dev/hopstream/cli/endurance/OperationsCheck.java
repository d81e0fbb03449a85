package dev.hopstream.cli.endurance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Many operations against a plain search. Each episode has its own seed, so {@code -Dseed=N -Doperations=1} replays one. */
class OperationsCheck {
    private enum Shape {
        SCATTERED,
        HUBS,
        CITATIONS,
        MAP,
        CLIQUES,
        GRID
    }

    private enum Phase {
        CHURN,
        SHORTCUTS,
        GROWTH,
        DECAY,
        NO_QUERIES,
        MANY_QUERIES,
        RUNS,
        /** So many that an index runs out of room. It only ever comes last. */
        NEW_VERTICES
    }

    private static final int MAP_WIDTH = 10;
    private static final int GRID_WIDTH = 70;

    /** Queries in batches that a technique was in use throughout, and counts of its comings and goings. */
    private final Map<String, Long> tally = new TreeMap<>();

    @Test
    void agreesWithAPlainSearch() throws IOException {
        long goal = Long.getLong("operations", 100_000_000);
        long operations = 0;
        for (long seed = Long.getLong("seed", 1); operations < goal; seed++) {
            operations += new Episode(seed).run();
        }

        System.out.println(operations + " operations: " + tally);
        assumeTrue(goal >= 100_000_000, "too few operations to expect every technique");
        assertThat(tally)
                .containsKeys(
                        "PLAIN",
                        "STAGED",
                        "INLINE",
                        "PACKED",
                        "pruning",
                        "LANDMARKS",
                        "HIERARCHY",
                        "CENTRES",
                        "shared runs",
                        "rebuilds",
                        "HIERARCHY came",
                        "HIERARCHY went",
                        "CENTRES came",
                        "CENTRES went",
                        "LANDMARKS came",
                        "LANDMARKS went");
    }

    private final class Episode {
        private final long seed;
        private final SplittableRandom random;
        private final Shape shape;
        private final int idFactor;
        private final PlainGraph oracle = new PlainGraph();
        private final LongArrayList present = new LongArrayList();
        private final IntArrayList expected = new IntArrayList();
        private int vertices;
        private final int[] runEnds = new int[2];
        private int varyingEnd;

        Episode(long seed) {
            this.seed = seed;
            random = new SplittableRandom(seed);
            // Only a grid is large enough for landmarks to be chosen, and it is slow to check.
            shape = random.nextInt(40) == 0 ? Shape.GRID : Shape.values()[random.nextInt(Shape.GRID.ordinal())];
            vertices = shape == Shape.GRID
                    ? GRID_WIDTH * GRID_WIDTH
                    : 20 + random.nextInt(random.nextInt(8) == 0 ? 3000 : 500);
            idFactor = random.nextBoolean() ? 1 : random.nextInt() | 1;
        }

        long run() throws IOException {
            // A grid that arrives as adds gets its landmarks from a rebuild.
            boolean arrives = shape == Shape.GRID && random.nextBoolean();
            EdgeList edges = new EdgeList();
            for (int i = (shape == Shape.GRID ? 12 : random.nextInt(5)) * vertices; i > 0; i--) {
                long edge = nativeEdge();
                present.add(edge);
                oracle.add(from(edge), (int) edge);
                if (!arrives) {
                    edges.edge(idFactor * from(edge), idFactor * (int) edge);
                }
            }
            IndexKind index =
                    (shape == Shape.MAP || random.nextInt(4) == 0) ? pick(IndexKind.values()) : IndexKind.AUTO;
            Graph graph = new Graph(edges, new Tuning(pick(ListLayout.values()), random.nextInt(8) > 0, index));
            AnswerList answers = new AnswerList();
            long operations = 0;
            try (Pipeline pipeline = new Pipeline(graph, new Wiring(1 + random.nextInt(8), answers))) {
                for (long edge : arrives ? present.toLongArray() : new long[0]) {
                    pipeline.operation(Operation.ADD, idFactor * from(edge), idFactor * (int) edge);
                }
                pipeline.settle();
                for (int phases = 0; phases < 8; phases++) {
                    operations += runPhase(
                            Phase.values()[random.nextInt(Phase.NEW_VERTICES.ordinal())], graph, pipeline, answers);
                }
                if (random.nextInt(8) == 0) {
                    operations += runPhase(Phase.NEW_VERTICES, graph, pipeline, answers);
                }
            }
            if (graph.sharedQueries() > 0) {
                tally.merge("shared runs", graph.sharedQueries(), Long::sum);
            }
            return operations;
        }

        private long runPhase(Phase phase, Graph graph, Pipeline pipeline, AnswerList answers) throws IOException {
            long operations = 0;
            for (int batches = 1 + random.nextInt(12); batches > 0; batches--) {
                if (random.nextInt(12) == 0) {
                    graph.requestRebuild();
                }
                Tuning before = graph.tuningInUse();
                VertexIds numbering = graph.numbering();
                int size = random.nextInt(random.nextBoolean() ? 100 : 5000);
                pipeline.runThrough(sink -> send(phase, size, sink));
                pipeline.settle();
                assertThat(answers.take()).as("seed " + seed).isEqualTo(expected.toIntArray());
                count(before, graph.tuningInUse(), !numbering.equals(graph.numbering()));
                expected.clear();
                operations += size;
            }
            return operations;
        }

        private void send(Phase phase, int size, OperationSink sink) throws IOException {
            int queryPercent =
                    phase == Phase.NO_QUERIES ? 0 : phase == Phase.RUNS ? 90 : phase == Phase.MANY_QUERIES ? 40 : 5;
            int addPercent =
                    phase == Phase.DECAY ? 20 : phase == Phase.GROWTH ? 70 : phase == Phase.NEW_VERTICES ? 100 : 50;
            for (int i = 0; i < size; i++) {
                Operation operation = random.nextInt(100) < queryPercent
                        ? Operation.QUERY
                        : (present.isEmpty() || random.nextInt(100) < addPercent) ? Operation.ADD : Operation.DELETE;
                long edge = choose(phase, operation);
                switch (operation) {
                    case QUERY -> expected.add(oracle.distance(from(edge), (int) edge));
                    case ADD -> oracle.add(from(edge), (int) edge);
                    default -> oracle.delete(from(edge), (int) edge);
                }
                sink.operation(operation, idFactor * from(edge), idFactor * (int) edge);
                if (random.nextInt(2000) == 0) {
                    sink.endBatch();
                }
            }
            sink.endBatch();
        }

        private long choose(Phase phase, Operation operation) {
            if (operation == Operation.QUERY && phase == Phase.RUNS) {
                varyingEnd = random.nextInt(40) == 0 ? 1 - varyingEnd : varyingEnd;
                runEnds[varyingEnd] = random.nextInt(vertices + 1);

                return pair(runEnds[0], runEnds[1]);
            }
            if (operation == Operation.QUERY || (operation == Operation.DELETE && random.nextInt(10) == 0)) {
                return pair(random.nextInt(vertices + 1), random.nextInt(vertices + 1));
            }
            if (operation == Operation.DELETE) {
                long taken = present.set(random.nextInt(present.size()), present.topLong());
                present.popLong();
                return taken;
            }
            if (phase == Phase.NEW_VERTICES) {
                vertices += 2;
                return pair(vertices - 2, vertices - 1);
            }
            vertices += (phase == Phase.GROWTH && random.nextInt(8) == 0) ? 1 : 0;
            present.add(
                    (phase == Phase.SHORTCUTS && random.nextInt(20) == 0)
                            ? pair(random.nextInt(vertices), random.nextInt(vertices))
                            : nativeEdge());
            return present.topLong();
        }

        private long nativeEdge() {
            int one = random.nextInt(vertices);
            int other =
                    switch (shape) {
                        case SCATTERED -> random.nextInt(vertices);
                        case HUBS -> (int) (vertices * Math.pow(random.nextDouble(), 12));
                        case CITATIONS -> random.nextInt(one + 1);
                        case MAP -> one + (random.nextInt(4) == 0 ? MAP_WIDTH : 1);
                        case GRID -> one + (random.nextBoolean() || (one + 1) % GRID_WIDTH == 0 ? GRID_WIDTH : 1);
                        case CLIQUES -> one / 24 * 24 + random.nextInt(26);
                    };
            return (shape == Shape.CITATIONS || random.nextBoolean()) ? pair(one, other) : pair(other, one);
        }

        private void count(Tuning before, Tuning after, boolean rebuilt) {
            if (rebuilt) {
                tally.merge("rebuilds", 1L, Long::sum);
            }
            if (before.index() != after.index()) {
                List.of(before.index() + " went", after.index() + " came")
                        .forEach(event -> tally.merge(event, 1L, Long::sum));
            } else if (!rebuilt && !expected.isEmpty()) {
                List<?> techniques = after.index() != IndexKind.NONE
                        ? List.of(after.index())
                        : after.pruning() ? List.of(after.lists(), "pruning") : List.of(after.lists());
                techniques.forEach(technique -> tally.merge(technique.toString(), (long) expected.size(), Long::sum));
            }
        }

        private <T> T pick(T[] choices) {
            return choices[random.nextInt(choices.length)];
        }
    }

    private static long pair(int from, int to) {
        return ((long) from << Integer.SIZE) | to;
    }

    private static int from(long pair) {
        return (int) (pair >>> Integer.SIZE);
    }
}

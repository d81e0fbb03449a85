package dev.hopstream.ringbuffer.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The planner's choices, and so the paths, depend on the input alone. */
class SameOnAnyThreadsTest {
    private static final int WIDTH = 40;
    private static final int CORNERS = WIDTH * 400;

    private record Run(String answers, List<IndexKind> indexes, List<Long> work) {}

    @Tag("large")
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void choosesAndPrintsTheSameOnOneThreadAndOnEight(long seed) throws IOException {
        Run alone = run(seed, 1);

        assertThat(alone.indexes).contains(IndexKind.HIERARCHY, IndexKind.NONE);
        assertThat(run(seed, 8)).isEqualTo(alone);
    }

    /** Long links that open and close empty the hierarchy's account, and far queries fill it again. */
    private static Run run(long seed, int threads) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Graph graph = new Graph(streets(random), Tuning.AUTO);
        VertexIds numbering = graph.numbering();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<IndexKind> indexes = new ArrayList<>();
        List<Long> work = new ArrayList<>();

        try (Pipeline pipeline = new Pipeline(graph, new Wiring(threads, Texts.printer(out)))) {
            for (int batch = 0; batch < 24; batch++) {
                for (int i = 0; i < 600; i++) {
                    send(random, batch == 4 ? 40 : 2, i, pipeline);
                }
                pipeline.endBatch();
                pipeline.settle();
                indexes.add(graph.indexInUse());
                work.add(graph.work());
            }
        }
        assertThat(graph.numbering()).as("no rebuild").isSameAs(numbering);
        return new Run(out.toString(UTF_8), indexes, work);
    }

    private static void send(SplittableRandom random, int operationsPerQuery, int place, Pipeline pipeline)
            throws IOException {
        int corner = random.nextInt(CORNERS - 1);
        Operation update = random.nextBoolean() ? Operation.ADD : Operation.DELETE;
        if (place % operationsPerQuery == 0) {
            boolean isInRun = place % 100 < 12;
            pipeline.operation(
                    isInRun || random.nextBoolean() ? Operation.QUERY : Operation.PATH,
                    isInRun ? place / 100 : corner,
                    random.nextInt(CORNERS));
        } else if (operationsPerQuery > 2) {
            pipeline.operation(update, WIDTH / 2, CORNERS - WIDTH / 2);
        } else if (place % 32 == 1 && (corner + 1) % WIDTH != 0) {
            pipeline.operation(update, corner, corner + 1);
        }
    }

    private static EdgeList streets(SplittableRandom random) {
        EdgeList edges = new EdgeList();
        for (int corner = 0; corner < CORNERS; corner++) {
            if ((corner + 1) % WIDTH != 0) {
                edges.edge(corner, corner + 1);
            }
            if (corner + WIDTH < CORNERS && random.nextInt(3) == 0) {
                edges.edge(corner, corner + WIDTH);
            }
        }
        edges.addReverses();
        return edges;
    }
}

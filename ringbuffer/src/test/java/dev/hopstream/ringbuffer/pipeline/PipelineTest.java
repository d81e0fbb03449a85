package dev.hopstream.ringbuffer.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.hopstream.ingest.Operation;
import dev.hopstream.ingest.ProtocolReader;
import dev.hopstream.output.AnswerWriter;
import dev.hopstream.solver.Choice;
import dev.hopstream.solver.EdgeList;
import dev.hopstream.solver.Graph;
import dev.hopstream.solver.ListLayout;
import dev.hopstream.solver.Tuning;
import dev.hopstream.testkit.Script;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PipelineTest {
    @Property(tries = 500, seed = "1")
    void answersAgainstTheVersionAtItsOwnSequence(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 8) int threads,
            @ForAll @IntRange(max = 8) int ringBits,
            @ForAll ListLayout lists,
            @ForAll Choice hubFilter,
            @ForAll Choice landmarks)
            throws IOException {
        Script script = Script.random(seed);
        assertThat(run(script.text(), threads, 1 << ringBits, new Tuning(lists, hubFilter, landmarks)))
                .isEqualTo(script.answerText());
    }

    @Property(tries = 4, seed = "2")
    void answersBatchesFarLargerThanTheRing(@ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int threads)
            throws IOException {
        Script script = Script.random(new SplittableRandom(seed), 150, 300, 2, 15_000);
        assertThat(run(script.text(), threads, Graph.WINDOW, Tuning.AUTO)).isEqualTo(script.answerText());
    }

    @Test
    void followsOneEdgeThatFlipsThroughoutABatch() throws IOException {
        String text = "1 2\nS\n" + "A 2 3\nQ 1 3\nD 2 3\nQ 1 3\n".repeat(50_000);
        assertThat(run(text, 2, Graph.WINDOW, Tuning.AUTO)).isEqualTo("2\n-1\n".repeat(50_000));
    }

    @Test
    void leavesNoThreadBehindWhenAStageFails() throws IOException {
        OutputStream full = new ByteArrayOutputStream() {
            @Override
            public void flush() throws IOException {
                throw new IOException("full");
            }
        };
        try (Pipeline pipeline =
                new Pipeline(new Graph(new EdgeList(), Tuning.AUTO), new Wiring(4, new AnswerWriter(full)))) {
            pipeline.operation(Operation.QUERY, 1, 2);
            assertThatThrownBy(pipeline::endBatch).hasMessage("full");
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("hopstream"));
    }

    @Test
    void makesNoGarbageOnceRunning() throws IOException {
        Script script = Script.random(new SplittableRandom(1), 500, 2000, 20, 1000);
        String batches = script.batchText(0, 20);
        ProtocolReader reader = reader(script.graphText() + batches.repeat(20));
        EdgeList edges = new EdgeList();
        reader.readGraph(edges);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        AnswerWriter answers = new AnswerWriter(OutputStream.nullOutputStream());
        try (Pipeline pipeline = new Pipeline(new Graph(edges, Tuning.AUTO), new Wiring(1, answers))) {
            for (int batch = 0; batch < 100; batch++) {
                reader.readBatch(pipeline);
            }
            int batchesThatAllocated = 0;
            for (int batch = 0; batch < 300; batch++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                reader.readBatch(pipeline);
                batchesThatAllocated += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
            }
            // An array may still be outgrown, and the JIT may materialise an object when it drops code.
            assertThat(batchesThatAllocated).isLessThan(15);
        }
    }

    @Test
    void warmsUpWithoutChangingTheGraph() throws IOException {
        EdgeList edges = new EdgeList();
        new SplittableRandom(1).ints(30_000, 0, 1 << 26).forEach(pair -> edges.edge(pair >> 13, pair & 8191));
        Graph graph = new Graph(edges, Tuning.AUTO);
        List<String> before = edgesOf(graph);
        int vertices = graph.vertexCount();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        WarmUp.run(graph, new Wiring(2, new AnswerWriter(out)));
        assertThat(out.size()).isZero();
        assertThat(edgesOf(graph)).isEqualTo(before);
        assertThat(graph.vertexCount()).isEqualTo(vertices);
    }

    private static List<String> edgesOf(Graph graph) {
        List<String> edges = new ArrayList<>();
        graph.forEachEdge((from, to) -> edges.add(from + " " + to));
        return edges;
    }

    private static String run(String text, int threads, int ringSize, Tuning tuning) throws IOException {
        ProtocolReader reader = reader(text);
        EdgeList edges = new EdgeList();
        reader.readGraph(edges);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Pipeline pipeline =
                new Pipeline(new Graph(edges, tuning), new Wiring(threads, new AnswerWriter(out)), ringSize)) {
            reader.readBatches(pipeline);
        }
        return out.toString(UTF_8);
    }

    private static ProtocolReader reader(String text) {
        return new ProtocolReader(new ByteArrayInputStream(text.getBytes(UTF_8)), "test");
    }
}

package dev.hopstream.replay.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.IndexKind;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.testkit.Script;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SessionTest {
    @Test
    void makesNoGarbageOnceRunning() throws IOException {
        Script script = Script.random(new SplittableRandom(1), 500, 2000, 20, 1000);
        String batches = script.batchText(0, 20);
        ProtocolReader reader = reader(script.graphText() + batches.repeat(20));
        EdgeList edges = new EdgeList();
        reader.readGraph(edges);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        AnswerWriter answers = new AnswerWriter(OutputStream.nullOutputStream());
        // A rebuild allocates for as long as its thread takes. With no index to choose, no review asks for one.
        Graph graph = new Graph(edges, new Tuning(ListLayout.AUTO, true, IndexKind.NONE));
        try (Pipeline pipeline = new Pipeline(graph, new Wiring(1, answers))) {
            for (int batch = 0; batch < 100; batch++) {
                reader.readBatch(pipeline);
            }
            int batchesThatAllocated = 0;
            for (int batch = 0; batch < 300; batch++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                reader.readBatch(pipeline);
                batchesThatAllocated += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
                assertThat(graph.isRebuilding()).isFalse();
            }
            // The JIT makes each class's string constants on the thread that sets its compiling off, once.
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
        new Session(InputStream.nullInputStream(), out, 2, Position.START, null, null, null)
                .continueFrom(graph, WarmUp.PROPORTIONATE);
        assertThat(out.toString(UTF_8)).isEqualTo("R\n");
        assertThat(edgesOf(graph)).isEqualTo(before);
        assertThat(graph.vertexCount()).isEqualTo(vertices);
    }

    @Test
    void answersEveryEndedBatchBeforeItWaitsForTheRestOfTheNext() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<String> printedAtTheWait = new ArrayList<>();
        InputStream client = new SequenceInputStream(
                new ByteArrayInputStream("1 2\nS\nQ 1 2\nF\nQ 2 1\nF\nQ 1 1\nQ".getBytes(UTF_8)),
                new ByteArrayInputStream(" 1 2\n".getBytes(UTF_8)) {
                    @Override
                    public synchronized int read(byte[] into, int offset, int length) {
                        printedAtTheWait.add(out.toString(UTF_8));
                        return super.read(into, offset, length);
                    }
                });
        Session session = new Session(client, out, 2, Position.START, null, null, null);

        session.startFrom(session.readGraph(), WarmUp.NONE);

        assertThat(printedAtTheWait).startsWith("R\n1\n-1\n");
        assertThat(out.toString(UTF_8)).isEqualTo("R\n1\n-1\n0\n1\n");
    }

    private static List<String> edgesOf(Graph graph) {
        List<String> edges = new ArrayList<>();
        graph.edges().advance(Long.MAX_VALUE, (from, to) -> edges.add(from + " " + to));
        return edges;
    }

    private static ProtocolReader reader(String text) {
        return new ProtocolReader(new ByteArrayInputStream(text.getBytes(UTF_8)), "test");
    }
}

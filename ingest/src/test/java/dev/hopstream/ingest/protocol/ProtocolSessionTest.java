package dev.hopstream.ingest.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ProtocolSessionTest {

    @Test
    void warmsUpWithoutChangingTheGraph() throws IOException {
        EdgeList edges = new EdgeList();
        new SplittableRandom(1).ints(30_000, 0, 1 << 26).forEach(pair -> edges.edge(pair >> 13, pair & 8191));
        State state = State.of(edges, null);
        Graph graph = state.edges().graph(Tuning.AUTO, Cores.ONE);
        List<String> before = edgesOf(graph);
        int vertices = graph.vertexCount();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        EngineSettings settings = new EngineSettings(2, Texts.printer(out))
                .warmUp(WarmUp.PROPORTIONATE)
                .encoding(ProtocolSession.encoding());
        Engine.continuing(settings, state).close();

        assertThat(out.toString(UTF_8)).isEmpty();
        assertThat(edgesOf(graph)).isEqualTo(before);
        assertThat(graph.vertexCount()).isEqualTo(vertices);
        assertThat(graph.work()).as("what the planner has counted").isZero();
        assertThat(graph.isRebuilding()).isFalse();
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
        ProtocolSession session = new ProtocolSession(client, "test");
        try (Engine engine = Engine.open(new EngineSettings(2, Texts.printer(out)), () -> session.readGraph(false))) {
            session.run(engine);
        }

        assertThat(printedAtTheWait).startsWith("1\n-1\n");
        assertThat(out.toString(UTF_8)).isEqualTo("1\n-1\n0\n1\n");
    }

    private static List<String> edgesOf(Graph graph) {
        List<String> edges = new ArrayList<>();
        graph.edges().advance(Long.MAX_VALUE, (from, to) -> edges.add(from + " " + to));
        return edges;
    }
}

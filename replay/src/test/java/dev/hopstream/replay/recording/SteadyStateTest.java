package dev.hopstream.replay.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.testkit.Script;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The parser, the pipeline and the printer together, which no module below this one has. */
class SteadyStateTest {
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

    private static ProtocolReader reader(String text) {
        return new ProtocolReader(new ByteArrayInputStream(text.getBytes(UTF_8)), "test", null);
    }
}

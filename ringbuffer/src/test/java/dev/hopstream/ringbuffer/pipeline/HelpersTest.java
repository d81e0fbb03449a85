package dev.hopstream.ringbuffer.pipeline;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.lmax.disruptor.RingBuffer;
import dev.hopstream.ringbuffer.threads.Waiter;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import java.util.List;
import org.junit.jupiter.api.Test;

class HelpersTest {
    @Test
    void throwsAHelpersFailureOnTheOwnersThread() {
        // Chunks that are null make whichever thread takes them throw, and here only the helper does.
        RingBuffer<Chunk> broken = RingBuffer.createSingleProducer(() -> null, 8);
        Graph graph = new Graph(new EdgeList(), Tuning.AUTO);
        Sequences epochs = new Sequences();
        epochs.published.set(0);
        WriterStage writer = new WriterStage(broken, graph, epochs, null);

        try (Helpers helpers = new Helpers(
                writer,
                List.of(new QueryHandler(broken, graph, epochs, null, null)),
                new Waiter(() -> true),
                () -> false)) {
            helpers.start();
            await().untilAsserted(() -> assertThatThrownBy(helpers::throwAnyFailure)
                    .hasMessageContaining("a helper thread failed")
                    .hasCauseInstanceOf(NullPointerException.class));
        }
    }
}

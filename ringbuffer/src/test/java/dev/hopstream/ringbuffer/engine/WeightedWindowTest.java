package dev.hopstream.ringbuffer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WeightedWindowTest {
    private static final long SECOND = 1_000_000;

    @Test
    void aChangeOfWeightRenewsAnEdgeAtTheMachinesTime() throws IOException {
        AtomicLong now = new AtomicLong(1000 * SECOND);
        EngineSettings settings = new EngineSettings(1, distance -> {})
                .window(WindowSettings.of(10 * SECOND, true, true, warning -> {}))
                .wallClock(now::get);
        try (Engine engine = Engine.open(settings, () -> new InitialGraph(new EdgeList(true), null))) {
            engine.operation(new Line(Operation.ADD, 1, 2).weighing(5));
            now.addAndGet(8 * SECOND);
            engine.operation(new Line(Operation.ADD, 1, 2).weighing(7));

            now.addAndGet(9 * SECOND);
            assertThat(engine.settled().weight(1, 2)).isEqualTo(7);
            now.addAndGet(SECOND);
            assertThat(engine.settled().weight(1, 2)).isEqualTo(Weights.NONE);
        }
    }
}

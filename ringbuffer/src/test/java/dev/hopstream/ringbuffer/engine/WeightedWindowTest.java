package dev.hopstream.ringbuffer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.EdgeTimes;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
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

    @Test
    void bothWaysTakeTheLaterWeightAndAtEqualTimesTheLighter() {
        EdgeList edges = new EdgeList(true);
        edges.edge(1, 2, 3);
        edges.edge(2, 1, 9);
        edges.edge(3, 4, 5);
        edges.edge(4, 3, 7);
        EdgeTimes times = new EdgeTimes(new long[] {0, 1, EdgeTimes.PERMANENT, EdgeTimes.PERMANENT}, 1);
        Set<String> both = new HashSet<>();

        new InitialGraph(edges, null, times)
                .bothWays()
                .edges()
                .forEach(WeightedEdgeSink.of((from, to, weight) -> both.add(from + " " + to + " " + weight)));

        assertThat(both).containsExactlyInAnyOrder("1 2 9", "2 1 9", "3 4 5", "4 3 5");
    }
}

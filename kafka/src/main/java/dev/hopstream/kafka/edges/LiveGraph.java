package dev.hopstream.kafka.edges;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;

/** The graph once it has been loaded. */
public record LiveGraph(Engine engine) implements EdgeDecoder.Target {
    @Override
    public boolean has(int from, int to) throws IOException {
        return engine.settled().hasEdge(from, to);
    }

    @Override
    public void update(Operation operation, int from, int to, int weight) throws IOException {
        if (weight == Weights.NONE) {
            engine.operation(operation, from, to);
        } else {
            engine.operation(new Line(operation, from, to).weighing(weight));
        }
    }
}

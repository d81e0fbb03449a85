package dev.hopstream.ringbuffer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NameForgettingTest {
    private static final int WINDOW = 300;

    /** Old names come back too, while they are being forgotten and after. The batches run ahead of their answers. */
    @Property(tries = 6, seed = "1")
    void keepsEveryNameWithAnEdgeAndFewOthers(@ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int threads)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Dictionary names = new Dictionary();
        AnswerList answers = new AnswerList();
        Deque<List<String>> present = new ArrayDeque<>();
        try (Engine engine =
                Engine.open(new EngineSettings(threads, answers), () -> new InitialGraph(new EdgeList(), names))) {
            engine.runThrough(sink -> {
                for (int i = 0; i < 40_000; i++) {
                    present.add(List.of("user " + i, "post " + (random.nextBoolean() ? i : random.nextInt(i + 1))));
                    send(sink, names, Operation.ADD, present.getLast());
                    send(sink, names, Operation.QUERY, present.getFirst());
                    if (present.size() > WINDOW) {
                        send(sink, names, Operation.DELETE, present.remove());
                    }
                    if (random.nextInt(30) == 0) {
                        sink.endBatch();
                    }
                }
                sink.endBatch();
            });

            assertThat(answers.take()).hasSize(40_000).containsOnly(1);
            assertThat(engine.settled().edgeCount()).isEqualTo(WINDOW);
            assertThat(names.knownNames().size()).isLessThan(15_000);
        }
    }

    private static void send(OperationSink sink, Dictionary names, Operation operation, List<String> edge)
            throws IOException {
        boolean isAdd = operation == Operation.ADD;
        sink.operation(
                operation,
                names.idFor(isAdd, Dictionary.spell(edge.get(0))),
                names.idFor(isAdd, Dictionary.spell(edge.get(1))));
    }
}

package dev.hopstream.ringbuffer.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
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
            @ForAll boolean pruning,
            @ForAll IndexKind index)
            throws IOException {
        Script script = Script.random(seed);
        assertThat(run(script.text(), threads, 1 << ringBits, new Tuning(lists, pruning, index)))
                .isEqualTo(script.answerText());
    }

    @Property(tries = 4, seed = "2")
    void answersBatchesFarLargerThanTheRing(@ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int threads)
            throws IOException {
        Script script = Script.random(new SplittableRandom(seed), 150, 300, 2, 15_000);
        assertThat(run(script.text(), threads, Graph.EPOCH, Tuning.AUTO)).isEqualTo(script.answerText());
    }

    /** Chunks with no query are passed on without a handler, which must not come back to them later. */
    @Property(tries = 60, seed = "3")
    void staysInStepThroughLongStretchesWithNoQuery(
            @ForAll @IntRange(min = 1, max = 4) int threads, @ForAll @IntRange(max = 6) int epochBits)
            throws IOException {
        String quiet = "A 2 3\nF\nD 2 3\nF\n".repeat(40);
        String text = "1 2\nS\n" + (quiet + "Q 1 3\nA 2 3\nQ 1 3\nQ 1 2\nF\n").repeat(30);

        assertThat(run(text, threads, 1 << epochBits, Tuning.PLAIN)).isEqualTo("-1\n2\n1\n".repeat(30));
    }

    @Property(tries = 20, seed = "4")
    void staysExactWhileRebuildsRunBesideIt(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int threads)
            throws IOException {
        Script script = Script.random(new SplittableRandom(seed), 80, 150, 60, 100);
        Graph graph = new Graph(Texts.edges(script.text()), Tuning.AUTO);
        AnswerList answers = new AnswerList();
        for (int part = 0; part < 6; part++) {
            graph.requestRebuild();
            try (Pipeline pipeline = new Pipeline(graph, new Wiring(threads, answers), 32)) {
                Texts.send(script.batchText(10 * part, 10 * part + 10), pipeline);
            }
        }

        assertThat(Arrays.stream(answers.take())).containsExactlyElementsOf(script.answers());
    }

    /** Runs move from one chunk to the next, and are shared by whichever threads take them. */
    @Property(tries = 60, seed = "5")
    void answersRunsThatShareAnEndInOrder(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4) int threads,
            @ForAll @IntRange(min = 5, max = 11) int epochBits)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Script plain = Script.random(random, 150, 400, 3, 60);
        List<List<Script.Line>> batches = plain.batches().stream()
                .map(batch -> batch.stream()
                        .flatMap(line -> {
                            boolean sharesSource = random.nextBoolean();
                            return line.letter() != 'Q'
                                    ? Stream.of(line)
                                    : random.ints(random.nextInt(1 << random.nextInt(9)), 0, 150)
                                            .mapToObj(end -> new Script.Line(
                                                    'Q',
                                                    sharesSource ? line.from() : end,
                                                    sharesSource ? end : line.to()));
                        })
                        .toList())
                .toList();
        Script script = new Script(plain.edges(), batches);

        assertThat(run(script.text(), threads, 1 << epochBits, Tuning.AUTO)).isEqualTo(script.answerText());
    }

    @Test
    void followsOneEdgeThatFlipsThroughoutABatch() throws IOException {
        String text = "1 2\nS\n" + "A 2 3\nQ 1 3\nD 2 3\nQ 1 3\n".repeat(50_000);
        assertThat(run(text, 2, Graph.EPOCH, Tuning.AUTO)).isEqualTo("2\n-1\n".repeat(50_000));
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
                new Pipeline(new Graph(new EdgeList(), Tuning.AUTO), new Wiring(4, Texts.printer(full)))) {
            pipeline.operation(Operation.QUERY, 1, 2);
            assertThatThrownBy(pipeline::endBatch).hasMessage("full");
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("hopstream"));
    }

    private static String run(String text, int threads, int ringSize, Tuning tuning) throws IOException {
        EdgeList edges = Texts.edges(text);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Pipeline pipeline =
                new Pipeline(new Graph(edges, tuning), new Wiring(threads, Texts.printer(out)), ringSize)) {
            if (threads % 2 == 0) {
                pipeline.runThrough(sink -> Texts.send(text, sink));
            } else {
                Texts.send(text, pipeline);
            }
        }
        return out.toString(UTF_8);
    }
}

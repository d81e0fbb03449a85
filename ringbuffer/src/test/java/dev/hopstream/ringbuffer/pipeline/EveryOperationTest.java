package dev.hopstream.ringbuffer.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.testkit.MixedScript;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EveryOperationTest {
    @Property(tries = 400, seed = "1")
    void answersEachKindAtItsOwnSequence(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 8) int threads,
            @ForAll @IntRange(max = 11) int epochBits,
            @ForAll ListLayout lists,
            @ForAll boolean pruning,
            @ForAll IndexKind index)
            throws IOException {
        MixedScript script = MixedScript.random(seed);
        Graph graph = new Graph(Texts.edges(script.graphText()), new Tuning(lists, pruning, index));

        script.check(run(graph, script.text(), threads, 1 << epochBits, AnswerLimits.STATED));
    }

    @Property(tries = 60, seed = "2")
    void takesPathsFromEachIndexAcrossRebuilds(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 3) int threads,
            @ForAll ListLayout lists,
            @ForAll IndexKind index)
            throws IOException {
        MixedScript script = MixedScript.onMap(seed, 6);
        Graph graph = new Graph(Texts.edges(script.graphText()), new Tuning(lists, true, index));

        String answers = run(graph, script.batchText(0, 3), threads, 64, AnswerLimits.STATED);
        assertThat(graph.tuningInUse().index()).isEqualTo(index == IndexKind.AUTO ? IndexKind.NONE : index);
        graph.requestRebuild();
        script.check(answers + run(graph, script.batchText(3, 6), threads, 64, AnswerLimits.STATED));
    }

    @Property(tries = 30, seed = "3")
    void boundsTheQueriesOfARunThatSharesAnEnd(@ForAll long seed, @ForAll ListLayout lists) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> run = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            int shared = i / 50;
            int other = random.nextInt(240);
            run.add((shared % 2 == 0 ? "Q " + shared + " " + other : "Q " + other + " " + shared) + " "
                    + random.nextInt(30));
        }
        MixedScript script = new MixedScript(MixedScript.onMap(seed, 0).edges(), List.of(run));
        Graph graph = new Graph(Texts.edges(script.graphText()), new Tuning(lists, true, IndexKind.NONE));

        script.check(run(graph, script.text(), 1, Graph.EPOCH, AnswerLimits.STATED));
        assertThat(graph.sharedQueries()).isPositive();
    }

    @Property(tries = 4, seed = "4")
    void deletesAHubWithMoreEdgesThanAnEpochHoldsInOneStep(@ForAll @IntRange(min = 1, max = 8) int threads)
            throws IOException {
        List<Script.Line> edges = new ArrayList<>(List.of(new Script.Line('A', 0, 0), new Script.Line('A', 1, 2)));
        for (int leaf = 1; leaf <= 20 * Graph.EPOCH; leaf++) {
            edges.add(new Script.Line('A', leaf % 2 == 0 ? 0 : leaf, leaf % 2 == 0 ? leaf : 0));
        }
        MixedScript script = new MixedScript(
                edges,
                List.of(List.of(
                        "A 0 99999", "P 3 99999", "N 0 1", "X 0", "Q 3 4", "N 0 1 in", "P 1 2", "A 3 0", "P 3 0")));

        script.check(run(
                new Graph(Texts.edges(script.graphText()), Tuning.AUTO),
                script.text(),
                threads,
                Graph.EPOCH,
                AnswerLimits.STATED));
    }

    @Property(tries = 4, seed = "5")
    void refusesTheSameAnswersPastItsLimitsOnAnyThreads(@ForAll @IntRange(min = 1, max = 8) int threads)
            throws IOException {
        Graph graph = new Graph(Texts.edges("1 2\n2 3\n3 4\n4 5\nS\n"), Tuning.AUTO);
        String batch = "N 1 4\nP 1 4\nN 1 3\nP 1 3\nN 1 2\nN 1 1\nQ 1 5\nF\n";

        assertThat(run(graph, batch.repeat(3), threads, Graph.EPOCH, new AnswerLimits(3, 7)))
                .isEqualTo("-2\n-2\n3 2 3 4\n2 1 2 3\n-2\n1 2\n4\n".repeat(3));
    }

    @Property(tries = 3, seed = "6")
    void listsAFewOfTwoToTheEightyPathsAndRefusesTooMany(@ForAll ListLayout lists) throws IOException {
        String diamonds = IntStream.range(0, 80)
                .mapToObj(i -> "%1$d %2$d\n%1$d %3$d\n%2$d %4$d\n%3$d %4$d\n"
                        .formatted(3 * i, 3 * i + 1, 3 * i + 2, 3 * i + 3))
                .collect(Collectors.joining());
        Graph graph = new Graph(Texts.edges(diamonds + "S\n"), new Tuning(lists, true, IndexKind.NONE));
        String answers = run(
                graph,
                "L 0 240 10 without 1\nL 0 240 2000000000\nF\n",
                2,
                Graph.EPOCH,
                new AnswerLimits(10_000, 50_000));
        assertThat(answers).endsWith("\n-2\n");
        new MixedScript(Script.parse(diamonds + "S\n").edges(), List.of(List.of("L 0 240 10 without 1")))
                .check(answers.replace("-2\n", ""));
    }

    private static String run(Graph graph, String text, int threads, int epochSize, AnswerLimits limits)
            throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Pipeline pipeline = new Pipeline(graph, new Wiring(threads, Texts.printer(out)), epochSize, limits)) {
            pipeline.runThrough(sink -> Texts.send(text, sink));
            pipeline.settle();
        }
        return out.toString(UTF_8);
    }
}

package dev.hopstream.ringbuffer.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.search.Timeout;
import dev.hopstream.testkit.MixedScript;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The clock moves on by one whenever it is read, so a timeout is a number of looks. */
class TimeoutTest {
    private static final Tuning NO_INDEX = new Tuning(ListLayout.PLAIN, false, IndexKind.NONE);

    @Property(tries = 120, seed = "1")
    void leavesEveryOtherAnswerRightWhereverASearchIsStopped(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 3) int threads,
            @ForAll ListLayout lists,
            @ForAll IndexKind index)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        MixedScript map = MixedScript.onMap(seed, 4);
        List<List<String>> batches = new ArrayList<>(map.batches());
        batches.add(IntStream.range(0, 300)
                .mapToObj(i -> (i < 150 ? "Q %d %d" : "Q %2$d %1$d").formatted(i / 50, random.nextInt(240)))
                .toList());
        MixedScript script = new MixedScript(map.edges(), batches);
        Graph graph = new Graph(Texts.edges(script.graphText()), new Tuning(lists, true, index));
        Timeout timeout = new Timeout(random.nextInt(1, 16), new AtomicLong()::incrementAndGet, 1 + random.nextInt(8));

        String answers = run(graph, script.text(), threads, timeout);

        assertThat(answers).contains("-3\n");
        withoutTimedOut(script, answers).check(answers.replace("-3\n", ""));
    }

    @Property(tries = 3, seed = "2")
    void stopsEachKindOfReadWithinOneHugeLevel(@ForAll ListLayout lists) throws IOException {
        // Each end leads to one wide level with many edges, and a single edge joins the two levels.
        int width = 20_000;
        EdgeList edges = new EdgeList();
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < width; i++) {
            edges.edge(0, width + i);
            edges.edge(3 * width + i, 1);
            for (int edge = 0; edge < 20; edge++) {
                edges.edge(width + i, width + random.nextInt(width));
                edges.edge(3 * width + random.nextInt(width), 3 * width + i);
            }
        }
        edges.edge(2 * width - 100, 4 * width - 100);
        Graph graph = new Graph(edges, new Tuning(lists, false, IndexKind.NONE));
        String reads = "Q 0 1\nP 0 1\nL 0 1 5\nQ 0 1 without 7\nN 0 2\nN 1 2 in\nF\n" + "Q 0 1\n".repeat(40);

        assertThat(run(graph, reads, 1, afterTwoLooks())).startsWith("-3\n".repeat(7));
        assertThat(run(graph, "W 0 1 9\nQ 0 1\nW 0 1 8\n", 1, afterTwoLooks())).isEqualTo("3\n-3\n3\n");
    }

    @Example
    void stopsWhileItListsPaths() throws IOException {
        String diamonds = IntStream.range(0, 30)
                .mapToObj(i -> "%1$d %2$d\n%1$d %3$d\n%2$d %4$d\n%3$d %4$d\n"
                        .formatted(3 * i, 3 * i + 1, 3 * i + 2, 3 * i + 3))
                .collect(Collectors.joining());
        Graph graph = new Graph(Texts.edges(diamonds + "S\n"), NO_INDEX);

        assertThat(run(graph, "L 0 90 10000\nL 0 3 2\n", 1, afterTwoLooks())).isEqualTo("-3\n2 2 0 1 3 0 2 3\n");
    }

    @Example
    void neverReadsTheClockForCheapQueries() throws IOException {
        MixedScript script = MixedScript.onMap(3, 20);
        AtomicLong looks = new AtomicLong();
        Graph graph = new Graph(Texts.edges(script.graphText()), NO_INDEX);

        script.check(run(graph, script.text(), 1, new Timeout(Duration.ofNanos(1), looks::incrementAndGet)));

        assertThat(looks).hasValue(0);
    }

    private static Timeout afterTwoLooks() {
        AtomicLong clock = new AtomicLong();
        return new Timeout(Duration.ofNanos(1), () -> clock.addAndGet(2));
    }

    private static MixedScript withoutTimedOut(MixedScript script, String answers) {
        Iterator<String> next = answers.lines().iterator();
        List<String> kept = new ArrayList<>();
        for (String line : script.batches().stream().flatMap(List::stream).toList()) {
            if (!Operation.ofLetter(line.charAt(0)).isQuery() || !next.next().equals("-3")) {
                kept.add(line);
            }
        }
        return new MixedScript(script.edges(), List.of(kept));
    }

    private static String run(Graph graph, String text, int threads, Timeout timeout) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Pipeline pipeline = new Pipeline(graph, new Wiring(threads, Texts.printer(out), null, null, timeout))) {
            pipeline.runThrough(sink -> Texts.send(text, sink));
            pipeline.settle();
        }
        return out.toString(UTF_8);
    }
}

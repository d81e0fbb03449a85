package dev.hopstream.ringbuffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.testkit.PlainSearch;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class HopstreamTest {
    @Property(tries = 50, seed = "1")
    void answersInOrderAsItPassesFromThreadToThread(@ForAll long seed) {
        Script script = Script.random(seed);
        Hopstream.Builder builder = Hopstream.builder().threads(3);
        script.edges().forEach(edge -> builder.edge(unsigned(edge.from()), unsigned(edge.to())));
        List<Integer> answers = new ArrayList<>();
        try (Hopstream engine = builder.build()) {
            for (List<Line> batch : script.batches()) {
                CompletableFuture.runAsync(
                                () -> batch.forEach(line -> submit(engine, line)), task -> new Thread(task).start())
                        .join();
                Arrays.stream(engine.endBatch()).forEach(answers::add);
            }
        }
        assertThat(answers).isEqualTo(script.answers());
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("hopstream"));
    }

    @Property(tries = 80, seed = "2")
    void answersAtOnceWithoutDisturbingTheOpenBatch(
            @ForAll long seed, @ForAll boolean names, @ForAll @IntRange(min = 1, max = 3) int threads) {
        Script script = Script.random(seed);
        Hopstream.Builder builder = Hopstream.builder().threads(threads).listener(batch -> {});
        script.edges().forEach(edge -> builder.edge(unsigned(edge.from()), unsigned(edge.to())));
        List<Integer> answers = new ArrayList<>();
        int version = 0;
        try (Hopstream engine = (names ? builder.names() : builder).build()) {
            for (List<Line> batch : script.batches()) {
                for (Line line : batch) {
                    submit(engine, line);
                    if (++version % 7 == 0) {
                        var oracle = script.graphAt(version);
                        int distance = PlainSearch.distance(oracle, line.to(), line.from());
                        long[] path = engine.path(unsigned(line.to()), unsigned(line.from()));
                        assertThat(engine.distance(unsigned(line.to()), unsigned(line.from())))
                                .isEqualTo(distance);
                        assertThat(path).hasSize(distance + 1);
                        assertThat(IntStream.range(0, distance))
                                .allMatch(i -> oracle.containsEdge((int) path[i], (int) path[i + 1]));
                    }
                }
                Arrays.stream(engine.endBatch()).forEach(answers::add);
            }
        }

        assertThat(answers).isEqualTo(script.answers());
    }

    @Test
    void warmsUpWithoutATraceAndTellsItsListenerOfEachBatch() {
        List<BatchMetrics> batches = new ArrayList<>();
        try (Hopstream engine = Hopstream.builder()
                .edge("a", "b")
                .warmUp(true)
                .listener(batches::add)
                .build()) {
            assertThatIllegalArgumentException().isThrownBy(() -> engine.add("a", "two\nlines"));
            engine.query("a", "b");
            engine.delete("a", "b");

            assertThat(engine.endBatch()).containsExactly(1);
            assertThat(batches)
                    .singleElement()
                    .extracting("batch", "queries", "adds", "deletes")
                    .containsExactly(1L, 1L, 0L, 1L);
        }
    }

    @Test
    void survivesABadIdButNotClosing() {
        Hopstream engine = Hopstream.builder().edge(0, 4294967295L).build();
        assertThatIllegalArgumentException().isThrownBy(() -> engine.add(0, 4294967296L));
        assertThatIllegalArgumentException().isThrownBy(() -> engine.query(-1, 0));
        engine.query(0, 4294967295L);
        assertThat(engine.endBatch()).containsExactly(1);
        engine.close();
        engine.close();
        assertThatIllegalStateException().isThrownBy(engine::endBatch);
    }

    @Test
    void throwsInAThreadThatIsAtWorkWhenAnotherClosesIt() {
        for (int round = 0; round < 20; round++) {
            Hopstream.Builder builder = Hopstream.builder().threads(2);
            IntStream.range(0, 3000).forEach(vertex -> builder.edge(vertex, vertex + 1));
            Hopstream engine = builder.build();
            CompletableFuture<Void> started = new CompletableFuture<>();
            CompletableFuture<Void> caller = CompletableFuture.runAsync(
                    () -> {
                        while (true) {
                            IntStream.range(0, 200).forEach(unused -> engine.query(0, 3000));
                            started.complete(null);
                            assertThat(engine.endBatch()).hasSize(200).containsOnly(3000);
                        }
                    },
                    task -> new Thread(task).start());
            started.join();

            engine.close();

            assertThatThrownBy(() -> caller.get(1, TimeUnit.MINUTES)).hasCauseInstanceOf(IllegalStateException.class);
            assertThatIllegalStateException().isThrownBy(() -> builder.edge(1, 2));
        }
    }

    @Test
    void saysWhichArtifactRecordingNeeds() {
        assertThatIllegalStateException()
                .isThrownBy(Hopstream.builder().log(Path.of("unused"))::build)
                .withMessageContaining("hopstream-logs");
    }

    private static void submit(Hopstream engine, Line line) {
        switch (line.letter()) {
            case 'A' -> engine.add(unsigned(line.from()), unsigned(line.to()));
            case 'D' -> engine.delete(unsigned(line.from()), unsigned(line.to()));
            default -> engine.query(unsigned(line.from()), unsigned(line.to()));
        }
    }

    private static long unsigned(int id) {
        return Integer.toUnsignedLong(id);
    }
}

package dev.hopstream.logs.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.hopstream.logs.read.LogReader;
import dev.hopstream.ringbuffer.Answer;
import dev.hopstream.ringbuffer.Hopstream;
import dev.hopstream.ringbuffer.SharedHopstream;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.testkit.Calls;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SharedEngineTest {
    private enum Mishap {
        NONE,
        CLOSE,
        FAILING_DISK
    }

    private record Sent(Line line, CompletableFuture<Answer> future) {}

    /** Adds edges until it is killed, and prints each one that is confirmed. */
    static final class Service {
        private Service() {}

        @SuppressWarnings("FutureReturnValueIgnored") // A failed update is just not printed.
        public static void main(String[] arguments) {
            SharedHopstream graph =
                    Hopstream.builder().resume(Path.of(arguments[0])).buildShared();
            for (long id = Long.parseLong(arguments[1]); ; id++) {
                long from = id;
                graph.add(from, from + 1).thenRun(() -> System.out.print(from + "\n"));
            }
        }
    }

    @TempDir
    Path folder;

    static Stream<Arguments> runs() {
        return IntStream.range(0, 24)
                .mapToObj(seed -> arguments(seed, Mishap.values()[seed % 3], seed % 2 == 0 ? 2 : 4096));
    }

    @ParameterizedTest
    @MethodSource("runs")
    void answersAtEachReportedSequenceAsAPlainSearchDoes(int seed, Mishap mishap, int capacity) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Script script = Script.random(random, 40, 60, 8, 400);
        Path log = folder.resolve("log");
        Hopstream.Builder builder =
                Hopstream.builder().capacity(capacity).threads(1 + seed % 4).log(log);
        script.edges()
                .forEach(edge -> builder.edge(Integer.toUnsignedLong(edge.from()), Integer.toUnsignedLong(edge.to())));
        AtomicInteger untilMishap =
                new AtomicInteger(1 + random.nextInt(script.operations().size()));
        List<List<Sent>> sent;
        try (SharedHopstream engine = (seed % 5 == 0 ? builder.names() : builder).buildShared()) {
            Runnable step = () -> {
                if (untilMishap.decrementAndGet() == 0 && mishap != Mishap.NONE) {
                    bringAbout(mishap, engine, log);
                }
            };
            sent = script.batches().stream()
                    .map(lines -> CompletableFuture.supplyAsync(
                            () -> send(engine, lines, step), task -> new Thread(task).start()))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
            sent.stream()
                    .flatMap(List::stream)
                    .forEach(one -> one.future().exceptionally(failure -> null).join());
        }

        List<Sent> all = sent.stream().flatMap(List::stream).toList();
        assertThat(all).allMatch(one -> one.future().isDone());
        assertThat(sent)
                .allSatisfy(thread -> assertThat(
                                succeeded(thread).map(one -> one.future().join().sequence()))
                        .isSorted());
        List<Sent> inOrder = succeeded(all)
                .sorted(Comparator.comparingLong(one -> one.future().join().sequence()))
                .toList();
        assertThat(inOrder.stream().map(one -> one.future().join().sequence()))
                .containsExactlyElementsOf(
                        LongStream.rangeClosed(1, inOrder.size()).boxed().toList());
        assertThat(inOrder.size() == all.size()).isEqualTo(mishap == Mishap.NONE);
        assertThat(inOrder.stream()
                        .filter(one -> one.line().letter() == 'Q')
                        .map(one -> one.future().join().distance()))
                .containsExactlyElementsOf(new Script(
                                script.edges(),
                                List.of(inOrder.stream().map(Sent::line).toList()))
                        .answers());
        Path kept = mishap == Mishap.FAILING_DISK ? folder.resolve("moved") : log;
        assertThat(verified(kept).subList(0, inOrder.size()))
                .isEqualTo(inOrder.stream().map(Sent::line).toList());
    }

    @Tag("large")
    @Test
    void hasEveryUpdateWhoseFutureCompletedAfterBeingKilled() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Path confirmed = folder.resolve("confirmed");
        for (int life = 1; life <= 2; life++) {
            long enough = confirmed.toFile().length() + 100_000L * life;
            Process service = new ProcessBuilder(
                            java,
                            "-cp",
                            System.getProperty("java.class.path"),
                            Service.class.getName(),
                            folder.resolve("log").toString(),
                            life + "00000000")
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(confirmed.toFile()))
                    .redirectError(folder.resolve("errors").toFile())
                    .start();
            try {
                await().atMost(Duration.ofMinutes(1))
                        .pollInterval(Duration.ofMillis(2))
                        .until(() -> confirmed.toFile().length() > enough || !service.isAlive());
                assertThat(service.isAlive())
                        .as(Files.readString(folder.resolve("errors")))
                        .isTrue();
            } finally {
                service.destroyForcibly().onExit().join();
            }
        }

        try (Hopstream engine =
                Hopstream.builder().resume(folder.resolve("log")).build()) {
            assertThat(Files.readAllLines(confirmed))
                    .hasSizeGreaterThan(30_000)
                    .allMatch(from -> engine.distance(Long.parseLong(from), Long.parseLong(from) + 1) == 1);
        }
    }

    /** The operations in a log, which must be sound and hold JGraphT's answers. */
    private static List<Line> verified(Path log) throws IOException {
        try (LogReader reader = LogReader.openWhole(log, "log", Progress.NONE)) {
            reader.summary().requireUndamaged();
            List<Line> edges = new ArrayList<>();
            List<Line> operations = new ArrayList<>();
            List<Integer> answers = new ArrayList<>();
            reader.onQuery(query -> answers.add(query.answer()));
            reader.readGraph((from, to) -> edges.add(line('A', from, to, reader.names())));
            reader.readBatches(new OperationSink() {
                @Override
                public void operation(dev.hopstream.ringbuffer.events.Line logged) {
                    operations.add(line(logged.operation().letter(), logged.from(), logged.to(), reader.names()));
                }

                @Override
                public void endBatch() {}
            });
            assertThat(answers).isEqualTo(new Script(edges, List.of(operations)).answers());
            return operations;
        }
    }

    private static Line line(char letter, int from, int to, VertexNames names) {
        return new Line(letter, Integer.parseUnsignedInt(names.name(from)), Integer.parseUnsignedInt(names.name(to)));
    }

    private static Stream<Sent> succeeded(List<Sent> sent) {
        return sent.stream().filter(one -> !one.future().isCompletedExceptionally());
    }

    private static void bringAbout(Mishap mishap, SharedHopstream engine, Path log) {
        if (mishap == Mishap.CLOSE) {
            engine.close();
        } else {
            assertThat(log.toFile().renameTo(log.resolveSibling("moved").toFile()))
                    .isTrue();
        }
    }

    private static List<Sent> send(SharedHopstream engine, List<Line> lines, Runnable step) {
        List<Sent> sent = new ArrayList<>();
        for (Line line : lines) {
            step.run();
            sent.add(new Sent(line, Calls.submit(engine, line)));
        }
        return sent;
    }
}

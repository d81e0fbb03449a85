package dev.hopstream.logs.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.Answer;
import dev.hopstream.ringbuffer.Hopstream;
import dev.hopstream.ringbuffer.SharedHopstream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a host can do to an engine inside its JVM. */
class HostTroubleTest {
    /** Fills its heap while calls are in flight, and prints each update that is confirmed. */
    static final class Host {
        private static final List<byte[]> BALLAST = new ArrayList<>(1 << 16);

        private Host() {}

        public static void main(String[] arguments) throws InterruptedException {
            SharedHopstream graph =
                    Hopstream.builder().log(Path.of(arguments[0])).roll(50_000).buildShared();
            List<CompletableFuture<Answer>> futures = new ArrayList<>(1 << 16);
            Thread filler = new Thread(Host::fillHeapForAMoment);
            for (int id = 0; id < 60_000; id++) {
                if (id == Integer.parseInt(arguments[1])) {
                    filler.start();
                }
                futures.add(add(graph, id));
            }
            filler.join();
            graph.close();
            for (int id = 0; id < futures.size(); id++) {
                CompletableFuture<Answer> future = futures.get(id);
                System.out.print(
                        future == null || future.isCompletedExceptionally()
                                ? ""
                                : future.isDone() ? id + "\n" : "pending\n");
            }
        }

        private static CompletableFuture<Answer> add(SharedHopstream graph, int id) {
            try {
                return graph.add(id, id + 1);
            } catch (OutOfMemoryError full) {
                return null;
            }
        }

        private static void fillHeapForAMoment() {
            for (int size = 1 << 22; size > 0; size /= 8) {
                try {
                    while (true) {
                        BALLAST.add(new byte[size]);
                    }
                } catch (OutOfMemoryError full) {
                    // Smaller pieces fill what is left.
                }
            }
            BALLAST.clear();
        }
    }

    @TempDir
    Path folder;

    @Tag("large")
    @ParameterizedTest
    @ValueSource(ints = {100, 20_000})
    void completesEveryFutureAndClosesWhenTheHeapIsFullForAMoment(int moment) throws Exception {
        Path log = folder.resolve("log");
        Process host = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Host.class.getName(),
                        log.toString(),
                        Integer.toString(moment))
                .redirectOutput(folder.resolve("confirmed").toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        try {
            assertThat(host.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(host.exitValue())
                    .as(Files.readString(folder.resolve("errors")))
                    .isZero();
        } finally {
            host.destroyForcibly().waitFor();
        }

        try (Hopstream engine = Hopstream.builder().resume(log).build()) {
            assertThat(Files.readAllLines(folder.resolve("confirmed")))
                    .doesNotContain("pending")
                    .allMatch(id -> engine.distance(Long.parseLong(id), Long.parseLong(id) + 1) == 1);
        }
    }

    @Test
    void isNotHarmedByInterruptsAndKeepsTheFlag() {
        Path log = folder.resolve("log");
        Thread.currentThread().interrupt();
        try {
            for (int life = 0; life < 2; life++) {
                try (Hopstream engine = Hopstream.builder()
                        .resume(log)
                        .sync(true)
                        .roll(200)
                        .keep(1)
                        .build()) {
                    for (int id = 10 * life; id < 10 * life + 10; id++) {
                        engine.add(id, id + 1);
                        engine.queryPath(0, id + 1, Hopstream.ANY_HOPS);
                        assertThat(engine.endBatch()).containsExactly(id + 1);
                    }
                }
            }
            try (SharedHopstream engine =
                    Hopstream.builder().resume(log).sync(true).capacity(1).buildShared()) {
                assertThat(IntStream.range(0, 20)
                                .mapToObj(id -> engine.query(0, 20))
                                .toList())
                        .allMatch(answer -> answer.join().distance() == 20);
            }
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    /** A folder in its way makes each step on a file fail: making the next file, and giving the closed one its name. */
    @ParameterizedTest
    @ValueSource(strings = {".log.hopstream-next", "log.000000000001"})
    void losesNothingThatItConfirmedWhenARollFails(String obstacle) throws IOException {
        Path log = folder.resolve("log");
        AtomicInteger confirmed = new AtomicInteger();
        try (SharedHopstream engine = Hopstream.builder().log(log).roll(1000).buildShared()) {
            Files.createDirectory(folder.resolve(obstacle));

            assertThatThrownBy(() -> {
                        while (confirmed.get() < 1000) {
                            engine.add(confirmed.get(), confirmed.get() + 1).join();
                            confirmed.incrementAndGet();
                        }
                    })
                    .hasCauseInstanceOf(UncheckedIOException.class);
            assertThat(engine.query(0, 1)).isCompletedExceptionally();
        }
        Files.delete(folder.resolve(obstacle));

        try (Hopstream engine = Hopstream.builder().resume(log).roll(1000).build()) {
            assertThat(engine.distance(0, confirmed.get())).isPositive().isEqualTo(confirmed.get());
        }
    }

    @Test
    void givesSequencesOnlyToWhatALogOfUpdatesHolds() {
        try (SharedHopstream engine =
                Hopstream.builder().log(folder.resolve("log")).updatesOnly(true).buildShared()) {
            assertThat(List.of(
                            engine.add(1, 2).join(),
                            engine.query(1, 2).join(),
                            engine.add(2, 3).join()))
                    .containsExactly(new Answer(1, 0), new Answer(1, 1), new Answer(2, 0));
            assertThat(engine.batches()).isEqualTo(2);
        }
    }
}

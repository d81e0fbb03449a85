package dev.hopstream.cli.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.Hopstream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names come and go through a window of time, with their watches, under a log that rolls. Heap and disk must stay level. */
class SoakCheck {
    private static final int WINDOW = 100_000;
    private static final int PARTS = 10;

    @Test
    void holdsHeapAndDiskLevel(@TempDir Path folder) throws IOException {
        long operations = Long.getLong("operations", 100_000_000);
        long[] heap = new long[PARTS];
        long[] disk = new long[PARTS];
        long slowestNanos = 0;
        try (Hopstream engine = Hopstream.builder()
                .names()
                .window(Duration.ofSeconds(WINDOW))
                .log(folder.resolve("log"))
                .roll(32 << 20)
                .keep(2)
                .build()) {
            for (long user = 0, batch = 0; 6 * user < operations; batch++) {
                long start = System.nanoTime();
                for (int i = 0; i < 250; i++, user++) {
                    engine.moveClock(Instant.ofEpochSecond(user));
                    engine.add("user-" + user, "group-" + user / 10);
                    engine.add("always", "renewed");
                    engine.add("group-" + user / 10, "user-" + user);

                    if (user % 250 == 0) {
                        engine.watch("user-" + user, "group-" + user / 10, 2);
                        engine.unwatch("user-" + (user - 2 * WINDOW), "group-" + (user - 2 * WINDOW) / 10);
                        engine.queryChanges();
                    }
                    engine.delete("group-" + (user - WINDOW) / 10, "user-" + (user - WINDOW));
                }
                assertThat(engine.endBatch()).containsExactly(1, user > WINDOW ? 1 : 0);
                slowestNanos = Math.max(slowestNanos, System.nanoTime() - start);
                int part = (int) Math.min(PARTS - 1, 6 * user * PARTS / operations);
                if (batch % 500 == 0) {
                    assertThat(engine.distance("user-" + (user - 1), "user-" + (user - 2)))
                            .isEqualTo(2);
                    System.gc();
                    heap[part] = Math.max(
                            heap[part],
                            (Runtime.getRuntime().totalMemory()
                                            - Runtime.getRuntime().freeMemory())
                                    >> 20);
                    disk[part] = Math.max(disk[part], bytesIn(folder) >> 20);
                }
            }
            assertThat(engine.edgeCount()).isEqualTo(2 * WINDOW + 1);
        }
        System.out.println("most MiB in each tenth: heap " + Arrays.toString(heap) + ", disk " + Arrays.toString(disk)
                + "; slowest batch " + slowestNanos / 1_000_000 + " ms");
        for (long[] figures : List.of(heap, disk)) {
            assertThat(Arrays.stream(figures, PARTS / 2, PARTS).max().orElseThrow())
                    .isLessThan(Arrays.stream(figures, 0, PARTS / 2).max().orElseThrow() * 5 / 4);
        }
    }

    private static long bytesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }
}

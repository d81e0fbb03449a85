package dev.hopstream.ringbuffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SharedHopstreamTest {
    @Test
    void leavesNoThreadBehind() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (SharedHopstream engine =
                Hopstream.builder().edge(1, 2).listener(batch -> {}).buildShared()) {
            assertThat(engine.query(1, 2).join().distance()).isEqualTo(1);
        }

        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("hopstream-") && !before.contains(thread));
    }

    @Test
    void goesOnWhateverItsCallbacksDo() throws Exception {
        CompletableFuture<Void> never = new CompletableFuture<>();
        List<CompletableFuture<Answer>> nested = new ArrayList<>();
        List<CompletableFuture<Void>> unruly = new ArrayList<>();
        SharedHopstream engine = Hopstream.builder()
                .edge(1, 2)
                .capacity(2)
                .listener(batch -> never.join())
                .buildShared();
        try {
            for (int i = 0; i < 100; i++) {
                CompletableFuture<Answer> first = engine.query(1, 2);
                Thread caller = Thread.currentThread();
                unruly.addAll(List.of(
                        first.thenRun(() -> {
                            throw new IllegalStateException();
                        }),
                        CompletableFuture.allOf(engine.query(1, 1)).thenRun(() -> {
                            if (!Thread.currentThread().equals(caller)) {
                                never.join();
                            }
                        })));
                nested.add(first.thenApply(answer -> engine.query(2, 1).join()));
            }

            for (CompletableFuture<Answer> future : nested) {
                assertThat(future.get(1, TimeUnit.MINUTES).distance()).isEqualTo(-1);
            }
            engine.query(1, 2).thenRun(engine::close).get(1, TimeUnit.MINUTES);
            assertThat(engine.query(1, 2)).isCompletedExceptionally();
            assertThat(unruly)
                    .anyMatch(CompletableFuture::isCompletedExceptionally)
                    .anyMatch(future -> !future.isDone());
        } finally {
            never.complete(null);
        }
    }
}

package dev.hopstream.ringbuffer.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.Abandonable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class BackgroundTasksTest {
    @Test
    void endsAnEndlessChoreBeforeCloseReturnsEvenForAnInterruptedCaller() {
        CompletableFuture<Thread> worker = new CompletableFuture<>();
        BackgroundTasks tasks = new BackgroundTasks();
        tasks.execute(() -> {
            worker.complete(Thread.currentThread());
            try {
                while (true) {
                    Abandonable.check();
                    Thread.onSpinWait();
                }
            } catch (CancellationException expected) {
                // This is the chore's only way out.
            }
        });
        Thread thread = worker.join();
        Thread.currentThread().interrupt();

        tasks.close();

        assertThat(Thread.interrupted()).isTrue();
        assertThat(thread.isAlive()).isFalse();
    }
}

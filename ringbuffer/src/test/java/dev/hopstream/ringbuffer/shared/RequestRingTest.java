package dev.hopstream.ringbuffer.shared;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RequestRingTest {
    enum Fault {
        ERROR,
        INPUT_OUTPUT,
        INTERRUPT
    }

    /** Fails at one of its steps: the start of a job, the end of a batch, a job's result, or closing. */
    private static final class Failing implements RequestRing.Batcher {
        private final Fault fault;
        private int stepsLeft;
        private int started;
        private volatile int committed;

        Failing(Fault fault, int step) {
            this.fault = fault;
            stepsLeft = step;
        }

        Supplier<Integer> start() throws IOException {
            step();
            int number = ++started;
            return () -> {
                try {
                    step();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                return number;
            };
        }

        @Override
        public void endBatch() throws IOException {
            step();
            committed = started;
        }

        @Override
        public void close() throws IOException {
            step();
        }

        private void step() throws IOException {
            if (stepsLeft-- == 0) {
                switch (fault) {
                    case ERROR -> throw new OutOfMemoryError("injected");
                    case INPUT_OUTPUT -> throw new IOException("injected");
                    case INTERRUPT -> Thread.currentThread().interrupt();
                }
            }
        }
    }

    @Property(seed = "1")
    void completesEveryFutureWhicheverStepFails(@ForAll Fault fault, @ForAll @IntRange(max = 37) int step)
            throws IOException {
        Failing server = new Failing(fault, step);
        RequestRing ring = new RequestRing(4, server);
        ring.start();

        List<CompletableFuture<Integer>> futures =
                IntStream.range(0, 12).mapToObj(i -> ring.submit(server::start)).toList();
        try {
            ring.close();
        } catch (IOException e) {
            assertThat(e).hasMessageEndingWith("injected");
        }

        assertThat(futures)
                .allMatch(CompletableFuture::isDone)
                .allMatch(future -> future.isCompletedExceptionally()
                        ? fault != Fault.INTERRUPT
                        : future.join() <= server.committed);
        assertThat(ring.submit(server::start)).isCompletedExceptionally();
    }

    @Test
    void makesCallersWaitForSlowCallbacks() throws IOException {
        Failing server = new Failing(Fault.ERROR, -1);
        RequestRing ring = new RequestRing(16, server);
        ring.start();
        Thread caller = Thread.currentThread();
        List<CompletableFuture<Integer>> incomplete = new ArrayList<>();

        for (int i = 0; i < 1500; i++) {
            incomplete.add(ring.submit(server::start));
            var unused = incomplete
                    .get(incomplete.size() - 1)
                    .thenRun(() -> LockSupport.parkNanos(Thread.currentThread().equals(caller) ? 0 : 1_000_000));
            incomplete.removeIf(CompletableFuture::isDone);
            // A future returns its permit just before it is completed, and many threads may be at that point.
            assertThat(incomplete.size()).isLessThan(16 + 128);
        }
        ring.close();
    }

    @Test
    void takesBackThePermitsOfCancelledFuturesWhileACallbackIsBlocked() throws Exception {
        Failing server = new Failing(Fault.ERROR, -1);
        RequestRing ring = new RequestRing(2, server);
        CompletableFuture<Void> blocked = new CompletableFuture<>();
        CompletableFuture<Void> released = new CompletableFuture<>();
        var unused = ring.submit(server::start).thenRun(() -> {
            blocked.complete(null);
            released.join();
        });
        ring.start();
        blocked.join();

        try {
            CompletableFuture.runAsync(() -> IntStream.range(0, 20)
                            .forEach(i -> ring.submit(server::start).cancel(false)))
                    .get(1, TimeUnit.MINUTES);
        } finally {
            released.complete(null);
            ring.close();
        }

        assertThat(server.committed).isEqualTo(21);
    }

    @Test
    void keepsACallbacksInterruptFromLaterOnes() throws IOException {
        Failing server = new Failing(Fault.ERROR, -1);
        RequestRing ring = new RequestRing(64, server);
        AtomicInteger interrupted = new AtomicInteger();
        CompletableFuture<?>[] callbacks = IntStream.range(0, 64)
                .mapToObj(i -> ring.submit(server::start).thenRun(() -> {
                    interrupted.addAndGet(Thread.currentThread().isInterrupted() ? 1 : 0);
                    Thread.currentThread().interrupt();
                }))
                .toArray(CompletableFuture<?>[]::new);

        ring.start();
        CompletableFuture.allOf(callbacks).join();
        ring.close();

        assertThat(interrupted).hasValue(0);
    }
}

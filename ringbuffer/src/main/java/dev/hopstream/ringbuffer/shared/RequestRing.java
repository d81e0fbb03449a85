package dev.hopstream.ringbuffer.shared;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.Sequencer;
import dev.hopstream.ringbuffer.threads.Daemons;
import dev.hopstream.ringbuffer.threads.Waiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A ring onto which any threads publish requests, and the one thread that serves them in the ring's order. A batch is
 * whatever is waiting when the last one ends.
 *
 * <p><b>No future is left behind.</b> A caller claims a slot and then reads {@code refusal}. The server sees {@code refusal}
 * set and then reads the highest claim. All four are volatile, so either the caller sees the refusal, leaves its slot empty
 * and fails its own future, or the server sees the claim and waits for that slot. A request is thus never both run and refused.
 */
public final class RequestRing {
    /** Runs on the ring's one thread. */
    public interface Server extends Closeable {
        /** Returns once the results of the jobs that have started are safe to release. After an exception it is only closed. */
        void endBatch() throws IOException;
    }

    private static final class Slot {
        @Nullable
        Promise<?> promise;
    }

    private static final long FIRST_BACKOFF_NANOS = 20_000;
    private static final long LAST_BACKOFF_NANOS = 1_000_000;

    private final RingBuffer<Slot> ring;
    private final Sequence taken = new Sequence();
    private final Server server;
    private final Completions completions = new Completions();
    private final Waiter waiter = new Waiter(this::hasWork);
    private final Thread thread = Daemons.named("hopstream-engine").newThread(this::run);
    private final AtomicReference<@Nullable RuntimeException> refusal = new AtomicReference<>();
    private volatile long served = Sequencer.INITIAL_CURSOR_VALUE;

    // The ring's thread's.

    private final List<Promise<?>> promises = new ArrayList<>();
    private @Nullable Throwable failure;
    private @Nullable IOException failureToClose;

    /** The capacity is a power of two. */
    public RequestRing(int capacity, Server server) {
        this.server = server;
        // Nothing waits through the ring, so the strategy is simply one whose signal costs nothing.
        ring = RingBuffer.createMultiProducer(Slot::new, capacity, new BusySpinWaitStrategy());
        ring.addGatingSequences(taken);
    }

    public void start() {
        thread.start();
    }

    /** Waits while the ring is full. */
    public <T> CompletableFuture<T> submit(Job<T> job) {
        Promise<T> promise = new Promise<>();
        promise.job = job;
        OptionalLong claim = claim();
        RuntimeException refused = refusal.get();
        if (claim.isPresent()) {
            long sequence = claim.getAsLong();
            Slot slot = ring.get(sequence);

            slot.promise = refused == null ? promise : null;
            promise.isFirstInLine = sequence - served <= 2;
            ring.publish(sequence);
            waiter.wake();
        }
        if (refused != null) {
            promise.completeExceptionally(refused);
        }
        return promise;
    }

    /** Serves all that was submitted before, closes the server, and returns once every future is complete. */
    public void close() throws IOException {
        boolean isFirst = refusal.compareAndSet(null, new IllegalStateException("this engine is closed"));
        waiter.wake();
        Daemons.awaitEnd(thread);
        if (isFirst && failureToClose != null) {
            throw failureToClose;
        }
    }

    /** Empty only after a refusal. The ring's own {@code next} would wait for ever once its thread has gone. */
    private OptionalLong claim() {
        boolean interrupted = false;
        try {
            for (long backoff = FIRST_BACKOFF_NANOS;
                    refusal.get() == null;
                    backoff = Math.min(LAST_BACKOFF_NANOS, 2 * backoff)) {
                try {
                    return OptionalLong.of(ring.tryNext());
                } catch (InsufficientCapacityException full) {
                    LockSupport.parkNanos(backoff);
                    interrupted |= Thread.interrupted();
                }
            }
            return OptionalLong.empty();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private boolean hasWork() {
        return ring.isAvailable(taken.get() + 1) || refusal.get() != null;
    }

    private void run() {
        while (refusal.get() == null || taken.get() < ring.getCursor()) {
            if (takeWaiting()) {
                decide();
            }
            if (completions.tend()) {
                waiter.awaitAtMost(Completions.PATIENCE_NANOS);
            } else {
                waiter.await();
            }
        }
        try {
            server.close();
        } catch (IOException e) {
            failureToClose = e;
        } finally {
            completions.finish();
        }
    }

    private boolean takeWaiting() {
        long last = taken.get();
        while (ring.isAvailable(last + 1)) {
            Slot slot = ring.get(++last);
            if (slot.promise != null) {
                promises.add(slot.promise);
            }

            slot.promise = null;
        }
        taken.set(last);
        return !promises.isEmpty();
    }

    private void decide() {
        if (failure == null) {
            serve();
        }
        served = taken.get();
        for (Promise<?> promise : promises) {
            if (failure == null) {
                promise.decide();
            } else {
                promise.decideToFail(failure);
            }
        }
        // Only now, or a caller would take the core, find its next future undecided, and sleep again.
        promises.forEach(Promise::wakeWaiters);
        completions.add(promises);

        promises.clear();
    }

    private void serve() {
        try {
            for (Promise<?> promise : promises) {
                promise.start();
            }
            server.endBatch();
        } catch (IOException | RuntimeException | Error e) {
            failure = e instanceof IOException cause ? new UncheckedIOException(e.getMessage(), cause) : e;
            refusal.compareAndSet(
                    null, new IllegalStateException("this engine has failed: " + e.getMessage(), failure));
        }
    }
}

package dev.hopstream.ringbuffer.shared;

import dev.hopstream.ringbuffer.threads.Waiter;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A future that the engine <em>decides</em> but never completes, since completing runs the user's callbacks. That is left to
 * {@link Completions}, or to a thread that waits for it and sees the decision first.
 */
public final class Promise<T> extends CompletableFuture<T> {
    /** About what being parked and woken costs. */
    private static final long POLL_NANOS = 100_000;

    private volatile @Nullable T value;
    private volatile @Nullable Throwable failure;

    /** Made by the first thread that has to sleep. It never has the user's callbacks, so the engine may complete it. */
    private volatile @Nullable CompletableFuture<Boolean> decision;

    /** Whether nothing else was waiting when it was made, so that its answer will be quick. */
    boolean isFirstInLine;

    // The ring hands these to the engine's thread, which lets go of them when it decides.
    @Nullable
    Job<T> job;

    @Nullable
    Promise<?> next;

    private @Nullable Supplier<T> outcome;

    /** The permits of which it holds one, until it is completed. */
    final AtomicReference<@Nullable Semaphore> permits = new AtomicReference<>();

    @Override
    public T join() {
        if (!hurry()) {
            decision().join();
            keep();
        }
        return super.join();
    }

    @Override
    public T get() throws InterruptedException, ExecutionException {
        if (!hurry()) {
            decision().get();
            keep();
        }
        return super.get();
    }

    @Override
    public T get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        if (!hurry()) {
            decision().get(timeout, unit);
            keep();
        }
        return super.get(timeout, unit);
    }

    void start() throws IOException {
        outcome = Objects.requireNonNull(job).start();
        job = null;
    }

    /** Takes its job's result. {@link #wakeWaiters} must follow any decision. */
    void decide() {
        decide(Objects.requireNonNull(outcome).get());
        outcome = null;
    }

    void decide(T result) {
        value = result;
    }

    void decideToFail(Throwable cause) {
        failure = cause;
    }

    /** Completes it if it is decided, and returns whether it was. */
    boolean keep() {
        T result = value;
        Throwable cause = failure;
        if (result != null || cause != null) {
            returnPermit();
        }
        if (result != null) {
            complete(result);
        } else if (cause != null) {
            completeExceptionally(cause);
        }
        return result != null || cause != null;
    }

    void returnPermit() {
        Semaphore held = permits.getAndSet(null);
        if (held != null) {
            held.release();
        }
    }

    /** Returns whether it is done. */
    private boolean hurry() {
        if (!isDone() && !keep() && isFirstInLine) {
            for (long start = System.nanoTime(); !keep() && System.nanoTime() - start < POLL_NANOS; ) {
                Waiter.pause();
            }
        }
        return isDone();
    }

    /** Completes when this is decided or done. A callback that waits on it needs no other callback thread to go on. */
    private synchronized CompletableFuture<Boolean> decision() {
        CompletableFuture<Boolean> signal = decision;
        if (signal == null) {
            signal = new CompletableFuture<>();
            decision = signal;
            var unused = whenComplete((result, cause) -> wakeWaiters());
        }
        if (value != null || failure != null) {
            signal.complete(true);
        }
        return signal;
    }

    void wakeWaiters() {
        CompletableFuture<Boolean> signal = decision;
        if (signal != null) {
            signal.complete(true);
        }
    }
}

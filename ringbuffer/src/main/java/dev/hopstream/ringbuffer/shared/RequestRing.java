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
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A ring onto which any threads publish requests, and the one thread that serves them in the ring's order. A batch is
 * whatever is waiting when the last one ends.
 *
 * <p><b>No future is left behind.</b> A caller claims a slot and then reads {@code refusal}. The ring's thread sees {@code refusal}
 * set and then reads the highest claim. All four are volatile, so either the caller sees the refusal, leaves its slot empty
 * and fails its own future, or the ring's thread sees the claim and waits for that slot. A request is thus never both run and refused.
 *
 * <p><b>The heap may be full at any moment.</b> A caller allocates nothing between claiming and publishing. The ring's thread loses
 * no future to an error, and takes the steps that follow a failure again and again until they succeed.
 *
 * <p><b>The bound.</b> A caller takes a permit, which its future returns as it is completed. A callback goes on without one if
 * there is none, since the futures that hold them may be waiting for its thread.
 */
public final class RequestRing {
    /** Runs on the ring's one thread. */
    public interface Batcher extends Closeable {
        /** Returns once the results of the jobs that have started are safe to release. After an exception it is only closed. */
        void endBatch() throws IOException;

        /** How long until it needs a batch even with no job in it, or {@link Long#MAX_VALUE}. */
        default long nanosUntilOwnWork() {
            return Long.MAX_VALUE;
        }
    }

    private static final class Slot {
        @Nullable
        Promise<?> promise;
    }

    /** The machine's clock may be set while it sleeps. */
    private static final long LONGEST_SLEEP_NANOS = 1_000_000_000;

    private static final long NO_CLAIM = -1;
    private static final long BACKOFF_NANOS = 100_000;
    private static final long PERMIT_POLL_MILLIS = 100;

    private final RingBuffer<Slot> ring;
    private final Sequence taken = new Sequence();
    private final Semaphore permits;
    private final Batcher batcher;
    private final Completions completions = new Completions();
    private final Waiter waiter = new Waiter(this::hasWork);
    private final Thread thread = Daemons.named("hopstream-engine").newThread(this::run);
    private final RuntimeException closed = new IllegalStateException("this engine is closed");

    private final AtomicReference<@Nullable RuntimeException> refusal = new AtomicReference<>();
    private volatile long served = Sequencer.INITIAL_CURSOR_VALUE;

    // The ring's thread's. The futures that it has taken and not yet handed on are chained from first to last.
    private @Nullable Promise<?> first;
    private @Nullable Promise<?> last;
    private @Nullable Throwable failure;
    private boolean isBatcherClosed;
    private @Nullable Throwable failureToClose;

    /** The capacity is a power of two. */
    public RequestRing(int capacity, Batcher batcher) {
        this.batcher = batcher;
        permits = new Semaphore(capacity);
        // Nothing waits through the ring, so the strategy is simply one whose signal costs nothing.
        ring = RingBuffer.createMultiProducer(Slot::new, capacity, new BusySpinWaitStrategy());
        ring.addGatingSequences(taken);
    }

    /** If the system has no thread to give, it closes the batcher. */
    public void start() throws IOException {
        try {
            thread.start();
        } catch (OutOfMemoryError noThread) {
            try (batcher) {
                throw noThread;
            }
        }
    }

    /** Waits while as many futures are incomplete as its capacity. An interrupt does not cut that short, and its flag is kept. */
    public <T> CompletableFuture<T> submit(Job<T> job) {
        Promise<T> promise = new Promise<>();
        promise.job = job;
        boolean isPublished = false;
        try {
            takePermit(promise);
            long sequence = claim();
            isPublished = sequence != NO_CLAIM && publish(sequence, promise);
        } finally {
            if (!isPublished) {
                promise.returnPermit();
            }
        }
        if (!isPublished) {
            promise.completeExceptionally(Objects.requireNonNull(refusal.get()));
        }
        return promise;
    }

    /** Serves all that was submitted before, closes the batcher, and returns once every future is complete. */
    public void close() throws IOException {
        boolean isFirst = refusal.compareAndSet(null, closed);
        waiter.wake();
        Daemons.awaitEnd(thread);
        completions.awaitThreads();
        if (isFirst && failureToClose != null) {
            throw failureToClose instanceof IOException cause
                    ? cause
                    : new IOException("the engine failed as it closed: " + failureToClose, failureToClose);
        }
    }

    private void takePermit(Promise<?> promise) {
        boolean interrupted = false;
        boolean hasPermit = permits.tryAcquire();
        try {
            while (!hasPermit && refusal.get() == null && !Completions.isCallbackThread()) {
                try {
                    hasPermit = permits.tryAcquire(PERMIT_POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            promise.permits.set(hasPermit ? permits : null);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** It gives none only after a refusal. The ring's own {@code next} would wait for ever once its thread has gone. */
    private long claim() {
        while (refusal.get() == null) {
            try {
                return ring.tryNext();
            } catch (InsufficientCapacityException full) {
                // Only callbacks without permits fill it, and the ring's thread soon empties it.
                LockSupport.parkNanos(BACKOFF_NANOS);
            }
        }
        return NO_CLAIM;
    }

    /** Returns false if it had to leave the slot empty. */
    private boolean publish(long sequence, Promise<?> promise) {
        boolean isAccepted = refusal.get() == null;
        ring.get(sequence).promise = isAccepted ? promise : null;
        promise.isFirstInLine = sequence - served <= 2;
        ring.publish(sequence);
        waiter.wake();
        return isAccepted;
    }

    private boolean hasWork() {
        return ring.isAvailable(taken.get() + 1) || refusal.get() != null;
    }

    /** Its handler calls nothing, since even linking a call for the first time takes memory. */
    private void run() {
        for (int attempt = 0; attempt < HeapRetries.MOST_ATTEMPTS; attempt++) {
            try {
                if (failure != null) {
                    refuseAfter(failure);
                    HeapRetries.pause();
                }
                serveUntilRefused();
                closeBatcher();
                completions.finish();
                return;
            } catch (IOException | RuntimeException | Error e) {
                failure = failure == null ? e : failure;
            }
        }
    }

    private void serveUntilRefused() throws IOException {
        while (refusal.get() == null || taken.get() < ring.getCursor() || first != null) {
            takeWaiting();
            if (first != null || nanosUntilOwnWork() <= 0) {
                decide();
                handOn();
            }
            Thread.interrupted();
            long patience =
                    Math.min(nanosUntilOwnWork(), completions.tend() ? Completions.PATIENCE_NANOS : Long.MAX_VALUE);
            if (patience == Long.MAX_VALUE) {
                waiter.await();
            } else if (patience > 0) {
                waiter.awaitAtMost(Math.min(patience, LONGEST_SLEEP_NANOS));
            }
        }
    }

    private long nanosUntilOwnWork() {
        return failure == null ? batcher.nanosUntilOwnWork() : Long.MAX_VALUE;
    }

    private void takeWaiting() {
        long sequence = taken.get();
        while (ring.isAvailable(sequence + 1)) {
            Slot slot = ring.get(++sequence);
            Promise<?> promise = slot.promise;
            slot.promise = null;
            if (promise != null && last != null) {
                last.next = promise;
            }
            first = first != null ? first : promise;
            last = promise != null ? promise : last;
        }
        taken.set(sequence);
    }

    /** After a failure, a future that was decided before it keeps its result. */
    private void decide() throws IOException {
        if (failure == null) {
            for (Promise<?> promise = first; promise != null; promise = promise.next) {
                promise.start();
            }
            batcher.endBatch();
        }
        served = taken.get();
        for (Promise<?> promise = first; promise != null; promise = promise.next) {
            if (failure == null) {
                promise.decide();
            } else {
                promise.decideToFail(failure);
            }
        }
        // Only now, or a caller would take the core, find its next future undecided, and sleep again.
        for (Promise<?> promise = first; promise != null; promise = promise.next) {
            promise.wakeWaiters();
        }
    }

    private void handOn() {
        for (Promise<?> promise = first; promise != null; promise = first) {
            completions.add(promise);
            first = promise.next;
            promise.next = null;
        }
        last = null;
        completions.startWork();
    }

    /** It is tried once, so that a batcher that cannot close does not keep the futures waiting. */
    private void closeBatcher() {
        if (!isBatcherClosed) {
            isBatcherClosed = true;
            try {
                batcher.close();
            } catch (IOException | RuntimeException | Error e) {
                failureToClose = e;
            }
        }
    }

    private void refuseAfter(Throwable cause) {
        if (cause instanceof IOException io) {
            failure = new UncheckedIOException(io.getMessage(), io);
        }
        refusal.compareAndSet(
                null, new IllegalStateException("this engine has failed: " + cause.getMessage(), failure));
    }
}

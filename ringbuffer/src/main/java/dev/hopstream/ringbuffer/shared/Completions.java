package dev.hopstream.ringbuffer.shared;

import dev.hopstream.ringbuffer.threads.PoolThreads;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Completes decided futures on threads of its own. One is enough while callbacks are quick. Whenever the oldest futures
 * are held up it adds another, so no callback can hold up the rest, even one that waits for a later future.
 *
 * <p>Only the engine's thread calls it, and must call {@link #tend} every so often while any future is outstanding.
 */
final class Completions {
    static final long PATIENCE_NANOS = 2_000_000;

    /** Fewer than this in one spell of patience means slow callbacks. */
    private static final int BRISK = 64;

    /** Beyond this many threads, another comes only if all are stuck. */
    private static final int MANY_THREADS = 64;

    private final Queue<Promise<?>> decided = new ConcurrentLinkedQueue<>();
    private final Queue<Promise<?>> outstanding = new ArrayDeque<>();
    private final AtomicInteger working = new AtomicInteger();
    private final PoolThreads made = new PoolThreads(CallbackThread::new);
    private final ExecutorService threads = Executors.newCachedThreadPool(made);

    /** Made now, since there may be no memory when it is needed. */
    private final Runnable worker = this::work;

    private long spellStart;
    private int doneInSpell;

    static boolean isCallbackThread() {
        return Thread.currentThread() instanceof CallbackThread;
    }

    /** If it throws it may be called again, since a future that is taken twice is completed once. */
    void add(Promise<?> promise) {
        if (outstanding.isEmpty()) {
            beginSpell();
        }
        decided.add(promise);
        outstanding.add(promise);
    }

    /** Call it after adding. */
    void startWork() {
        if (working.get() == 0 && !decided.isEmpty()) {
            addThread();
        }
    }

    /** Returns whether any future is not yet complete. */
    boolean tend() {
        while (!outstanding.isEmpty() && outstanding.element().isDone()) {
            // One that its caller cancelled may still be waiting for a thread.
            outstanding.remove().returnPermit();
            doneInSpell++;
        }
        if (!outstanding.isEmpty() && System.nanoTime() - spellStart > PATIENCE_NANOS) {
            if (doneInSpell == 0 && decided.isEmpty()) {
                // A thread may have taken it and died.
                decided.add(outstanding.element());
            }
            if (doneInSpell < (working.get() < MANY_THREADS ? BRISK : 1) && !decided.isEmpty()) {
                addThread();
            }
            beginSpell();
        }
        return !outstanding.isEmpty();
    }

    /** Returns once every future is complete. Their callbacks may still be running. */
    void finish() {
        while (tend()) {
            Thread.interrupted();
            LockSupport.parkNanos(PATIENCE_NANOS / 16);
        }
        threads.shutdown();
    }

    /** Any thread may call it after {@link #finish}. */
    void awaitThreads() {
        made.awaitEnd();
    }

    private void beginSpell() {
        spellStart = System.nanoTime();
        doneInSpell = 0;
    }

    private void addThread() {
        working.incrementAndGet();
        try {
            threads.execute(worker);
        } catch (OutOfMemoryError noThread) {
            // The system has no thread to give just now. The next spell asks again.
            working.decrementAndGet();
        }
    }

    /** It looks again after signing off, since the engine may have just seen it at work and added no other. */
    private void work() {
        do {
            for (Promise<?> promise = decided.poll(); promise != null; promise = decided.poll()) {
                keep(promise);
            }
            working.decrementAndGet();
        } while (!decided.isEmpty() && working.incrementAndGet() > 0);
    }

    /** Completing needs memory. A callback's interrupt of its own thread must not reach the next future's. */
    private static void keep(Promise<?> promise) {
        for (int attempt = 0; attempt < HeapRetries.MOST_ATTEMPTS; attempt++) {
            try {
                if (attempt > 0) {
                    HeapRetries.pause();
                }
                Thread.interrupted();
                promise.keep();
                return;
            } catch (Error e) {
                // The next attempt goes on with any callbacks that are left.
            }
        }
    }

    private static final class CallbackThread extends Thread {
        CallbackThread(Runnable work) {
            super(work, "hopstream-callbacks");
            setDaemon(true);
        }
    }
}

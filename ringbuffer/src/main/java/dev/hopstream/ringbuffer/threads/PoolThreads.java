package dev.hopstream.ringbuffer.threads;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Remembers the threads of a pool that runs users' code, since a pool counts as ended a moment before its threads have. */
public final class PoolThreads implements ThreadFactory {
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final ThreadFactory factory;
    private final Queue<Thread> made = new ConcurrentLinkedQueue<>();

    public PoolThreads(ThreadFactory factory) {
        this.factory = factory;
    }

    @Override
    public Thread newThread(Runnable work) {
        made.removeIf(earlier -> earlier.getState() == Thread.State.TERMINATED);
        Thread thread = factory.newThread(work);
        made.add(thread);
        return thread;
    }

    /** Call it once the pool is shut down. It gives up after a second, since users' code may never return. An interrupt is kept. */
    public void awaitEnd() {
        long deadline = System.nanoTime() + GRACE_NANOS;
        boolean interrupted = false;
        for (Thread thread : made) {
            while (thread.isAlive() && !thread.equals(Thread.currentThread()) && deadline - System.nanoTime() > 0) {
                try {
                    TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

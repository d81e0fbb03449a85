package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.threads.Daemons;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;

/** Runs each of the graph's long chores on a thread of its own, which is not counted among the working threads. */
final class BackgroundTasks implements Executor, AutoCloseable {
    private static final long GRACE_MILLIS = 100;

    private final Queue<Thread> running = new ConcurrentLinkedQueue<>();

    boolean isBusy() {
        return !running.isEmpty();
    }

    @Override
    public void execute(Runnable chore) {
        Thread thread = Daemons.named("hopstream-background").newThread(() -> {
            try {
                chore.run();
            } finally {
                running.remove(Thread.currentThread());
            }
        });
        running.add(thread);
        thread.start();
    }

    /** A long chore is left to run out by itself. It holds nothing but memory. */
    @Override
    public void close() {
        try {
            for (Thread thread : running) {
                thread.join(GRACE_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

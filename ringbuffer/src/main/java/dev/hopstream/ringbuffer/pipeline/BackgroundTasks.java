package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.threads.Daemons;
import dev.hopstream.solver.edges.Abandonable;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;

/** Runs each of the graph's long chores on a thread of its own, which is not counted among the working threads. */
final class BackgroundTasks implements Executor, AutoCloseable {
    private final Queue<Thread> running = new ConcurrentLinkedQueue<>();

    /** Also has those whose chore is done, until their threads are seen to have ended. */
    private final Queue<Thread> started = new ConcurrentLinkedQueue<>();

    private volatile boolean closed;

    boolean isBusy() {
        return !running.isEmpty();
    }

    @Override
    public void execute(Runnable chore) {
        started.removeIf(earlier -> earlier.getState() == Thread.State.TERMINATED);
        Thread thread = Daemons.named("hopstream-background").newThread(() -> {
            try {
                Abandonable.run(chore, () -> closed);
            } finally {
                running.remove(Thread.currentThread());
            }
        });
        started.add(thread);
        running.add(thread);
        thread.start();
    }

    /** Has the chores give up, and returns once their threads have ended. */
    @Override
    public void close() {
        closed = true;
        started.forEach(Daemons::awaitEnd);
    }
}

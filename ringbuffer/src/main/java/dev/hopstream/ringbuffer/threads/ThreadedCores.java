package dev.hopstream.ringbuffer.threads;

import dev.hopstream.solver.edges.Cores;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs tasks on the caller's thread and on new ones, which end with the tasks. */
public record ThreadedCores(int count) implements Cores {
    /** A thread with no core to run on would only hold memory, and hold up the rest. Tests claim more cores than there are. */
    public static ThreadedCores atMost(int threads) {
        return new ThreadedCores(Math.min(
                threads,
                Integer.getInteger("hopstream.cores", Runtime.getRuntime().availableProcessors())));
    }

    public static ThreadedCores all() {
        return atMost(Integer.MAX_VALUE);
    }

    @Override
    public void run(int tasks, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            try {
                for (int number = next.getAndIncrement();
                        number < tasks && failure.get() == null;
                        number = next.getAndIncrement()) {
                    task.accept(number);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };

        List<Thread> threads = new ArrayList<>();
        try {
            while (threads.size() + 1 < Math.min(tasks, count)) {
                threads.add(Daemons.named("hopstream-task").newThread(work));
                threads.get(threads.size() - 1).start();
            }
            work.run();
        } finally {
            threads.forEach(Daemons::awaitEnd);
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }
}

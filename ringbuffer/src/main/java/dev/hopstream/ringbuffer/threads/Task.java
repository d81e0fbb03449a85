package dev.hopstream.ringbuffer.threads;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Work on a thread of its own, which nothing interrupts. */
public final class Task<T> {
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    private final Thread thread;

    // The thread's, until it has ended.
    private @Nullable T value;
    private @Nullable Throwable failure;

    private Task(String name, Work<T> work) {
        thread = Daemons.named(name).newThread(() -> {
            try {
                value = work.run();
            } catch (IOException | RuntimeException | Error e) {
                failure = e;
            }
        });
    }

    public static <T> Task<T> start(String name, Work<T> work) {
        Task<T> task = new Task<>(name, work);
        task.thread.start();
        return task;
    }

    /** Waits, and returns or throws what the work did. An interrupt is kept for the caller, and does not cut the wait short. */
    public T result() throws IOException {
        Daemons.awaitEnd(thread);
        if (failure instanceof IOException cause) {
            throw cause;
        }
        if (failure instanceof RuntimeException cause) {
            throw cause;
        }
        if (failure instanceof Error cause) {
            throw cause;
        }
        return Objects.requireNonNull(value);
    }
}

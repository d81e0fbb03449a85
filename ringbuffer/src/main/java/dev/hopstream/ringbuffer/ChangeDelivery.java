package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.threads.Daemons;
import dev.hopstream.ringbuffer.threads.PoolThreads;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Passes a shared engine's changes to a user's listener, on a thread of its own. The engine asks for no more while it is far behind. */
final class ChangeDelivery {
    private static final int BACKLOG = 1 << 16;

    private final Consumer<Change> listener;
    private final PoolThreads made = new PoolThreads(Daemons.named("hopstream-changes"));
    private final ExecutorService thread = Executors.newSingleThreadExecutor(made);
    private final AtomicLong undelivered = new AtomicLong();

    ChangeDelivery(Consumer<Change> listener) {
        this.listener = listener;
    }

    boolean hasRoom() {
        return undelivered.get() < BACKLOG;
    }

    void deliver(List<Change> changes) {
        if (!changes.isEmpty()) {
            undelivered.addAndGet(changes.size());
            thread.execute(() -> changes.forEach(this::tell));
        }
    }

    /** Gives the listener a moment to hear of the last. */
    void finish() {
        thread.shutdown();
        made.awaitEnd();
    }

    private void tell(Change change) {
        GuardedListener.tell(listener, change);
        undelivered.decrementAndGet();
    }
}

package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ringbuffer.threads.Daemons;
import dev.hopstream.ringbuffer.threads.Waiter;
import dev.hopstream.solver.edges.CapacityException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The threads beside the pipeline's owner. They run the writer and the query handlers, and nothing else. */
final class Helpers implements AutoCloseable {
    private final Turn writerTurn;
    private final Waiter owner;
    private final BooleanSupplier coreIsTaken;
    private final List<Waiter> waiters = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;

    Helpers(WriterStage writer, List<QueryHandler> handlers, Waiter owner, BooleanSupplier coreIsTaken) {
        boolean everyCoreInUse = handlers.size() + 1 >= Runtime.getRuntime().availableProcessors();
        writerTurn = new Turn(writer);
        this.owner = owner;
        this.coreIsTaken = coreIsTaken;
        for (QueryHandler handler : handlers) {
            int index = threads.size();
            // The first does the writing, so that what it writes stays in one core's cache.
            BooleanSupplier hasWork = () -> handler.hasWork() || (index == 0 && writer.hasWork());
            // The last gives way to a rebuild: on a shared core it would hold the lock while it waits its turn.
            boolean givesWay = everyCoreInUse && index == handlers.size() - 1;
            waiters.add(
                    new Waiter(() -> closed || (hasWork.getAsBoolean() && !(givesWay && coreIsTaken.getAsBoolean()))));
            threads.add(Daemons.named("hopstream-helper-" + (index + 1)).newThread(() -> help(index, handler)));
        }
    }

    void start() {
        try {
            threads.forEach(Thread::start);
        } catch (OutOfMemoryError noMoreThreads) {
            close();
            throw noMoreThreads;
        }
    }

    /** Says that there is work. The owner can do all of it alone, so only speed depends on this. */
    void wake() {
        if (waiters.size() > 1 || !coreIsTaken.getAsBoolean()) {
            wake(0);
        }
    }

    List<Thread> threads() {
        return threads;
    }

    boolean hasFailed() {
        return failure != null;
    }

    void throwAnyFailure() {
        Throwable cause = failure;
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause instanceof CapacityException limit) {
            throw limit;
        }
        if (cause != null) {
            throw new IllegalStateException("a helper thread failed: " + cause, cause);
        }
    }

    @Override
    public void close() {
        closed = true;
        for (int i = 0; i < threads.size(); i++) {
            wake(i);
            Daemons.awaitEnd(threads.get(i));
        }
    }

    private void help(int index, QueryHandler handler) {
        Turn handlerTurn = new Turn(handler);
        try {
            while (!closed) {
                waiters.get(index).await();
                // Each helper wakes two more only if work remains, so a light batch wakes few however many there are.
                if (handler.hasWork()) {
                    wake(2 * index + 1);
                    wake(2 * index + 2);
                }
                if ((handler.hasWork() && handlerTurn.take()) || (index == 0 && writerTurn.take())) {
                    owner.wake();
                } else {
                    Waiter.pause();
                }
            }
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
            owner.wake();
        }
    }

    private void wake(int index) {
        if (index < waiters.size()) {
            waiters.get(index).wake();
        }
    }
}

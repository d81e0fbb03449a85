package dev.hopstream.ringbuffer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Lets one call into an engine at a time, keeps all out after a failure, and lets any thread close it. */
final class CallGuard {
    @FunctionalInterface
    interface Call<T> {
        T run() throws IOException;
    }

    private enum State {
        IDLE,
        BUSY,
        FAILED
    }

    /** What an engine was doing when it was closed. */
    enum Closing {
        IDLE,
        INTERRUPTED,
        AGAIN
    }

    private final AtomicReference<State> state = new AtomicReference<>(State.IDLE);
    private final AtomicBoolean closed = new AtomicBoolean();

    <T> T call(Call<T> call) {
        if (closed.get() || !state.compareAndSet(State.IDLE, State.BUSY)) {
            throw new IllegalStateException("this engine is closed, has failed, or is in use by another thread");
        }
        State after = State.FAILED;
        try {
            T result = call.run();
            after = State.IDLE;
            return result;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        } finally {
            state.setRelease(after);
        }
    }

    /** Keeps later calls out, and waits for one that is under way, after cancelling it. */
    Closing close(Runnable cancel) {
        if (closed.getAndSet(true)) {
            return Closing.AGAIN;
        }
        if (state.compareAndSet(State.IDLE, State.FAILED)) {
            return Closing.IDLE;
        }
        cancel.run();
        while (state.compareAndExchange(State.IDLE, State.FAILED) == State.BUSY) {
            LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(100));
        }
        return Closing.INTERRUPTED;
    }
}

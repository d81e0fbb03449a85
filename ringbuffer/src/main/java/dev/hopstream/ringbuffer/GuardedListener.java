package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.threads.Daemons;
import dev.hopstream.ringbuffer.threads.PoolThreads;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps a user's listener from harming the engine. */
final class GuardedListener implements ProfileSink {
    private static final int BACKLOG = 1 << 14;

    private final Consumer<BatchMetrics> listener;
    private final PoolThreads made = new PoolThreads(Daemons.named("hopstream-listener"));
    private final ExecutorService thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(BACKLOG),
            made,
            new ThreadPoolExecutor.DiscardOldestPolicy());

    private @Nullable BatchProfile last;

    GuardedListener(Consumer<BatchMetrics> listener) {
        this.listener = listener;
    }

    @Override
    public void profile(BatchProfile profile) {
        last = profile;
    }

    /** Tells it of the last batch. */
    void tell() {
        tell(Objects.requireNonNull(last));
    }

    /** As {@link #tell()}, on a thread of its own. It loses the oldest batches if it falls far behind. */
    void tellLater() {
        BatchProfile batch = Objects.requireNonNull(last);
        thread.execute(() -> tell(batch));
    }

    private void tell(BatchProfile batch) {
        tell(listener, BatchMetrics.of(batch));
    }

    static <T> void tell(Consumer<T> listener, T news) {
        try {
            listener.accept(news);
        } catch (RuntimeException | Error e) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
        }
    }

    /** Gives it a moment to hear of the last batches. */
    void finish() {
        thread.shutdown();
        made.awaitEnd();
    }
}

package dev.hopstream.cli.console;

import dev.hopstream.ringbuffer.threads.ShutdownHook;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** On SIGTERM or Ctrl-C, asks the work to stop, and keeps the process alive until this is closed, or a deadline has passed. */
public final class GracefulStop implements AutoCloseable {
    private static final long DEADLINE_SECONDS = 20;

    private final CountDownLatch closed = new CountDownLatch(1);

    public void onSignal(Runnable stop) {
        new ShutdownHook(() -> {
                    stop.run();
                    try {
                        var unused = closed.await(DEADLINE_SECONDS, TimeUnit.SECONDS);
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                })
                .install();
    }

    @Override
    public void close() {
        closed.countDown();
    }
}

package dev.hopstream.cli.console;

import dev.hopstream.ringbuffer.threads.ShutdownHook;
import java.util.concurrent.CompletableFuture;

/** On SIGTERM or Ctrl-C, asks the work to stop, and keeps the process alive until this is closed. */
public final class GracefulStop implements AutoCloseable {
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

    public void onSignal(Runnable stop) {
        new ShutdownHook(() -> {
                    stop.run();
                    closed.join();
                })
                .install();
    }

    @Override
    public void close() {
        closed.complete(true);
    }
}

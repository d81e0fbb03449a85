package dev.hopstream.server.net;

import io.netty.util.concurrent.FastThreadLocalThread;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** How a server's threads tell its caller that it is ready, has ended, or has failed. Telling needs no memory, which may have run out. */
final class Ending {
    private final CountDownLatch readyOrEnded = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile @Nullable Throwable failure;

    /** Work that may fail in any way. */
    @FunctionalInterface
    interface Work {
        void run() throws IOException;
    }

    /** A thread whose failure is the server's. Netty pools its buffers only on threads of this class. */
    Thread newThread(String name, Work work) {
        Thread thread = new FastThreadLocalThread(
                () -> {
                    try {
                        work.run();
                    } catch (IOException | RuntimeException | Error e) {
                        fail(e);
                    }
                },
                name);
        thread.setDaemon(true);
        return thread;
    }

    /** For tasks and listeners, whose failures Netty would swallow. */
    void runOrFail(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            fail(e);
        }
    }

    void noteReady() {
        readyOrEnded.countDown();
    }

    void end() {
        ended.countDown();
        readyOrEnded.countDown();
    }

    /** The first failure counts. */
    synchronized void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
        end();
    }

    boolean hasEnded() {
        return ended.getCount() == 0;
    }

    /** This and the next throw any failure. */
    void awaitReady() throws IOException {
        await(readyOrEnded);
    }

    void awaitEnd() throws IOException {
        await(ended);
    }

    private void await(CountDownLatch latch) throws IOException {
        try {
            latch.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the server was interrupted");
        }
        Throwable cause = failure;
        if (cause instanceof IOException exception) {
            throw exception;
        }
        if (cause instanceof RuntimeException exception) {
            throw exception;
        }
        if (cause instanceof Error error) {
            throw error;
        }
    }
}

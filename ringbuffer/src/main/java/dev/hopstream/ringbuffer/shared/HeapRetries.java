package dev.hopstream.ringbuffer.shared;

import java.util.concurrent.locks.LockSupport;

/** For steps that must be done even if the host has filled its heap for a moment. */
final class HeapRetries {
    /** With the pause between them, about a minute. */
    static final int MOST_ATTEMPTS = 6000;

    private static final long PAUSE_NANOS = 10_000_000;

    private HeapRetries() {}

    static void pause() {
        Thread.interrupted();
        LockSupport.parkNanos(PAUSE_NANOS);
    }
}

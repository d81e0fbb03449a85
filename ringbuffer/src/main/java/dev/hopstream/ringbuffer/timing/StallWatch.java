package dev.hopstream.ringbuffer.timing;

import java.util.List;

/**
 * Finds the time in which a batch made no headway, by setting the wall clock against the processor time of the thread
 * that the batch depends on: the owner, or while that waits, the busiest helper.
 */
final class StallWatch {
    private final Clock clock;
    private final boolean canWatch;
    private boolean running;
    private long idleAtStart;
    private long stallNanos;

    StallWatch(Clock clock) {
        this.clock = clock;
        canWatch = clock.cpuNanos(Thread.currentThread()) != Clock.UNKNOWN;
    }

    void start() {
        running = canWatch;
        idleAtStart = canWatch ? idle() : 0;
    }

    void stop() {
        if (running) {
            stallNanos += idle() - idleAtStart;
            running = false;
        }
    }

    void waitFor(List<Thread> helpers, Runnable wait) {
        if (!canWatch) {
            wait.run();
            return;
        }

        stop();
        long start = clock.nowNanos();
        long[] before = new long[helpers.size()];
        for (int i = 0; i < before.length; i++) {
            before[i] = clock.cpuNanos(helpers.get(i));
        }
        wait.run();
        long busiest = 0;
        for (int i = 0; i < before.length; i++) {
            busiest = Math.max(busiest, clock.cpuNanos(helpers.get(i)) - before[i]);
        }
        stallNanos += Math.max(0, clock.nowNanos() - start - busiest);
        start();
    }

    /** The stall since the last call. */
    long take() {
        stop();
        long taken = stallNanos;
        stallNanos = 0;
        return taken;
    }

    private long idle() {
        return clock.nowNanos() - clock.cpuNanos(Thread.currentThread());
    }
}

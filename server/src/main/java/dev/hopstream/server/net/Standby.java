package dev.hopstream.server.net;

import dev.hopstream.ringbuffer.threads.Daemons;
import java.util.concurrent.locks.LockSupport;

/**
 * Serves the sockets, on a thread of its own, while the driver has been away at the engine for more than a few milliseconds. A cheap
 * batch is over before it notices, and so passes nothing between threads.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Only the driver counts.
final class Standby {
    private static final long LOOK_NANOS = 5_000_000;

    private final SocketLoop loop;
    private final Thread thread;

    /** How often the driver has left or come back. It is even while the driver is away, as it is at first. */
    private volatile long moves;

    private volatile boolean isAsleep;
    private volatile boolean isStopped;

    Standby(SocketLoop loop, Ending ending) {
        this.loop = loop;
        thread = ending.newThread("hopstream-standby", this::run);
    }

    void start() {
        thread.start();
    }

    /** For the driver, which holds the loop and gives it up. */
    void leave() {
        loop.release();
        moves++;
        if (isAsleep) {
            LockSupport.unpark(thread);
        }
    }

    /** For the driver, which then holds the loop. */
    void comeBack() {
        moves++;
        loop.hold();
    }

    /** Returns once its thread has ended. */
    void stop() {
        isStopped = true;
        loop.execute(() -> {});
        LockSupport.unpark(thread);
        Daemons.awaitEnd(thread);
    }

    private void run() {
        while (!isStopped) {
            long before = moves;
            LockSupport.parkNanos(LOOK_NANOS);
            if (moves == before && before % 2 == 0) {
                serveUntilAfter(before);
            } else if (moves == before) {
                sleepUntilAfter(before);
            }
        }
    }

    private void serveUntilAfter(long move) {
        if (loop.tryHold()) {
            try {
                while (moves == move && !loop.isWanted() && !isStopped) {
                    loop.poll(true);
                }
            } finally {
                loop.release();
            }
        }
    }

    /** So that an idle server wakes no thread. Either the driver sees the flag, or this sees the driver's move. */
    private void sleepUntilAfter(long move) {
        isAsleep = true;
        while (moves == move && !isStopped) {
            LockSupport.park();
        }
        isAsleep = false;
    }
}

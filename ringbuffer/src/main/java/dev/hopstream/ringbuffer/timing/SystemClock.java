package dev.hopstream.ringbuffer.timing;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Reads the calendar once, and the monotonic timer from then on. */
final class SystemClock implements Clock {
    private final long calendarOffset = ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now()) - System.nanoTime();

    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();

    /** The others count work that runs beside the program. */
    private final GarbageCollectorMXBean[] pausing = ManagementFactory.getGarbageCollectorMXBeans().stream()
            .filter(bean ->
                    !bean.getName().contains("Cycles") && !bean.getName().contains("Concurrent"))
            .toArray(GarbageCollectorMXBean[]::new);

    private final boolean watchesThreads;

    SystemClock(boolean watchesThreads) {
        this.watchesThreads = watchesThreads && threads.isThreadCpuTimeSupported();
    }

    @Override
    public long nowNanos() {
        return calendarOffset + System.nanoTime();
    }

    @Override
    public long gcNanos() {
        long millis = 0;
        for (GarbageCollectorMXBean bean : pausing) {
            millis += Math.max(0, bean.getCollectionTime());
        }
        return millis * 1_000_000;
    }

    @Override
    public long cpuNanos(Thread thread) {
        // Asking for the current thread's own saves looking it up.
        long nanos = !watchesThreads
                ? -1
                : thread.equals(Thread.currentThread())
                        ? threads.getCurrentThreadCpuTime()
                        : threads.getThreadCpuTime(thread.getId());
        return nanos < 0 ? UNKNOWN : nanos;
    }
}

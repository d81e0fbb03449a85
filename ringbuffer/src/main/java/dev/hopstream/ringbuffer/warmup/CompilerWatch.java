package dev.hopstream.ringbuffer.warmup;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Tells when the JIT has caught up with the code that is being run. */
final class CompilerWatch {
    private static final Duration SPELL = Duration.ofMillis(25);

    private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    private long compiledMillis = -1;
    private long sinceNanos;

    /** Whether it has finished no method for a while, and is working on none. To learn that, the caller may be put to sleep for a moment. */
    boolean isIdle() {
        return !hasCompiled() && System.nanoTime() - sinceNanos > 2 * SPELL.toNanos() && restsDuringSpell();
    }

    /** Sleeps for a moment. Only a finished method adds to the compiler's time, so a long one shows in the process's time alone. */
    boolean restsDuringSpell() {
        Duration before = cpuTime();
        LockSupport.parkNanos(SPELL.toNanos());
        sinceNanos = System.nanoTime();
        return !hasCompiled() && cpuTime().minus(before).compareTo(SPELL.dividedBy(2)) < 0;
    }

    private boolean hasCompiled() {
        long millis = compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
        // The total is rounded, and a few small methods are not worth the wait.
        boolean has = compiledMillis < 0 || millis > compiledMillis + 1;
        if (has) {
            compiledMillis = millis;
            sinceNanos = System.nanoTime();
        }
        return has;
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}

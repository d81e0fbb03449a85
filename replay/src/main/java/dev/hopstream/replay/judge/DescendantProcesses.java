package dev.hopstream.replay.judge;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** Finds what a program has started, even after their parent has died, by a variable that they inherit. It needs Linux. */
final class DescendantProcesses {
    private static final String TAG_VARIABLE = "HOPSTREAM_JUDGE";
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration PAUSE = Duration.ofMillis(1);

    private final String tag = UUID.randomUUID().toString();
    private final Set<ProcessHandle> older = ProcessHandle.allProcesses().collect(Collectors.toUnmodifiableSet());

    void tag(ProcessBuilder program) {
        program.environment().put(TAG_VARIABLE, tag);
    }

    /** One may start another during a sweep, so it goes on until two in a row find nothing. */
    void kill() {
        long start = System.nanoTime();
        for (int clean = 0; clean < 2 && System.nanoTime() - start < PATIENCE.toNanos(); ) {
            clean = sweep() ? clean + 1 : 0;
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    /** Returns whether it found none, and none that could be one. */
    private boolean sweep() {
        boolean clean = true;
        for (ProcessHandle other :
                ProcessHandle.allProcesses().filter(any -> !older.contains(any)).toList()) {
            clean &= !killIfTagged(other);
        }
        return clean;
    }

    /** Also returns true if it cannot tell: a process has just ended, or its environment is cut short by a new program. */
    private boolean killIfTagged(ProcessHandle other) {
        try {
            String environment = Files.readString(
                    Path.of("/proc", Long.toString(other.pid()), "environ"), StandardCharsets.ISO_8859_1);
            if (environment.contains(TAG_VARIABLE + "=" + tag)) {
                other.destroyForcibly();
                return true;
            }
            return !environment.endsWith("\0") && other.info().command().isPresent();
        } catch (IOException goneOrNotOursOrNotLinux) {
            return !other.isAlive();
        }
    }
}

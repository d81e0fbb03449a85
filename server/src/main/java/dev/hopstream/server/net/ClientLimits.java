package dev.hopstream.server.net;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * What clients may take of the server.
 *
 * @param pauseBytes past this many unsent bytes, a client's commands with long replies wait
 * @param unsentBytes past this many, a long reply becomes an error, and a subscriber is dropped
 * @param sharedBytes what may be held for all clients together
 * @param patience how long a client may go without reading while it is closing, or while that memory is short
 * @param loginTime how long a client has to log in
 */
record ClientLimits(
        int clients, long pauseBytes, long unsentBytes, long sharedBytes, Duration patience, Duration loginTime) {
    static final ClientLimits STATED = new ClientLimits(
            10_000,
            Math.min(8 << 20, Runtime.getRuntime().maxMemory() / 32),
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 8),
            Runtime.getRuntime().maxMemory() / 4,
            Duration.ofSeconds(10),
            Duration.ofSeconds(60));

    /** For the log and its rolls, the jars that are not yet open, the warm-up, and sockets that are being refused. */
    private static final int SPARE_DESCRIPTORS = 96;

    /** These limits, with no more clients than the process has file descriptors for, beside those that are reserved. */
    ClientLimits withinDescriptorLimit(int reserved, Consumer<String> warnings) throws IOException {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system
                ? within(system.getMaxFileDescriptorCount(), system.getOpenFileDescriptorCount() + reserved, warnings)
                : this;
    }

    ClientLimits within(long descriptors, long open, Consumer<String> warnings) throws IOException {
        long room = descriptors - open - SPARE_DESCRIPTORS;
        if (room >= clients || descriptors < 0) {
            return this;
        }
        String advice = "raise it with 'ulimit -n " + (clients + open + SPARE_DESCRIPTORS) + "'";
        if (room < 1) {
            throw new IOException("the limit of " + descriptors + " open files leaves no room for a client; " + advice);
        }
        warnings.accept(
                "warning: the limit of " + descriptors + " open files leaves room for " + room + " clients; " + advice);
        return new ClientLimits((int) room, pauseBytes, unsentBytes, sharedBytes, patience, loginTime);
    }
}

package dev.hopstream.server.net;

import java.time.Duration;

/**
 * What clients may take of the server.
 *
 * @param pauseBytes past this many unsent bytes, a client's commands wait
 * @param unsentBytes past this many, a long reply becomes an error, and a subscriber is dropped
 * @param sharedBytes past this many held for all clients together, the one that holds the most is dropped
 * @param patience how long a paused or closing client may go without reading
 * @param loginTime how long a client has to log in
 */
record ClientLimits(
        int clients, long pauseBytes, long unsentBytes, long sharedBytes, Duration patience, Duration loginTime) {
    static final ClientLimits STATED = new ClientLimits(
            10_000,
            8 << 20,
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 8),
            Runtime.getRuntime().maxMemory() / 4,
            Duration.ofSeconds(10),
            Duration.ofSeconds(60));
}

package dev.hopstream.server.commands;

import dev.hopstream.ringbuffer.upstream.Upstream;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the commands need to know of the server.
 *
 * @param pauseBytes past this many unsent bytes, a client's commands with long replies wait
 * @param mostUnsentBytes past this many, a long reply becomes an error, and a subscriber is dropped
 * @param upstream where the graph is kept, if not in this server alone
 */
public record ServiceSettings(
        Logins logins,
        String version,
        @Nullable Path log,
        Duration slowCommand,
        long pauseBytes,
        long mostUnsentBytes,
        Capacity capacity,
        @Nullable Upstream upstream) {}

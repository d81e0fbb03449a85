package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Stage;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One batch in figures, which docs/profiling.md defines.
 *
 * @param batch its number, from 1, counted on across resumes. With {@code updatesOnly}, batches of queries alone count too, but a
 *     resume goes on from the number of batches in the log
 * @param latency from its first operation to its answers
 * @param times the stages {@code parse}, {@code write}, {@code search}, {@code log}, {@code output} and {@code wait}, which
 *     add up to the latency; and {@code gc}, {@code housekeeping}, {@code snapshot}, {@code sync} and {@code stall}, which lie
 *     within those. Later releases may add others
 */
public record BatchMetrics(
        long batch,
        Duration latency,
        long queries,
        long adds,
        long deletes,
        long edgesScanned,
        Map<String, Duration> times) {
    static BatchMetrics of(BatchProfile profile) {
        Map<String, Duration> times = new LinkedHashMap<>();
        Arrays.stream(Stage.values())
                .forEach(stage -> times.put(stage.label(), Duration.ofNanos(profile.nanos(stage))));
        times.put("gc", Duration.ofNanos(profile.gcNanos()));
        times.put("housekeeping", Duration.ofNanos(profile.delays().housekeeping()));
        times.put("snapshot", Duration.ofNanos(profile.delays().snapshot()));
        times.put("sync", Duration.ofNanos(profile.delays().sync()));
        times.put("stall", Duration.ofNanos(profile.delays().stall()));
        return new BatchMetrics(
                profile.batch(),
                Duration.ofNanos(profile.latencyNanos()),
                profile.queries(),
                profile.adds(),
                profile.deletes(),
                profile.scanned(),
                Collections.unmodifiableMap(times));
    }
}

package dev.hopstream.output.profile;

import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Stage;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A run's time, divided as the page divides each bar. A stall or a collector pause lies within the stages, so it is
 * taken out of its batch's longest stages and counted apart. The function {@code parts} in profile.js does the same.
 */
final class Shares {
    private final long[] workNanos = new long[Stage.values().length];
    private long heldNanos;

    void add(BatchProfile batch) {
        long held = Math.min(
                batch.latencyNanos(), Math.max(batch.gcNanos(), batch.delays().stall()));
        heldNanos += held;
        long[] work = new long[workNanos.length];
        Arrays.setAll(work, stage -> batch.stageNanos().get(stage));
        long left = held;
        while (left > 0) {
            int longest = longest(work);
            long taken = Math.min(left, work[longest]);
            work[longest] -= taken;
            left -= taken;
        }
        for (int stage = 0; stage < work.length; stage++) {
            workNanos[stage] += work[stage];
        }
    }

    long totalNanos() {
        return Arrays.stream(workNanos).sum() + heldNanos;
    }

    /** The percentage of each stage in order, and then that of the stalls and pauses. */
    Map<String, String> byLabel() {
        Map<String, String> shares = new LinkedHashMap<>();
        for (Stage stage : Stage.values()) {
            shares.put(stage.label(), Units.share(workNanos[stage.ordinal()], totalNanos()));
        }
        shares.put("stall", Units.share(heldNanos, totalNanos()));
        return shares;
    }

    private static int longest(long[] nanos) {
        int longest = 0;
        for (int stage = 1; stage < nanos.length; stage++) {
            if (nanos[stage] > nanos[longest]) {
                longest = stage;
            }
        }
        return longest;
    }
}

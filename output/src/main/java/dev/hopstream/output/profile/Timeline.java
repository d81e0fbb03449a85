package dev.hopstream.output.profile;

import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import java.util.ArrayList;
import java.util.List;

/** Batches in order, thinned past a limit. Each one kept is the slowest of its stretch, so no spike is lost. */
final class Timeline implements ProfileSink {
    private final int limit;
    private final List<BatchProfile> kept = new ArrayList<>();
    private final List<Long> starts = new ArrayList<>();
    private long stretch = 1;
    private long lastBatch;
    private long seen;

    /** The limit must be even. */
    Timeline(int limit) {
        this.limit = limit;
    }

    @Override
    public void profile(BatchProfile batch) {
        if (seen == stretch * limit) {
            for (int i = 0; i < limit / 2; i++) {
                kept.set(i, slower(kept.get(2 * i), kept.get(2 * i + 1)));
                starts.set(i, starts.get(2 * i));
            }
            kept.subList(limit / 2, limit).clear();
            starts.subList(limit / 2, limit).clear();
            stretch *= 2;
        }
        lastBatch = batch.batch();
        if (seen++ % stretch == 0) {
            kept.add(batch);
            starts.add(batch.batch());
        } else {
            kept.set(kept.size() - 1, slower(kept.get(kept.size() - 1), batch));
        }
    }

    List<BatchProfile> batches() {
        return kept;
    }

    /** The number of the first batch in each stretch, or nothing while every batch is kept. */
    List<Long> starts() {
        return stretch == 1 ? List.of() : starts;
    }

    long lastBatch() {
        return lastBatch;
    }

    private static BatchProfile slower(BatchProfile one, BatchProfile other) {
        return other.latencyNanos() > one.latencyNanos() ? other : one;
    }
}

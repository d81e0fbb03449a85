package dev.hopstream.output.profile;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** A run set against a baseline run of the same workload. The baseline must be read first. */
public final class Comparison implements ProfileSink {
    record Slowdown(BatchProfile batch, long baselineNanos, long baselineScanned) {
        long lostNanos() {
            return batch.latencyNanos() - baselineNanos;
        }

        boolean didMoreWork() {
            return batch.scanned() > MORE_WORK * baselineScanned + LEAST_MORE_EDGES;
        }
    }

    /** A crash can lose a batch's timings. */
    static final long UNKNOWN = -1;

    private static final double HOPELESS_NOISE = 10;
    private static final double MORE_WORK = 1.25;
    private static final int LEAST_MORE_EDGES = 1000;
    private static final int CANDIDATES_KEPT = 2000;
    private static final int SLOWDOWNS_KEPT = 100;

    private final ProfileSummary baseline;
    private final LongList baselineNanos = new LongArrayList();
    private final LongList baselineScanned = new LongArrayList();

    // For each batch that both runs timed.
    private final LongList before = new LongArrayList();
    private final LongList after = new LongArrayList();
    private final BitSet didMoreWork = new BitSet();

    /** The noise is known only at the end, so it keeps many: those that did more work, and then those that lost most. */
    private final PriorityQueue<Slowdown> candidates =
            new PriorityQueue<>(Comparator.comparing(Slowdown::didMoreWork).thenComparingLong(Slowdown::lostNanos));

    /** The number of the baseline's first batch, which in a rolled log may be any. */
    private long firstBatch;

    public Comparison(ProfileSummary baseline) {
        this.baseline = baseline;
    }

    public ProfileSink baselineSink() {
        return baseline.andThen(batch -> {
            firstBatch = baselineNanos.isEmpty() ? batch.batch() : firstBatch;
            while (baselineNanos.size() < batch.batch() - firstBatch) {
                baselineNanos.add(UNKNOWN);
                baselineScanned.add(UNKNOWN);
            }
            baselineNanos.add(batch.latencyNanos());
            baselineScanned.add(batch.scanned());
        });
    }

    @Override
    public void profile(BatchProfile batch) {
        if (baselineNanos(batch) == UNKNOWN) {
            return;
        }
        Slowdown slowdown =
                new Slowdown(batch, baselineNanos(batch), baselineScanned.getLong((int) (batch.batch() - firstBatch)));
        didMoreWork.set(before.size(), slowdown.didMoreWork());
        before.add(slowdown.baselineNanos());
        after.add(batch.latencyNanos());
        candidates.add(slowdown);
        if (candidates.size() > CANDIDATES_KEPT) {
            candidates.remove();
        }
    }

    /** Whether the run as a whole changed by more than its noise. */
    public String headline() {
        if (before.size() < 2) {
            return "too few batches to tell a change from noise";
        }
        double factor = (after.longStream().sum() + 1.0) / (before.longStream().sum() + 1.0);
        double noise = noise().whole();
        if (noise > Math.max(HOPELESS_NOISE, Math.max(factor, 1 / factor))) {
            return String.format(
                    Locale.ROOT,
                    "too few or too uneven batches to judge the run: %+.0f%% in total",
                    100 * (factor - 1));
        }
        String verdict = factor > noise
                ? "the run as a whole is slower"
                : factor < 1 / noise
                        ? "the run as a whole is quicker"
                        : "the run as a whole did not change beyond its noise";
        return String.format(
                Locale.ROOT,
                "%s: %+.0f%% in total, where noise spans %+.0f%% to %+.0f%%",
                verdict,
                100 * (factor - 1),
                100 * (1 / noise - 1),
                100 * (noise - 1));
    }

    public String text(ProfileSummary current) {
        StringBuilder text = new StringBuilder("\nagainst " + Quoting.forTerminal(baseline.title()) + "\n");
        Map<String, Long> earlier = baseline.latencies().percentiles();
        current.latencies()
                .percentiles()
                .forEach((name, now) -> text.append(change(name, earlier.getOrDefault(name, 0L), now)));
        text.append(change("total", baseline.busyNanos(), current.busyNanos())).append(verdict() + "\n");
        for (Slowdown slowdown :
                worst().stream().limit(SummaryText.BATCHES_NAMED).toList()) {
            BatchProfile batch = slowdown.batch();
            text.append("  batch " + batch.batch() + ", " + Units.time(slowdown.baselineNanos()) + " -> "
                    + Units.time(batch.latencyNanos()) + ": "
                    + (slowdown.didMoreWork()
                            ? "more work, " + Units.count(slowdown.baselineScanned()) + " -> "
                                    + Units.count(batch.scanned()) + " edges; "
                            : "")
                    + current.cause(batch).text() + "\n");
        }
        return text.toString();
    }

    ProfileSummary baseline() {
        return baseline;
    }

    long baselineNanos(BatchProfile batch) {
        long place = batch.batch() - firstBatch;
        return place >= 0 && place < baselineNanos.size() ? baselineNanos.getLong((int) place) : UNKNOWN;
    }

    String verdict() {
        double noise = noise().batch();
        long named = IntStream.range(0, before.size())
                .filter(i -> didMoreWork.get(i) || after.getLong(i) > noise * before.getLong(i))
                .count();
        return Units.count(named) + " of " + Units.count(before.size())
                + " batches got slower beyond the noise, or did more work";
    }

    /** Those that lost the most time come first. */
    List<Slowdown> worst() {
        double noise = noise().batch();
        return candidates.stream()
                .filter(slowdown ->
                        slowdown.didMoreWork() || slowdown.batch().latencyNanos() > noise * slowdown.baselineNanos())
                .sorted(Comparator.comparingLong(Slowdown::lostNanos).reversed())
                .limit(SLOWDOWNS_KEPT)
                .toList();
    }

    private Noise noise() {
        return Noise.of(before.toLongArray(), after.toLongArray());
    }

    private static String change(String name, long before, long now) {
        String percent = before == 0 ? "" : String.format(Locale.ROOT, " (%+.0f%%)", 100.0 * (now - before) / before);
        return String.format(Locale.ROOT, "  %-6s %8s -> %8s%s", name, Units.time(before), Units.time(now), percent)
                + "\n";
    }
}

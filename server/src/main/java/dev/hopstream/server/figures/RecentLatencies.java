package dev.hopstream.server.figures;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** The latencies of the batches that ended in about the last minute. Any thread may use it. */
public final class RecentLatencies {
    private static final long PERIOD_NANOS = 10_000_000_000L;
    private static final int PERIODS = 6;
    private static final int SIGNIFICANT_DIGITS = 2;

    /** Newest first. */
    private final Deque<Period> periods = new ArrayDeque<>();

    private record Period(long startNanos, Histogram micros) {}

    synchronized void add(long latencyNanos, long nowNanos) {
        if (periods.isEmpty() || nowNanos - periods.getFirst().startNanos >= PERIOD_NANOS) {
            periods.addFirst(new Period(nowNanos, new Histogram(SIGNIFICANT_DIGITS)));
            if (periods.size() > PERIODS) {
                periods.removeLast();
            }
        }
        periods.getFirst().micros.recordValue(TimeUnit.NANOSECONDS.toMicros(latencyNanos));
    }

    /** A copy, in microseconds. */
    public synchronized Histogram asOf(long nowNanos) {
        Histogram all = new Histogram(SIGNIFICANT_DIGITS);
        for (Period period : periods) {
            if (nowNanos - period.startNanos < PERIODS * PERIOD_NANOS) {
                all.add(period.micros);
            }
        }
        return all;
    }
}

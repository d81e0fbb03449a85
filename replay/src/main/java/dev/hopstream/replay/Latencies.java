package dev.hopstream.replay;

import dev.hopstream.output.Units;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;

/** Batch latencies in nanoseconds, to three significant digits, in bounded memory. */
final class Latencies {
    private final Histogram histogram = new Histogram(3);
    private long maxNanos;

    void add(long nanos) {
        histogram.recordValue(nanos);
        maxNanos = Math.max(maxNanos, nanos);
    }

    Histogram histogram() {
        return histogram;
    }

    /** The histogram rounds up, but no percentile may exceed the true maximum. */
    long at(double percentile) {
        return Math.min(maxNanos, histogram.getValueAtPercentile(percentile));
    }

    Map<String, Long> percentiles() {
        Map<String, Long> values = new LinkedHashMap<>();
        values.put("p50", at(50));
        values.put("p90", at(90));
        values.put("p99", at(99));
        values.put("p99.9", at(99.9));
        values.put("max", maxNanos);
        return values;
    }

    @Override
    public String toString() {
        return percentiles().entrySet().stream()
                .map(entry -> entry.getKey() + " " + Units.time(entry.getValue()))
                .collect(Collectors.joining(", "));
    }
}

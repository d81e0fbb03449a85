package dev.hopstream.ringbuffer.window;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * How long an edge outlasts its latest add, and what moves the clock.
 *
 * @param length in microseconds
 */
public record WindowRule(long length, boolean isWallClock) {
    /** No edge outlasts a longer one, and no sum of it and a time overflows. */
    public static final long LONGEST = Long.MAX_VALUE / 4;

    private static final List<Map.Entry<String, TimeUnit>> UNITS = List.of(
            Map.entry("d", TimeUnit.DAYS),
            Map.entry("h", TimeUnit.HOURS),
            Map.entry("m", TimeUnit.MINUTES),
            Map.entry("s", TimeUnit.SECONDS));

    /** As {@code --window} takes it. */
    public static String spell(long length) {
        return UNITS.stream()
                .filter(unit -> length % unit.getValue().toMicros(1) == 0)
                .findFirst()
                .map(unit -> length / unit.getValue().toMicros(1) + unit.getKey())
                .orElseGet(
                        () -> BigDecimal.valueOf(length, 3).stripTrailingZeros().toPlainString() + "ms");
    }
}

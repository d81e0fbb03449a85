package dev.hopstream.ingest.time;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.window.EdgeTimes;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** A column of times. A cell alone may have two meanings, so it keeps each scale that suits every cell so far. */
public final class TimeColumn {
    /** A time in a coarser unit, read in a finer one, falls within the first months of 1970. */
    private static final long EARLY_1970 = 10_000_000_000_000L;

    private final Map<TimeScale, LongArrayList> readings = new LinkedHashMap<>();
    private final boolean isGiven;
    private String ambiguous = "";

    /** The scales in which a number of nine digits or more has fallen there. */
    private final Set<TimeScale> seemsMixedIn = new HashSet<>();

    public TimeColumn(List<TimeScale> scales) {
        scales.forEach(scale -> readings.put(scale, new LongArrayList()));
        isGiven = scales.size() == 1;
    }

    /** Adds one cell's time, this many times over. */
    public void add(String cell, int copies, Function<String, BadInputException> fault) throws BadInputException {
        List<String> reasons = new ArrayList<>();
        readings.entrySet().removeIf(reading -> {
            long time = reading.getKey().read(cell, reasons::add);
            for (int i = 0; i < copies; i++) {
                reading.getValue().add(time);
            }
            if (time > 0
                    && time < EARLY_1970
                    && !seemsMixedIn.contains(reading.getKey())
                    && cell.matches("\\d{9,}([.,]\\d*)?")) {
                seemsMixedIn.add(reading.getKey());
            }
            return time == Times.INVALID;
        });
        if (readings.isEmpty() && !reasons.isEmpty()) {
            throw fault.apply(reasons.get(0));
        }
        if (readings.isEmpty()) {
            throw fault.apply(
                    Faults.quote(cell)
                            + (isGiven
                                    ? " does not fit --time-format"
                                    : " is not a time, or not written as those above it are; use Unix time or ISO 8601, as in 2020-04-03T14:03:00Z, or give its pattern with --time-format"));
        }
        if (ambiguous.isEmpty() && hasBothOrders() && Times.ofYearLast(cell, true) != Times.ofYearLast(cell, false)) {
            ambiguous = cell;
        }
    }

    /** Adds {@link EdgeTimes#PERMANENT} this many times over. It suits every scale. */
    public void addPermanent(int copies) {
        for (LongArrayList times : readings.values()) {
            for (int i = 0; i < copies; i++) {
                times.add(EdgeTimes.PERMANENT);
            }
        }
    }

    /** The one scale of the whole column. */
    public TimeScale finish(Function<String, BadInputException> fault) throws BadInputException {
        if (!ambiguous.isEmpty() && hasBothOrders()) {
            throw fault.apply("nothing shows whether the month in " + Faults.quote(ambiguous)
                    + " comes first or second; give the pattern with --time-format, as in d/M/yyyy or M/d/yyyy");
        }
        readings.entrySet()
                .removeIf(reading -> readings.size() > 1 && !reading.getKey().isLikely(reading.getValue()));
        TimeScale best = readings.keySet().iterator().next();
        if (!isGiven && seemsMixedIn.contains(best)) {
            throw fault.apply(
                    "some times look like seconds and others like milliseconds, or like other units that differ; use one unit, or name it with --time-format");
        }
        return best;
    }

    public long[] micros(TimeScale finished) {
        return Objects.requireNonNull(readings.get(finished)).toLongArray();
    }

    private boolean hasBothOrders() {
        return readings.containsKey(TimeScale.DAY_FIRST) && readings.containsKey(TimeScale.MONTH_FIRST);
    }
}

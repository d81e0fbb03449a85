package dev.hopstream.ingest.time;

import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.window.EdgeTimes;
import it.unimi.dsi.fastutil.longs.LongList;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * One way of writing times.
 *
 * @param parser gives microseconds since 1970, or {@link Times#INVALID}. It may throw a {@link Times.Refusal}, which {@link #read} catches
 */
public record TimeScale(String name, ToLongFunction<String> parser) {
    public static final TimeScale SECONDS = new TimeScale("seconds", text -> Times.ofNumber(text, 6));

    static final TimeScale MILLISECONDS = new TimeScale("milliseconds", text -> Times.ofNumber(text, 3));
    static final TimeScale MICROSECONDS = new TimeScale("microseconds", text -> Times.ofNumber(text, 0));
    static final TimeScale NANOSECONDS = new TimeScale("nanoseconds", text -> Times.ofNumber(text, -3));
    static final TimeScale YEARS = new TimeScale("years", Times::ofYear);
    static final TimeScale DAY_FIRST = new TimeScale("dates with the day first", text -> Times.ofYearLast(text, true));
    static final TimeScale MONTH_FIRST =
            new TimeScale("dates with the month first", text -> Times.ofYearLast(text, false));

    /** Where several suit a whole column, the first wins. A unit suits only times before the year 5000 or so. */
    public static final List<TimeScale> USUAL = List.of(
            new TimeScale("dates", Times::ofDate),
            YEARS,
            SECONDS,
            MILLISECONDS,
            MICROSECONDS,
            NANOSECONDS,
            DAY_FIRST,
            MONTH_FIRST);

    private static final long YEAR_0_MICROS = -62_167_219_200_000_000L;
    private static final long YEAR_10000_MICROS = 253_402_300_800_000_000L;
    private static final long DAY_MICROS = 86_400_000_000L;

    /** Seconds up to the last time that a date with an offset can give, which is within the first day of the year 10000. */
    private static final TimeScale FAR_SECONDS =
            new TimeScale("seconds", text -> Times.ofNumber(text, 6, YEAR_10000_MICROS + DAY_MICROS));

    /**
     * For a table with the header that {@code export} writes. That command writes seconds only if some year does not have four digits, and
     * such seconds must not be taken for milliseconds.
     */
    public static final List<TimeScale> EXPORTED = USUAL.stream()
            .flatMap(scale -> scale.equals(SECONDS) ? Stream.of(scale, FAR_SECONDS) : Stream.of(scale))
            .toList();

    /** A number of seconds below this counts from the start of some recording, and not from 1970. */
    private static final long LEAST_CALENDAR_MICROS = 100_000_000_000_000L;

    private static final long YEAR_MICROS = 31_556_952_000_000L;

    /** A unit such as {@code seconds}, or a pattern of {@link DateTimeFormatter}. A bad one is an {@link IllegalArgumentException}. */
    public static TimeScale named(String format) {
        if (format.equals(YEARS.name)) {
            return new TimeScale(
                    format,
                    text -> text.matches("\\d{1,4}")
                            ? Times.ofDate("0".repeat(4 - text.length()) + text + "-01-01")
                            : Times.INVALID);
        }
        return Stream.of(SECONDS, MILLISECONDS, MICROSECONDS, NANOSECONDS)
                .filter(unit -> unit.name.equals(format))
                .findFirst()
                .orElseGet(() -> {
                    DateTimeFormatter pattern = new DateTimeFormatterBuilder()
                            .parseCaseInsensitive()
                            .appendPattern(format)
                            .parseDefaulting(ChronoField.ERA, 1)
                            .toFormatter(Locale.ENGLISH)
                            .withResolverStyle(ResolverStyle.STRICT);
                    return new TimeScale(format, text -> ofPattern(pattern, text));
                });
    }

    /** Whether a whole column is likely to be in this scale, given the times that it then holds. */
    boolean isLikely(LongList times) {
        return !equals(FAR_SECONDS)
                || times.longStream()
                        .anyMatch(time ->
                                time != EdgeTimes.PERMANENT && (time < YEAR_0_MICROS || time >= YEAR_10000_MICROS));
    }

    /** The time, or {@link Times#INVALID}. If there is more to say than that the text is no time, it gives the reason too. */
    long read(String text, Consumer<String> reasons) {
        try {
            return parser.applyAsLong(text);
        } catch (Times.Refusal refusal) {
            reasons.accept(refusal.about(text));
            return Times.INVALID;
        }
    }

    /**
     * Reads a time that is asked of data in this scale, which runs from {@code first} to {@code last}. It takes the text in the same
     * terms if that lands near the data, and otherwise as it would stand alone.
     */
    public long asOf(String text, long first, long last) throws RequestException {
        boolean isCounter = equals(SECONDS) && Math.max(Math.abs(first), Math.abs(last)) < LEAST_CALENDAR_MICROS;
        boolean isNumber = SECONDS.parser.applyAsLong(text) != Times.INVALID
                || NANOSECONDS.parser.applyAsLong(text) != Times.INVALID;
        long slack = (last - first) + (isCounter ? 10 : isNumber && !text.matches("\\d{4}") ? 30 : 150) * YEAR_MICROS;
        long alone = Times.parse(text);
        List<String> reasons = new ArrayList<>();
        long same = read(text, reasons::add);
        boolean isYear = !isCounter && YEARS.parser.applyAsLong(text) != Times.INVALID;
        for (long time : isYear ? new long[] {alone} : new long[] {same, alone}) {
            if (time != Times.INVALID
                    && ((time >= first - slack && time <= last + slack) || (isCounter && time == same))) {
                return time;
            }
        }
        if (same == Times.INVALID && alone == Times.INVALID) {
            USUAL.forEach(scale -> scale.read(text, reasons::add));
            if (!reasons.isEmpty()) {
                throw new RequestException("--as-of " + reasons.get(0));
            }
        }
        throw new RequestException("--as-of '" + text + "' "
                + (same == Times.INVALID && alone == Times.INVALID
                        ? "is not a time, or does not show which is the month; write it as in 2020-04-03T14:03, or as the data does"
                        : "lies far from the data, whose times are " + name + " from "
                                + Instant.EPOCH.plus(first, ChronoUnit.MICROS) + " to "
                                + Instant.EPOCH.plus(last, ChronoUnit.MICROS)
                                + "; write it as the data does, or say --time-format"));
    }

    private static long ofPattern(DateTimeFormatter pattern, String text) {
        try {
            TemporalAccessor parsed = pattern.parse(text);
            LocalDate date = parsed.query(TemporalQueries.localDate());
            LocalTime time = parsed.query(TemporalQueries.localTime());
            // A day or a clock that was read and could not be used must not be dropped.
            if ((date == null && parsed.isSupported(ChronoField.DAY_OF_MONTH))
                    || (time == null
                            && (parsed.isSupported(ChronoField.HOUR_OF_AMPM)
                                    || parsed.isSupported(ChronoField.MINUTE_OF_HOUR)))) {
                return Times.INVALID;
            }
            date = date != null
                    ? date
                    : LocalDate.of(
                            parsed.get(ChronoField.YEAR),
                            parsed.isSupported(ChronoField.MONTH_OF_YEAR) ? parsed.get(ChronoField.MONTH_OF_YEAR) : 1,
                            1);
            LocalDateTime local = date.atTime(time != null ? time : LocalTime.MIDNIGHT);
            ZoneId zone = Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), ZoneOffset.UTC);
            ZoneOffset written = parsed.query(TemporalQueries.offset());
            // The parser gives Z and +00:00 alike, and only the latter can contradict a zone.
            boolean suitsAnyZone = ZoneOffset.UTC.equals(written) && !text.contains("+00");
            Instant instant = local.toInstant(suitsAnyZone ? ZoneOffset.UTC : Times.offsetIn(zone, local, written));
            return Math.addExact(
                    Math.multiplyExact(instant.getEpochSecond(), 1_000_000L), instant.get(ChronoField.MICRO_OF_SECOND));
        } catch (DateTimeException | ArithmeticException unfit) {
            return Times.INVALID;
        }
    }
}

package dev.hopstream.ingest.time;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One time or length of time, as people write them. Times are microseconds since 1970, in UTC unless they say otherwise. */
public final class Times {
    public static final long INVALID = Long.MIN_VALUE;

    /** The text has the form of a time, but names no single instant. The message says why, and reads on from the quoted text. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refusal(String reason) {
            super(reason, null, false, false);
        }

        String about(String text) {
            return "'" + (text.length() > MOST_QUOTED_CHARS ? Faults.shorten(text) : text) + "' " + getMessage();
        }
    }

    /** Enough for a time with a fraction, an offset and the longest name of a zone. */
    private static final int MOST_QUOTED_CHARS = 80;

    /** About the year 5000. A number that would lie beyond is in a finer unit. */
    private static final long MOST_MICROS = 100_000_000_000_000_000L;

    private static final int MOST_WORDS = 7;
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final String MONTH = "(?<month>" + String.join("|", MONTHS) + ")[a-z]{0,6}\\.?";
    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String WEEKDAY = "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?";

    /** As in 5 Jan 2019, January 5, 2019, and Sat Jan 05 12:00:00 +0000 2019. */
    private static final List<Pattern> WITH_MONTH_NAMES = Stream.of(
                    DAY + "[ /-]" + MONTH + "[ /-](?<year>\\d{4})(?:,? |:|$)(?<clock>.*)",
                    MONTH + " " + DAY + ",? (?<year>\\d{4})(?:,? (?:at )?|$)(?<clock>.*)",
                    MONTH + " +" + DAY + " (?<clock>\\d.*) (?<year>\\d{4})")
            .map(form -> Pattern.compile(WEEKDAY + form))
            .toList();

    private static final Pattern COMPACT = Pattern.compile("((?:1[89]|2[01])\\d{6})(\\d{4}|\\d{6})Z?");
    private static final Pattern YEAR_AND_MONTH = Pattern.compile("\\d{4}-\\d\\d");
    private static final Pattern YEAR = Pattern.compile("1[4-9]\\d\\d|2[01]\\d\\d");

    /** A word that would go on a date or a clock: a clock, a half of the day, or a zone. */
    private static final Pattern SEQUEL = Pattern.compile(String.join(
            "|",
            "\\d{1,4}:\\d\\d.*",
            "\\d{1,6}(?:Z|(?i:[ap]m)|\\+\\d\\d:?\\d\\d)",
            "(?i:[ap]\\.?m\\.?)|[-+]\\d\\d:?\\d\\d|[A-Z]{1,4}T|UTC.*|GMT.*|[A-Z][a-z]+/[A-Z]\\w+",
            "[-+:\\dZAaPpMm]*\\[!?(?:[A-Z]\\w+/|UTC|GMT|[A-Z]{1,4}T]|[-+]\\d\\d:).*"));

    /** It takes malformed clocks too, so that they are known for dates and refused with a reason. */
    private static final String CLOCK = "(?:[Tt ]+(?<clock>(?<hour>\\d\\d?)"
            + "(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d))?)?)(?:[.,](?<fraction>\\d{1,9}))?"
            + " ?(?<half>[AaPp][Mm])? ?(?<offset>Z|z|UTC|GMT|[-+]\\d\\d(?:\\d\\d|(?::\\d\\d){1,2})?)?)?";

    /** Colons part all of a clock's fields or none, and with none each field has two digits. */
    private static final Pattern SOUND_CLOCK = Pattern.compile("\\d\\d?(?::\\d\\d){1,2}|(?:\\d\\d){1,3}");

    /** RFC 9557's zone and tags. A tag with a {@code !} must not be ignored, so only the ISO calendar may have one. */
    private static final String SUFFIX = "(?: ?\\[!?(?<zone>[\\w/+:.-]{1,64})])?"
            + "(?:\\[(?:[a-z_][a-z\\d_-]*=[A-Za-z\\d-]+|!u-ca=(?:iso8601|gregory))]){0,8}";

    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(\\d{4})(?:[-/](?=\\d\\d?[-/])|(?=\\d{4}(?!\\d)))(\\d\\d?)[-/]?(\\d\\d?)" + CLOCK + SUFFIX);
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})" + CLOCK + SUFFIX);
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}([.,]\\d{1,18})?([eE]\\+?\\d\\d?)?");
    private static final Pattern LENGTH = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?)(ms|s|m|h|d|w)");
    private static final Map<String, Duration> UNITS = Map.of(
            "ms",
            Duration.ofMillis(1),
            "s",
            Duration.ofSeconds(1),
            "m",
            Duration.ofMinutes(1),
            "h",
            Duration.ofHours(1),
            "d",
            Duration.ofDays(1),
            "w",
            Duration.ofDays(7));

    private Times() {}

    public static boolean looksLikeDate(String text) {
        return YEAR_FIRST.matcher(text).matches()
                || YEAR_LAST.matcher(text).matches()
                || WITH_MONTH_NAMES.stream().anyMatch(form -> form.matcher(text).matches());
    }

    /**
     * How many of these words, from the first, are one time. It counts any that look like more of it, so that a time is used or refused
     * whole.
     *
     * @param format the user's, if there is one
     */
    public static int countWords(List<String> words, @Nullable String format) {
        int count = format == null ? 1 : format.split(" +", -1).length;
        for (int longer = 3; format == null && longer <= Math.min(MOST_WORDS, words.size()); longer++) {
            String text = String.join(" ", words.subList(0, longer));
            count = text.chars().limit(12).anyMatch(Character::isLetter)
                            && !YEAR_FIRST.matcher(text).lookingAt()
                            && isDateOrRefused(text)
                            && (count == 1 || words.get(longer - 1).length() > 2)
                    ? longer
                    : count;
        }
        boolean isDate = count > 1 || (!words.isEmpty() && looksLikeDate(words.get(0)));
        while (isDate
                && count < words.size()
                && SEQUEL.matcher(words.get(count)).matches()) {
            count++;
        }
        return count;
    }

    private static boolean isDateOrRefused(String text) {
        try {
            return ofDate(text) != INVALID;
        } catch (Refusal refusal) {
            return true;
        }
    }

    /** Whether a time that was read as seconds has the size of a spreadsheet's count of days since 1900. */
    public static boolean mayCountDays(long micros) {
        return micros >= 25_000_000_000L && micros <= 60_000_000_000L;
    }

    /** A time that stands alone, or {@link #INVALID} if it is none or could be two. */
    public static long parse(String text) {
        TimeColumn column = new TimeColumn(TimeScale.USUAL);
        try {
            column.add(text, 1, BadInputException::new);
            return column.micros(column.finish(BadInputException::new))[0];
        } catch (BadInputException unclear) {
            return INVALID;
        }
    }

    /** A time that has one meaning: a number of seconds, or a date that starts with its year. Otherwise {@link #INVALID}. */
    public static long ofSecondsOrIso(String text) {
        int point = text.indexOf('.');
        long seconds = point < 0 ? LineScanner.NOT_AN_ID : Ids.parseDigits(text.substring(0, point));
        if (seconds != LineScanner.NOT_AN_ID
                && text.chars().skip(point + 1L).allMatch(digit -> digit >= '0' && digit <= '9')) {
            // The usual form has a way of its own, since a stream may have one for each edge.
            return 1_000_000 * seconds + Ids.parseDigits((text + "000000").substring(point + 1, point + 7));
        }
        try {
            return NUMBER.matcher(text).matches() ? ofNumber(text, 6) : ofParts(YEAR_FIRST.matcher(text), 1, 2, 3);
        } catch (Refusal refusal) {
            return INVALID;
        }
    }

    /**
     * Why {@link #ofSecondsOrIso} refused this text, and what to write instead.
     *
     * @param command the word that stands before the time
     */
    public static String whyNotSecondsOrIso(String text, String command) {
        try {
            // Digits such as 20240301090000 are more likely a date than a count of any unit.
            if (ofDate(text) == INVALID) {
                for (TimeScale unit : List.of(TimeScale.MILLISECONDS, TimeScale.MICROSECONDS, TimeScale.NANOSECONDS)) {
                    long micros = unit.parser().applyAsLong(text);
                    if (micros != INVALID) {
                        String seconds = BigDecimal.valueOf(micros, 6)
                                .stripTrailingZeros()
                                .toPlainString();
                        return Faults.quote(text) + " looks like " + unit.name() + ", but " + command
                                + " takes Unix time in seconds; write " + command + " " + seconds + ", or " + command
                                + " "
                                + Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
                    }
                }
            }
        } catch (Refusal refusal) {
            return refusal.about(text);
        }
        return Faults.quote(text) + " is not a time; give Unix time in seconds, or ISO 8601 as in 2020-04-03T14:03:00Z";
    }

    /** A length such as {@code 7d}, or {@link #INVALID}. */
    public static long parseLength(String text) {
        Matcher parts = LENGTH.matcher(text);
        if (!parts.matches()) {
            return INVALID;
        }
        double micros = Double.parseDouble(parts.group(1))
                * 1000
                * Objects.requireNonNull(UNITS.get(parts.group(2))).toMillis();
        return micros < 1 ? INVALID : Math.min(EdgeHistory.FOREVER, Math.round(micros));
    }

    /** A number of units that are each ten to this power of microseconds. */
    static long ofNumber(String text, int power) {
        return ofNumber(text, power, MOST_MICROS);
    }

    /** As the other, for times before {@code endMicros}. */
    static long ofNumber(String text, int power, long endMicros) {
        if (!NUMBER.matcher(text).matches()) {
            return INVALID;
        }
        BigDecimal micros = new BigDecimal(text.replace(',', '.')).scaleByPowerOfTen(power);
        return micros.compareTo(BigDecimal.valueOf(-MOST_MICROS)) > 0
                        && micros.compareTo(BigDecimal.valueOf(endMicros)) < 0
                ? micros.longValue()
                : INVALID;
    }

    /** A date that shows which is its month: with the year first, or with the month's name. */
    static long ofDate(String text) {
        Matcher compact = COMPACT.matcher(text);
        String iso = compact.matches()
                ? compact.group(1) + "T" + compact.group(2)
                : YEAR_AND_MONTH.matcher(text).matches() ? text + "-01" : text;
        Matcher yearFirst = YEAR_FIRST.matcher(iso);
        for (int form = 0; !yearFirst.matches() && form < WITH_MONTH_NAMES.size(); form++) {
            Matcher named = WITH_MONTH_NAMES.get(form).matcher(text);
            if (named.matches()) {
                yearFirst.reset((named.group("year") + "-"
                                + (MONTHS.indexOf(named.group("month").toLowerCase(Locale.ROOT)) + 1) + "-"
                                + named.group("day") + " " + named.group("clock"))
                        .strip());
            }
        }
        return ofParts(yearFirst, 1, 2, 3);
    }

    static long ofYear(String text) {
        return YEAR.matcher(text).matches() ? ofDate(text + "-01-01") : INVALID;
    }

    static long ofYearLast(String text, boolean dayFirst) {
        return ofParts(YEAR_LAST.matcher(text), 3, dayFirst ? 2 : 1, dayFirst ? 1 : 2);
    }

    /**
     * The offset that a local time has in a zone.
     *
     * @param written the offset that was written with it, if any
     * @throws Refusal if the zone contradicts that offset, or with none written gives the time no offset or two
     */
    static ZoneOffset offsetIn(ZoneId zone, LocalDateTime local, @Nullable ZoneOffset written) {
        List<ZoneOffset> valid = zone.getRules().getValidOffsets(local);
        if (written == null ? valid.size() == 1 : valid.contains(written)) {
            return written == null ? valid.get(0) : written;
        }
        if (valid.isEmpty()) {
            throw new Refusal(
                    "does not exist in " + zone + ", whose clocks skip that time; correct it, or write it in UTC");
        }
        String offsets = valid.get(0) + (valid.size() == 1 ? "" : " or " + valid.get(1));
        throw new Refusal(
                written == null
                        ? "occurs twice in " + zone + ", whose clocks go back then; add its offset, " + offsets
                        : "contradicts its zone, since the offset of " + zone + " at that time is " + offsets
                                + "; correct the offset, or leave out the offset or the zone");
    }

    /** Gives {@link #INVALID} for what is no date, and throws a {@link Refusal} for a date with a bad clock or zone. */
    private static long ofParts(Matcher parts, int year, int month, int day) {
        if (!parts.matches()) {
            return INVALID;
        }
        String clock = parts.group("clock");
        String half = parts.group("half");
        String fraction = parts.group("fraction");
        boolean isHourAndHalf = half != null && parts.group("minute") == null;
        if (clock != null && !isHourAndHalf && !SOUND_CLOCK.matcher(clock).matches()) {
            throw new Refusal("has a malformed clock; write it as in 14:03 or 14:03:00, or as in 1403 or 140300");
        }
        int hour = number(parts.group("hour"));
        if ((half != null && hour > 12) || (fraction != null && parts.group("second") == null)) {
            return INVALID;
        }
        int micros = fraction == null ? 0 : Integer.parseInt((fraction + "00000").substring(0, 6));
        int second = number(parts.group("second"));
        // Unix time has no leap second, so one counts as the last moment before it.
        boolean isLeap = second == 60;
        try {
            LocalDateTime local = LocalDateTime.of(
                    number(parts.group(year)),
                    number(parts.group(month)),
                    number(parts.group(day)),
                    half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0),
                    number(parts.group("minute")),
                    isLeap ? 59 : second);
            return 1_000_000 * local.toEpochSecond(offset(local, parts.group("offset"), parts.group("zone")))
                    + (isLeap ? 999_999 : micros);
        } catch (DateTimeException noSuchDay) {
            return INVALID;
        }
    }

    private static ZoneOffset offset(LocalDateTime local, @Nullable String offset, @Nullable String zoneName) {
        ZoneId zone = zoneName == null ? null : zoneNamed(zoneName);
        if (offset == null) {
            return zone == null ? ZoneOffset.UTC : offsetIn(zone, local, null);
        }
        ZoneOffset written = Character.isLetter(offset.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(offset);
        // In RFC 9557, Z and -00:00 give the time in UTC and say nothing of the local offset, so they suit any zone.
        boolean suitsAnyZone = written.equals(ZoneOffset.UTC) && !offset.startsWith("+");
        return zone == null || suitsAnyZone ? written : offsetIn(zone, local, written);
    }

    private static ZoneId zoneNamed(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknown) {
            throw new Refusal("names an unknown zone; write one as in [Europe/Berlin], or give only an offset");
        }
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}

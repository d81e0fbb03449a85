package dev.hopstream.ingest.time;

import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.LineScanner;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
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
    private static final Pattern SEQUEL = Pattern.compile(
            "\\d\\d?:\\d\\d.*|(?i:[ap]\\.?m\\.?)|[-+]\\d\\d:?\\d\\d|[A-Z]{1,4}T|UTC.*|GMT.*|[A-Z][a-z]+/[A-Z]\\w+");

    private static final String CLOCK =
            "(?:[Tt ]+(\\d\\d?)(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,](\\d{1,9}))?)?)? ?([AaPp][Mm])? ?(Z|z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/](?=\\d\\d?[-/])|(?=\\d{4}(?!\\d)))(\\d\\d?)[-/]?(\\d\\d?)" + CLOCK);
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})" + CLOCK);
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
                            && ofDate(text) != INVALID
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
        return NUMBER.matcher(text).matches() ? ofNumber(text, 6) : ofParts(YEAR_FIRST.matcher(text), 1, 2, 3);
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
        if (!NUMBER.matcher(text).matches()) {
            return INVALID;
        }
        BigDecimal micros = new BigDecimal(text.replace(',', '.')).scaleByPowerOfTen(power);
        return micros.abs().compareTo(BigDecimal.valueOf(MOST_MICROS)) < 0 ? micros.longValue() : INVALID;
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

    private static long ofParts(Matcher parts, int year, int month, int day) {
        if (!parts.matches()) {
            return INVALID;
        }
        String half = parts.group(8);
        String zone = parts.group(9);
        int hour = half == null ? number(parts, 4) : number(parts, 4) % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        int micros = parts.group(7) == null ? 0 : Integer.parseInt((parts.group(7) + "00000").substring(0, 6));
        // Unix time has no leap second, so one counts as the last moment before it.
        boolean isLeap = number(parts, 6) == 60;
        if (half != null && number(parts, 4) > 12) {
            return INVALID;
        }
        try {
            ZoneOffset offset =
                    (zone == null || Character.isLetter(zone.charAt(0))) ? ZoneOffset.UTC : ZoneOffset.of(zone);
            return 1_000_000
                            * LocalDateTime.of(
                                            number(parts, year),
                                            number(parts, month),
                                            number(parts, day),
                                            hour,
                                            number(parts, 5),
                                            isLeap ? 59 : number(parts, 6))
                                    .toEpochSecond(offset)
                    + (isLeap ? 999_999 : micros);
        } catch (DateTimeException noSuchDay) {
            return INVALID;
        }
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}

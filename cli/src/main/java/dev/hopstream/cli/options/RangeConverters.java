package dev.hopstream.cli.options;

import dev.hopstream.ingest.time.Times;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converters for options that take a number in a range. */
public final class RangeConverters {
    private RangeConverters() {}

    static long parse(String text, long least, long most) {
        try {
            long value = Long.parseLong(text);
            if (value >= least && value <= most) {
                return value;
            }
        } catch (NumberFormatException notANumber) {
            // The message below covers it.
        }
        String range = most == Long.MAX_VALUE ? "of " + least + " or more" : "from " + least + " to " + most;
        throw new TypeConversionException("'" + text + "' is not a whole number " + range);
    }

    public static final class FromZero implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return parse(text, 0, Long.MAX_VALUE);
        }
    }

    public static final class FromOne implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            return parse(text, 1, Long.MAX_VALUE);
        }
    }

    public static final class Vertices implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return (int) parse(text, 2, 50_000_000);
        }
    }

    public static final class Seconds implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            if (!text.matches("\\d{1,9}(\\.\\d+)?") || Double.parseDouble(text) == 0) {
                throw new TypeConversionException("'" + text + "' is not a number of seconds above 0");
            }
            return Duration.ofNanos((long) (Double.parseDouble(text) * 1e9));
        }
    }

    /** A number of bytes, as in 500k, 64M or 2G. */
    public static final class Size implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            Matcher size =
                    Pattern.compile("(?i)([1-9]\\d{0,11})(?:([kmg])i?)?b?").matcher(text);
            int shift = !size.matches() || size.group(2) == null
                    ? 0
                    : 10 + 10 * "kmg".indexOf(size.group(2).toLowerCase(Locale.ROOT));
            if (!size.matches() || Long.parseLong(size.group(1)) > Long.MAX_VALUE >> shift) {
                throw new TypeConversionException("'" + text + "' is not a size such as 500k, 64M or 2G");
            }
            return Long.parseLong(size.group(1)) << shift;
        }
    }

    public static final class SmallCount implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return (int) parse(text, 1, 1024);
        }
    }

    /** A length of time, in microseconds. */
    public static final class Length implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            long micros = Times.parseLength(text);
            if (micros == Times.INVALID) {
                throw new TypeConversionException("'" + text + "' is not a length of time such as 7d, 12h, 30m or 90s");
            }
            return micros;
        }
    }

    /** A length of time that may also be in milliseconds. */
    public static final class Timeout implements ITypeConverter<Duration> {
        private static final Duration LONGEST = Duration.ofDays(365);

        @Override
        public Duration convert(String text) {
            boolean isMillis = text.matches(".*\\dms");
            long length = Times.parseLength(isMillis ? text.substring(0, text.length() - 2) + "s" : text);
            if (length == Times.INVALID) {
                throw new TypeConversionException("'" + text + "' is not a length of time such as 200ms, 2s or 1m");
            }
            Duration timeout = Duration.of(length, isMillis ? ChronoUnit.NANOS : ChronoUnit.MICROS);
            return timeout.compareTo(LONGEST) < 0 ? timeout : LONGEST;
        }
    }
}

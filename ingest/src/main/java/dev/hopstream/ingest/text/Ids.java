package dev.hopstream.ingest.text;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ids as people's files spell them. */
public final class Ids {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d+([.,]\\d*)?|\\d{1,3}([.,]\\d{3})+([.,]\\d+)?|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern ADDRESS = Pattern.compile("(\\d{1,3}\\.){3}\\d{1,3}");
    private static final Pattern EXPONENT = Pattern.compile("\\d(?:[.,](\\d{1,30}))?([eE])\\+(\\d\\d)");
    private static final Set<String> MISSING =
            Set.of("NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N");
    private static final int MOST_ID_DIGITS = 10;

    private Ids() {}

    /** Drops the zero fraction that a spreadsheet adds. Three zeros may be thousands instead, and so they stay. */
    public static String plain(String field) {
        int digits = 0;
        while (digits < field.length() && field.charAt(digits) >= '0' && field.charAt(digits) <= '9') {
            digits++;
        }
        int zeros = field.length() - digits - 1;
        boolean zeroFraction = digits > 0
                && zeros > 0
                && (zeros != 3 || digits > 3)
                && (field.charAt(digits) == '.' || field.charAt(digits) == ',')
                && field.endsWith("0".repeat(zeros));
        return zeroFraction
                ? field.substring(0, digits)
                : (digits == 1 && field.contains("+")) ? withoutExponent(field) : field;
    }

    /** R writes 100000 as 1e+05, and only where that is exact. A spreadsheet's capital E is exact only with every digit. */
    private static String withoutExponent(String field) {
        Matcher parts = EXPONENT.matcher(field);
        if (!parts.matches()) {
            return field;
        }
        int power = Integer.parseInt(parts.group(3));
        int decimals = parts.group(1) == null ? 0 : parts.group(1).length();
        BigDecimal value = new BigDecimal(field.replace(',', '.')).stripTrailingZeros();
        boolean isExact = power < MOST_ID_DIGITS && (parts.group(2).equals("e") || decimals >= power);
        return (isExact && value.scale() <= 0) ? value.toPlainString() : field;
    }

    /** Whether it is a whole number of any size. */
    public static boolean isWhole(String field) {
        String digits = plain(field);
        return !digits.isEmpty() && digits.chars().allMatch(digit -> digit >= '0' && digit <= '9');
    }

    public static boolean looksRounded(String field) {
        return field.contains("+") && EXPONENT.matcher(field).matches();
    }

    public static boolean looksMissing(String field) {
        return MISSING.contains(field);
    }

    /** The id, or {@link LineScanner#NOT_AN_ID}. */
    public static long parse(String field) {
        return parseDigits(plain(field));
    }

    /** As {@link #parse}, but it takes nothing but digits. */
    public static long parseDigits(String digits) {
        long id = 0;
        for (int i = 0; i < digits.length() && id <= LineScanner.MAX_ID; i++) {
            char digit = digits.charAt(i);
            id = digit >= '0' && digit <= '9' ? 10 * id + digit - '0' : Long.MAX_VALUE;
        }
        return digits.isEmpty() || id > LineScanner.MAX_ID ? LineScanner.NOT_AN_ID : id;
    }

    public static boolean isId(String field) {
        return parse(field) != LineScanner.NOT_AN_ID;
    }

    public static boolean looksNumeric(String field) {
        return NUMBER.matcher(field).matches() && !ADDRESS.matcher(field).matches();
    }

    /** Takes the next field, which must be a whole number in this range. */
    public static long take(LineScanner lines, String what, long least, long most) throws BadInputException {
        if (lines.atLineEnd()) {
            throw lines.fault(what + " is missing");
        }
        long value = lines.id();
        String field = value == LineScanner.NOT_AN_ID ? lines.takeField() : null;
        value = field == null ? value : parse(field);
        if (value < least || value > most) {
            throw lines.fault(what + " must be a whole number from " + least + " to " + most + ", not "
                    + Faults.quote(field == null ? Long.toString(value) : field));
        }
        return value;
    }

    public static long takeCount(LineScanner lines, String what) throws BadInputException {
        return take(lines, what, 0, LineScanner.MAX_ID);
    }
}

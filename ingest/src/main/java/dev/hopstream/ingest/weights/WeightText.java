package dev.hopstream.ingest.weights;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Weights as people's files spell them. */
public final class WeightText {
    private static final int LONGEST = 400;
    private static final Pattern INFINITE = Pattern.compile("(?i)\\+?(\\.?inf|infinity|\u221E)");
    private static final Pattern WITH_POINT = numbers("\\.", ",");
    private static final Pattern WITH_COMMA = numbers(",", ".");
    private static final Pattern GROUP_MARK = Pattern.compile("[ '\u2019\u00A0\u202F\u2009]");

    private WeightText() {}

    public static boolean isInfinite(String cell) {
        return INFINITE.matcher(cell).matches();
    }

    /** Whether it is a number of any sign, or infinite. */
    public static boolean isNumber(String cell) {
        return withPoint(cell) != null || withComma(cell) != null || isInfinite(cell);
    }

    /** Whether it is a number other than 1, so that a path's weight may differ from its count of edges. */
    public static boolean differsFromOne(String cell) {
        return isNumber(cell) && !cell.matches("1([.,]0*)?|1\\.0*[eE]\\+?0+");
    }

    /** Its value if a point marks the decimals and commas part the thousands, or null if it cannot be read so. */
    static @Nullable BigDecimal withPoint(String cell) {
        return fits(WITH_POINT, cell) ? value(cell.replace(",", "")) : null;
    }

    /** As {@link #withPoint}, with the two marks swapped. */
    static @Nullable BigDecimal withComma(String cell) {
        return fits(WITH_COMMA, cell) ? value(cell.replace(".", "").replace(',', '.')) : null;
    }

    private static boolean fits(Pattern numbers, String cell) {
        return cell.length() <= LONGEST && numbers.matcher(cell).matches();
    }

    private static BigDecimal value(String number) {
        return new BigDecimal(GROUP_MARK.matcher(number).replaceAll("").replace('\u2212', '-')).stripTrailingZeros();
    }

    private static Pattern numbers(String decimalMark, String groupMark) {
        return Pattern.compile("[-+\u2212]?(\\d+(" + decimalMark + "\\d*)?([eE][-+]?\\d{1,3})?|" + decimalMark
                + "\\d+([eE][-+]?\\d{1,3})?|[1-9]\\d{0,2}([" + groupMark + " '\u2019\u00A0\u202F\u2009]\\d{3})+("
                + decimalMark + "\\d*)?)");
    }
}

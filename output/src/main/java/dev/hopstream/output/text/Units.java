package dev.hopstream.output.text;

import java.util.Locale;

/** Quantities for people to read, the same in every locale. */
public final class Units {
    private Units() {}

    public static String time(long nanos) {
        if (nanos < 999_500) {
            return threeDigits(nanos / 1e3) + " us";
        }
        return nanos < 999_500_000 ? threeDigits(nanos / 1e6) + " ms" : threeDigits(nanos / 1e9) + " s";
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A count and its noun, which is given in the plural. */
    public static String of(long count, String plural) {
        return count + " " + noun(count, plural);
    }

    /** The same, with the digits grouped. */
    public static String count(long count, String plural) {
        return count(count) + " " + noun(count, plural);
    }

    private static String noun(long count, String plural) {
        String singular =
                switch (plural) {
                    case "vertices" -> "vertex";
                    default -> plural.replaceFirst("ies$", "ys").replaceFirst("((?<=ch|sh|ss)e)?s$", "");
                };
        return count == 1 ? singular : plural;
    }

    public static String bytes(long bytes) {
        int thousands = bytes < 1024 ? 0 : (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes)) / 10;
        return thousands == 0
                ? bytes + " bytes"
                : threeDigits(bytes / Math.pow(1024, thousands)) + " " + "KMGTPE".charAt(thousands - 1) + "iB";
    }

    public static String share(long part, long whole) {
        return Math.round(100.0 * part / Math.max(1, whole)) + "%";
    }

    private static String threeDigits(double value) {
        return String.format(Locale.ROOT, value < 9.995 ? "%.2f" : value < 99.95 ? "%.1f" : "%.0f", value);
    }
}

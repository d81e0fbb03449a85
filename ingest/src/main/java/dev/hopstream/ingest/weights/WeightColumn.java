package dev.hopstream.ingest.weights;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.shorts.ShortArrayList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file's weights as exact decimals, ten bytes each. Only all of them together show which mark is the decimal one and which unit suits
 * them. So a reader gives each edge the number of its cell in place of a weight, and {@link ScaledWeights} swaps those at the end.
 */
public final class WeightColumn {
    private static final long INFINITE = -1;
    private static final MathContext FITS_LONG = new MathContext(18, RoundingMode.DOWN);
    private static final BigDecimal MOST = BigDecimal.valueOf(Weights.MOST);

    /** The cells, such as 1.250, in which one mark may stand before decimals or before thousands. They are held as decimals. */
    private static final class Mark {
        final BitSet doubtful = new BitSet();
        String firstDoubtful = "";
        long firstLine;

        /** Whether some cell can be read only with this as the decimal mark. */
        boolean isDecimal;
    }

    private final String file;
    private final WeightOptions options;
    private final @Nullable String missing;
    private final Consumer<String> notices;
    private final LongArrayList digits = new LongArrayList();
    private final ShortArrayList decimals = new ShortArrayList();
    private final Mark point = new Mark();
    private final Mark comma = new Mark();

    /** The cells with more digits than a long holds. */
    private final BitSet shortened = new BitSet();

    /** @param missing what the user says stands for a missing weight */
    public WeightColumn(String file, WeightOptions options, @Nullable String missing, Consumer<String> notices) {
        this.file = file;
        this.options = options;
        this.missing = missing;
        this.notices = notices;
    }

    /** Returns the cell's number. A weight that the user calls missing gives no edge, as an infinite one does. */
    public int add(String cell, long line) throws BadInputException {
        if (cell.equals(missing)) {
            return append(INFINITE, 0);
        }
        if (isShortAndWhole(cell)) {
            return append(Long.parseLong(cell), 0);
        }
        BigDecimal withPoint = WeightText.withPoint(cell);
        BigDecimal withComma = WeightText.withComma(cell);
        BigDecimal value = withPoint != null ? withPoint : withComma;
        if (value == null && WeightText.isInfinite(cell)) {
            return append(INFINITE, 0);
        }
        if (value == null || value.signum() < 0) {
            throw Faults.atLine(file, line, whyNoWeight(cell, value != null));
        }
        if (withPoint == null || withComma == null) {
            (withPoint == null ? comma : point).isDecimal = true;
        } else if (withPoint.compareTo(withComma) != 0) {
            Mark mark = cell.contains(",") ? comma : point;
            if (mark.firstLine == 0) {
                mark.firstLine = line;
                mark.firstDoubtful = cell;
            }
            mark.doubtful.set(digits.size());
            value = withPoint.min(withComma);
        }
        shortened.set(digits.size(), value.precision() > FITS_LONG.getPrecision());
        BigDecimal held = value.round(FITS_LONG);
        return append(held.unscaledValue().longValueExact(), held.scale());
    }

    /** Commas are expected if the file is of a kind that is written where the comma is the decimal mark. */
    public ScaledWeights finish(boolean expectsCommas) throws BadInputException {
        settle(point, comma, expectsCommas, true);
        settle(comma, point, expectsCommas, expectsCommas);

        BigDecimal heaviest = BigDecimal.ZERO;
        int needed = 0;
        for (int cell = 0; cell < digits.size(); cell++) {
            heaviest = heaviest.max(value(cell));
            needed = Math.max(needed, decimals.getShort(cell));
        }
        int power = fitting(heaviest, needed);
        BigDecimal suitable = BigDecimal.ONE.scaleByPowerOfTen(power);

        BigDecimal given = options.scale();
        if (given != null && whole(heaviest.multiply(given)).compareTo(MOST) > 0) {
            throw needsScale(
                    "under --scale " + spell(given) + " the weight " + spell(heaviest) + " is too large",
                    fitting(heaviest, given.precision() - given.scale()));
        }
        if (given == null && !options.takesDecimals() && (needed > 0 || power < 0)) {
            throw needsScale(
                    needed > 0 ? "its weights have decimals" : "the weight " + spell(heaviest) + " is too large",
                    power);
        }
        int[] weights = new int[digits.size()];
        int rounded = scale(given != null ? given : suitable, weights);
        if (rounded > 0) {
            notices.accept("rounded " + rounded + " of its weights "
                    + (given != null
                            ? "to whole numbers, after multiplying them by " + spell(given)
                            : "to the nearest " + spell(BigDecimal.ONE.scaleByPowerOfTen(-power))
                                    + ", since a weight holds nine digits and the heaviest is " + spell(heaviest))
                    + ", so distances may be inexact");
        }
        return new ScaledWeights(weights, given != null ? WeightUnit.WHOLE : new WeightUnit(power));
    }

    /** Decides what the mark means in its doubtful cells. */
    private void settle(Mark mark, Mark other, boolean tellsOfGuess, boolean mayGuess) throws BadInputException {
        if (mark.doubtful.isEmpty() || (mark.isDecimal && !other.isDecimal)) {
            return;
        }
        if (other.isDecimal && !mark.isDecimal) {
            mark.doubtful.stream().forEach(cell -> decimals.set(cell, (short) (decimals.getShort(cell) - 3)));
            return;
        }
        String doubt =
                "nothing shows whether the weight " + Faults.quote(mark.firstDoubtful) + " has decimals or thousands";
        String remedy =
                "write the weights with no mark between thousands, and some with more or fewer than three decimals";
        if (!mayGuess || mark.isDecimal || !other.doubtful.isEmpty()) {
            throw Faults.atLine(file, mark.firstLine, doubt + "; " + remedy);
        }
        if (tellsOfGuess) {
            notices.accept(doubt + ", and took it to have decimals; to be sure, " + remedy);
        }
    }

    /** Fills the array, and returns how many weights it had to round. */
    private int scale(BigDecimal factor, int[] weights) {
        int rounded = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            BigDecimal exact = value(cell).multiply(factor);
            BigDecimal whole = whole(exact);
            weights[cell] = digits.getLong(cell) == INFINITE ? Weights.NONE : whole.intValueExact();
            rounded += whole.compareTo(exact) != 0 || shortened.get(cell) ? 1 : 0;
        }
        return rounded;
    }

    private BadInputException needsScale(String cause, int power) {
        BigDecimal suitable = BigDecimal.ONE.scaleByPowerOfTen(power);
        return new BadInputException(file + ": " + cause + ", and an engine's weights are whole numbers up to "
                + Weights.MOST + "; say --scale " + spell(suitable) + ", which multiplies them by that"
                + (scale(suitable, new int[digits.size()]) > 0 ? " and rounds them" : ""));
    }

    /** An infinite weight has the value 0, which suits every unit. */
    private BigDecimal value(int cell) {
        return BigDecimal.valueOf(Math.max(0, digits.getLong(cell)), decimals.getShort(cell));
    }

    private int append(long unscaled, int scale) {
        digits.add(unscaled);
        decimals.add((short) scale);
        return digits.size() - 1;
    }

    /** The largest power of ten, up to this one, under which the heaviest weight is not too large. */
    private static int fitting(BigDecimal heaviest, int most) {
        int power = most;
        while (heaviest.scaleByPowerOfTen(power).compareTo(MOST) > 0) {
            power--;
        }
        return power;
    }

    private static BigDecimal whole(BigDecimal value) {
        return value.setScale(0, RoundingMode.HALF_UP);
    }

    private static String spell(BigDecimal value) {
        return Math.abs(value.scale()) > FITS_LONG.getPrecision() ? value.toString() : value.toPlainString();
    }

    private static boolean isShortAndWhole(String cell) {
        boolean isSo = !cell.isEmpty() && cell.length() <= FITS_LONG.getPrecision();
        for (int i = 0; isSo && i < cell.length(); i++) {
            isSo = cell.charAt(i) >= '0' && cell.charAt(i) <= '9';
        }
        return isSo;
    }

    private static String whyNoWeight(String cell, boolean isNegative) {
        String skip = "leave such edges out with --missing " + Faults.quote(cell);
        if (cell.isEmpty()) {
            return "this edge has no weight; give it one, or " + skip;
        }
        return "the weight " + Faults.quote(cell)
                + (isNegative
                        ? " is negative, and weights start at 0; correct it, or "
                        : " is not a number such as 12 or 2.5; correct it, choose other weights with --weight, or ")
                + skip;
    }
}

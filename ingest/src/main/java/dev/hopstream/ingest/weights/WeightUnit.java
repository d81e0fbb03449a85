package dev.hopstream.ingest.weights;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * How a graph's whole weights stand for its file's numbers.
 *
 * @param decimals by how many places the decimal point was moved to the right. It is negative for very large weights
 */
public record WeightUnit(int decimals) {
    public static final WeightUnit WHOLE = new WeightUnit(0);

    /** A weight or a total in the file's unit, with no needless zeros. */
    public BigDecimal inFile(long total) {
        BigDecimal value = BigDecimal.valueOf(total, decimals).stripTrailingZeros();
        return value.scale() < 0 ? value.setScale(0, RoundingMode.UNNECESSARY) : value;
    }

    public String spell(long total) {
        return decimals == 0 ? Long.toString(total) : inFile(total).toPlainString();
    }

    /** The largest total that is within a limit in the file's unit. */
    public long totalWithin(BigDecimal limit) {
        return limit.movePointRight(decimals)
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    }
}

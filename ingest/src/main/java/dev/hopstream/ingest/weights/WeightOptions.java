package dev.hopstream.ingest.weights;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file's weights.
 *
 * @param column the column or attribute that holds them, or null to have the file tell
 * @param scale what to multiply them by, before they are rounded to whole numbers
 * @param takesDecimals whether, with no scale, the reader may choose a {@link WeightUnit}. A running engine has none
 */
public record WeightOptions(
        boolean isWanted, @Nullable String column, @Nullable BigDecimal scale, boolean takesDecimals) {
    public static final WeightOptions NONE = new WeightOptions(false, null, null, false);

    public WeightOptions withDecimals() {
        return new WeightOptions(isWanted, column, scale, true);
    }
}

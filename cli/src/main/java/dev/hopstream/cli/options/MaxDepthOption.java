package dev.hopstream.cli.options;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The limit on the distances that a question looks for. */
public final class MaxDepthOption {
    @Option(
            names = "--max-depth",
            paramLabel = "N",
            converter = Distance.class,
            description = "Find only paths of at most N edges, or with weights, of at most that total weight.")
    private @Nullable BigDecimal limit;

    /** Null if there is none. */
    public @Nullable BigDecimal limit() {
        return limit;
    }

    static final class Distance implements ITypeConverter<BigDecimal> {
        @Override
        public BigDecimal convert(String text) {
            if (!text.matches("\\+?(\\d{1,30}|\\d{0,30}\\.\\d{1,30})([eE][-+]?\\d{1,2})?")) {
                throw new TypeConversionException("'" + text + "' is not a number of 0 or more");
            }
            return new BigDecimal(text);
        }
    }
}

package dev.hopstream.cli.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

public final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = RangeConverters.SmallCount.class,
            description = "Working threads, the one that reads included. Default and most: one for each core.")
    private @Nullable Integer count;

    public int count() {
        return count != null ? count : Runtime.getRuntime().availableProcessors();
    }

    public boolean isGiven() {
        return count != null;
    }
}

package dev.hopstream.cli.options;

import dev.hopstream.cli.console.Console;
import dev.hopstream.output.reports.CsvRows;
import picocli.CommandLine.Option;

public final class RawOption {
    @Option(names = "--raw", description = "Put no apostrophe before a cell that a spreadsheet would run as a formula.")
    private boolean isRaw;

    public CsvRows rows(Console console) {
        return new CsvRows(console.out(), isRaw);
    }
}

package dev.hopstream.cli.options;

import picocli.CommandLine.Option;

public final class NamesOption {
    @Option(names = "--names", description = "Vertices are names: any tokens, or any text between tabs or in quotes.")
    private boolean isSet;

    public boolean isSet() {
        return isSet;
    }
}

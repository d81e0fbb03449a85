package dev.hopstream.cli;

import dev.hopstream.output.Format;
import picocli.CommandLine.Option;

final class FormatOption {
    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), json, or dot for Graphviz.")
    Format value = Format.TEXT;
}

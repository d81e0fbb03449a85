package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.FormatOption;
import dev.hopstream.cli.options.RangeConverters;
import dev.hopstream.cli.options.RecordingOptions;
import dev.hopstream.replay.explain.Explainer;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = "Show why a recorded query has its answer, and where each edge of its path came from.",
        footer = "  hopstream explain examples/contest.txt --query 5")
final class ExplainCommand extends Subcommand {
    @Parameters(paramLabel = "RECORDING", description = "A log, or a text file in the protocol.")
    private Path recording;

    @Option(
            names = "--query",
            required = true,
            paramLabel = "N",
            converter = RangeConverters.FromOne.class,
            description = "Its number, from 1.")
    private long query;

    @Mixin
    private FormatOption format = new FormatOption();

    @Mixin
    private RecordingOptions reading = new RecordingOptions();

    @Override
    int run(Console console) throws IOException {
        Explainer.explain(reading.source(recording), query, console.feedback()).write(format.value, console.out());
        return Exit.DONE;
    }
}

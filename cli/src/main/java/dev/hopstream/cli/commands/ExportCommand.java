package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.RawOption;
import dev.hopstream.cli.options.SourceOptions;
import dev.hopstream.questions.EdgeTable;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Print the graph as CSV, with each edge's weight and time if it has them.",
        footer = "  hopstream export examples/contest.txt --at 5 > edges.csv")
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "SOURCE", description = SourceOptions.SOURCE)
    private Path path;

    @Mixin
    private RawOption raw = new RawOption();

    @Mixin
    private SourceOptions source = new SourceOptions();

    @Override
    int run(Console console) throws IOException {
        EdgeTable.write(source.request(path).loadWithTimes(console.feedback()), raw.rows(console), console.feedback());
        return Exit.DONE;
    }
}

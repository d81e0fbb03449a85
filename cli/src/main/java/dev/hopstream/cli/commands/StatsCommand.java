package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.SourceOptions;
import dev.hopstream.cli.options.TextOrJsonOption;
import dev.hopstream.output.reports.StatsReport;
import dev.hopstream.questions.EdgeWeights;
import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.solver.stats.GraphStats;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "stats",
        description = "Print a graph's size, density, degrees, and the memory it would need.",
        footer = "  hopstream stats examples/flights.csv --format json")
final class StatsCommand extends Subcommand {

    @Parameters(paramLabel = "SOURCE", description = SourceOptions.SOURCE)
    private Path path;

    @Mixin
    private SourceOptions source = new SourceOptions();

    @Mixin
    private TextOrJsonOption format = new TextOrJsonOption();

    @Override
    int run(Console console) throws IOException {
        LoadedGraph graph = source.load(path, console);
        StatsReport.WeightRange weights = EdgeWeights.range(graph).orElse(null);
        StatsReport report = new StatsReport(GraphStats.of(graph.edges()), weights, graph.reading());
        console.print(format.isJson() ? report.json() : report.text());
        return Exit.DONE;
    }
}

package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.GraphFileOptions;
import dev.hopstream.cli.options.MaxDepthOption;
import dev.hopstream.cli.options.RawOption;
import dev.hopstream.cli.options.SourceOptions;
import dev.hopstream.cli.options.ThreadsOption;
import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.output.reports.CsvRows;
import dev.hopstream.questions.Distances;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "distances",
        description = "Add a distance to each row of a CSV of pairs, or list the distances from one vertex.",
        footer = "  hopstream distances examples/flights.csv examples/trips.csv --paths")
final class DistancesCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "GRAPH", description = SourceOptions.SOURCE)
    private Path graph;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "PAIRS",
            description = "A table with two vertices in each row, or - for stdin.")
    private @Nullable Path pairs;

    @Option(
            names = "--from",
            paramLabel = "VERTEX",
            description = "In place of PAIRS, list all that this vertex reaches.")
    private @Nullable String from;

    @Option(names = "--paths", description = "Add a shortest path to each row too.")
    private boolean withPaths;

    @Mixin
    private MaxDepthOption maxDepth = new MaxDepthOption();

    @Option(
            names = "--pair-columns",
            paramLabel = "FROM,TO",
            description = "The columns of PAIRS that hold the vertices, by name or by number from 1.")
    private @Nullable String pairColumns;

    @Mixin
    private RawOption raw = new RawOption();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Mixin
    private SourceOptions source = new SourceOptions();

    @Override
    int run(Console console) throws IOException {

        CsvRows out = raw.rows(console);
        if (pairs != null && from == null) {
            boolean isStdin = pairs.toString().equals("-");
            new Distances.OfPairs(
                            isStdin ? InputFiles.copy(console.in()) : pairs,
                            isStdin ? "stdin" : pairs.toString(),
                            GraphFileOptions.twoColumns("--pair-columns", pairColumns),
                            source.hasNames(),
                            withPaths,
                            maxDepth.limit(),
                            threads.count())
                    .write(() -> source.load(graph, console), out, console.feedback());
        } else if (pairs != null || from == null) {
            throw mistake("give either PAIRS or --from VERTEX");
        } else if (withPaths || pairColumns != null) {
            throw mistake("--paths and --pair-columns need PAIRS");
        } else {
            Distances.from(source.load(graph, console), from, maxDepth.limit(), out, console.feedback());
        }
        return Exit.DONE;
    }
}

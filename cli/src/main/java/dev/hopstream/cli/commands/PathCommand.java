package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.FormatOption;
import dev.hopstream.cli.options.MaxDepthOption;
import dev.hopstream.cli.options.RangeConverters;
import dev.hopstream.cli.options.SourceOptions;
import dev.hopstream.questions.PathQuestion;
import dev.hopstream.replay.source.LoadedGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "path",
        description = "Print the distance between two vertices, and a shortest path.",
        footer = "  hopstream path examples/contest.txt 1 3 --at 5 --all")
final class PathCommand extends Subcommand {
    private static final long DEFAULT_LIMIT = 100;

    @Parameters(index = "0", paramLabel = "SOURCE", description = SourceOptions.SOURCE)
    private Path path;

    @Mixin
    private SourceOptions source = new SourceOptions();

    @Parameters(index = "1", paramLabel = "FROM", description = "An id, or a name in a graph that has names.")
    private String from;

    @Parameters(index = "2", paramLabel = "TO", description = "Likewise.")
    private String to;

    @Option(names = "--all", description = "Count all shortest paths, and list them in order. Not with weights.")
    private boolean all;

    @Option(
            names = "--limit",
            paramLabel = "N",
            converter = RangeConverters.FromZero.class,
            description = "With --all, list at most N. Default: 100.")
    private @Nullable Long limit;

    @Mixin
    private MaxDepthOption maxDepth = new MaxDepthOption();

    @Option(names = "--without", paramLabel = "VERTEX", description = "Take this vertex out. May be repeated.")
    private List<String> without = new ArrayList<>();

    @Option(names = "--one-sided", description = "Search from FROM alone, as a cross-check.")
    private boolean oneSided;

    @Mixin
    private FormatOption format = new FormatOption();

    @Override
    int run(Console console) throws IOException {
        if (limit != null && !all) {
            throw mistake("--limit needs --all");
        }
        LoadedGraph graph = source.load(path, console);
        new PathQuestion(from, to, without, maxDepth.limit(), oneSided)
                .report(graph, all, limit == null ? DEFAULT_LIMIT : limit, console.feedback())
                .write(format.value, console.out());
        return Exit.DONE;
    }
}

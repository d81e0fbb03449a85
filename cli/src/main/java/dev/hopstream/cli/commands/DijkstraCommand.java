package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.ingest.exercises.DijkstraQueries;
import dev.hopstream.ingest.graphfile.WeightedFile;
import dev.hopstream.output.reports.DijkstraPrinter;
import dev.hopstream.questions.exercises.DijkstraSession;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "dijkstra",
        description = {
            "Weighted shortest paths, as the program of Arizona State's CSE 310.",
            "Queries come on stdin: 'find s d flag', 'write path s d' and 'stop'."
        },
        footer = "  printf 'find 1 4 0\\nwrite path 1 4\\n' | hopstream dijkstra examples/weighted.txt directed")
final class DijkstraCommand extends Subcommand {
    enum Edges {
        DIRECTED,
        UNDIRECTED
    }

    @Parameters(index = "0", paramLabel = "GRAPH", description = "A line 'n m', then m lines 'id u v weight'.")
    private Path graph;

    @Parameters(index = "1", paramLabel = "directed|undirected", description = "How to read its edges.")
    private Edges edges;

    @Override
    int run(Console console) throws IOException {
        WeightedFile file = WeightedFile.read(graph, edges == Edges.UNDIRECTED);
        DijkstraQueries.read(console.in(), new DijkstraSession(file, new DijkstraPrinter(console.out())));
        return Exit.DONE;
    }
}

package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.FormatOption;
import dev.hopstream.cli.options.SourceOptions;
import dev.hopstream.output.reports.Format;
import dev.hopstream.output.reports.RoundTripReport;
import dev.hopstream.questions.exercises.IcpcSession;
import dev.hopstream.questions.exercises.RoundTripQuestion;
import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.solver.roundtrip.RoundTrip;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "roundtrip",
        description = "Find the trip from FROM to TO and back that visits the fewest distinct vertices.",
        customSynopsis = {"hopstream roundtrip SOURCE FROM TO [OPTIONS]", "   or: hopstream roundtrip --icpc"},
        footer = "  hopstream roundtrip examples/flights.csv Oslo Lima")
final class RoundTripCommand extends Subcommand {
    @Parameters(
            paramLabel = "SOURCE FROM TO",
            hideParamSyntax = true,
            description = "A graph file or a recording, and two of its vertices.")
    private List<String> words = new ArrayList<>();

    @Mixin
    private SourceOptions source = new SourceOptions();

    @Mixin
    private FormatOption format = new FormatOption();

    @Option(names = "--icpc", description = "Solve the ICPC problem \"Routing\" on stdin and stdout.")
    private boolean icpc;

    @Override
    int run(Console console) throws IOException {
        if (icpc ? !words.isEmpty() || source.isUsed() || format.value != Format.TEXT : words.size() != 3) {
            throw mistake("give either SOURCE FROM TO, or --icpc alone");
        }
        if (icpc) {
            IcpcSession.run(console.in(), console.out());
        } else {
            LoadedGraph graph = source.load(Path.of(words.get(0)), console);
            Optional<RoundTrip> trip = new RoundTripQuestion(words.get(1), words.get(2)).ask(graph, console.feedback());
            new RoundTripReport(trip, graph.names()).write(format.value, console.out());
        }
        return Exit.DONE;
    }
}

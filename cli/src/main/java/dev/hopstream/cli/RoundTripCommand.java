package dev.hopstream.cli;

import dev.hopstream.ingest.IcpcReader;
import dev.hopstream.ingest.VertexNames;
import dev.hopstream.output.Format;
import dev.hopstream.output.RoundTripReport;
import dev.hopstream.replay.Source;
import dev.hopstream.solver.EdgeList;
import dev.hopstream.solver.RoundTrip;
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
            solveIcpc(console);
        } else {
            Source graph = source.load(Path.of(words.get(0)), console);
            Optional<RoundTrip> trip = graph.roundTrip(words.get(1), words.get(2), console.feedback());
            new RoundTripReport(trip, graph.names()).write(format.value, console.out());
        }
        return Exit.DONE;
    }

    private static void solveIcpc(Console console) throws IOException {
        IcpcReader reader = new IcpcReader(console.in());
        int number = 0;
        for (Optional<EdgeList> network = reader.nextNetwork(); network.isPresent(); network = reader.nextNetwork()) {
            console.print(
                    new RoundTripReport(RoundTrip.find(network.get(), 1, 2), VertexNames.NUMBERS).forIcpc(++number));
        }
    }
}

package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.options.GraphFileOptions;
import dev.hopstream.cli.options.RangeConverters;
import dev.hopstream.ingest.graphfile.GraphFile;
import dev.hopstream.ingest.time.EdgeHistory;
import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.replay.generator.Family;
import dev.hopstream.replay.generator.Generator;
import dev.hopstream.replay.generator.HistoryPlayer;
import dev.hopstream.replay.generator.QueryStyle;
import dev.hopstream.replay.source.GraphRequest;
import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.ringbuffer.state.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        description = "Print a seeded workload as protocol text, on a made graph or on your own.",
        footer = "  hopstream generate --family social --vertices 100000 --operations 50000 > social.txt")
final class GenerateCommand extends Subcommand {
    private static final long DEFAULT_OPERATIONS = 10_000;

    @Option(names = "--family", paramLabel = "NAME", description = "social, road or citation.")
    private @Nullable Family family;

    @Option(
            names = "--vertices",
            paramLabel = "N",
            converter = RangeConverters.Vertices.class,
            description = "The size of the made graph.")
    private @Nullable Integer vertices;

    @Option(names = "--graph", paramLabel = "FILE", description = "Your own graph, in place of a made one.")
    private @Nullable Path graph;

    @Mixin
    private GraphFileOptions file = new GraphFileOptions();

    @Option(
            names = "--operations",
            paramLabel = "N",
            converter = RangeConverters.FromZero.class,
            description = "Default: 10000, or with --time the whole history.")
    private @Nullable Long operations;

    @Option(
            names = "--mix",
            paramLabel = "Q:A:D",
            description = "The shares of queries, adds and deletes. Default: 60:20:20.")
    private String mix = "60:20:20";

    @Option(
            names = "--queries",
            paramLabel = "STYLE",
            description =
                    "uniform pairs, the ends of a short walk, or a fan of 100 that share an end. Default: uniform.")
    private QueryStyle queries = QueryStyle.UNIFORM;

    @Option(
            names = "--churn",
            description = "Adds bring edges of the graph, of which a tenth is held back, and not random pairs.")
    private boolean churns;

    @Option(
            names = "--batch",
            paramLabel = "N",
            converter = RangeConverters.FromOne.class,
            description = "Operations in a batch. Default: 1000.")
    private long batchSize = 1000;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same bytes. Default: 1.")
    private long seed = 1;

    @Override
    int run(Console console) throws IOException {
        long count = operations != null ? operations : file.usesTimes() ? Long.MAX_VALUE : DEFAULT_OPERATIONS;
        ProtocolWriter.copy(
                workload(new Generator.Plan(count, shares(), batchSize, seed, queries, churns), console),
                console.out());
        return Exit.DONE;
    }

    private Workload workload(Generator.Plan plan, Console console) throws IOException {
        if (family != null
                && vertices != null
                && graph == null
                && !file.needsFile()
                && !file.usesTimes()
                && !file.hasNames()) {
            return file.isWeighted()
                    ? Generator.weightedOn(family, vertices, plan)
                    : Generator.on(family, vertices, plan);
        }
        if (family == null && vertices == null && graph != null) {
            GraphRequest request = file.request(graph, null, null);
            if (file.usesTimes()) {
                return history(request, plan, console);
            }
            LoadedGraph loaded = request.load(console.feedback());
            LoadedGraph fit = loaded.names().areNumbers() ? loaded : loaded.withFreshNames();
            return Generator.on(fit.edges(), fit.names(), plan);
        }
        throw mistake("give either --family and --vertices, or --graph");
    }

    private Workload history(GraphRequest request, Generator.Plan plan, Console console) throws IOException {
        if (plan.mix().adds() + plan.mix().deletes() == 0) {
            throw mistake("a history needs updates; give --mix a share for adds");
        }
        if (churns || queries != QueryStyle.UNIFORM) {
            throw mistake("a history has its own updates and uniform queries; leave out --churn and --queries");
        }
        GraphFile timed = request.loadTimed(console.feedback());
        return new HistoryPlayer(
                Objects.requireNonNull(timed.history()),
                timed.names(),
                Objects.requireNonNullElse(request.window(), EdgeHistory.FOREVER),
                request.undirected(),
                plan);
    }

    private Generator.Mix shares() {
        if (!mix.matches("\\d{1,8}:\\d{1,8}:\\d{1,8}") || mix.matches("[0:]*")) {
            throw mistake("--mix takes three whole numbers that are not all 0, as in 60:20:20");
        }
        int[] shares =
                Arrays.stream(mix.split(":", -1)).mapToInt(Integer::parseInt).toArray();
        return new Generator.Mix(shares[0], shares[1], shares[2]);
    }
}

package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.console.GracefulStop;
import dev.hopstream.cli.options.ClusterOptions;
import dev.hopstream.cli.options.NamesOption;
import dev.hopstream.cli.options.RangeConverters;
import dev.hopstream.cli.options.SourceOptions;
import dev.hopstream.cli.options.ThreadsOption;
import dev.hopstream.kafka.edges.Clocks;
import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.kafka.topics.Loader;
import dev.hopstream.kafka.worker.Worker;
import dev.hopstream.output.text.Units;
import dev.hopstream.replay.source.LoadedGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "kafka",
        description = "Answer queries with workers that share Kafka topics.",
        footer = "  hopstream kafka serve --bootstrap-server localhost:9092",
        subcommands = {KafkaCommand.Load.class, KafkaCommand.Serve.class})
final class KafkaCommand extends Subcommand {
    @Override
    int run(Console console) {
        throw mistake("say what to do: load or serve");
    }

    abstract static class Client extends Subcommand {
        @Option(
                names = "--bootstrap-server",
                required = true,
                paramLabel = "HOST:PORT",
                description = "A broker, or several with commas between.")
        private String servers = "";

        @Mixin
        private ClusterOptions options = new ClusterOptions();

        final Cluster cluster() throws IOException {
            return options.cluster(servers);
        }
    }

    @Command(
            name = "load",
            description = "Make any missing topic, and add a graph's edges.",
            footer = "  hopstream kafka load examples/contest.txt --bootstrap-server localhost:9092")
    static final class Load extends Client {
        @Parameters(paramLabel = "SOURCE", description = SourceOptions.SOURCE)
        private Path path;

        @Mixin
        private SourceOptions source = new SourceOptions();

        @Option(
                names = "--partitions",
                paramLabel = "N",
                converter = RangeConverters.SmallCount.class,
                description =
                        "For each topic that it makes, and so the most workers that can share the queries. Default: 12, and 1 for the edges.")
        private @Nullable Integer partitions;

        @Option(
                names = "--replication-factor",
                paramLabel = "N",
                converter = RangeConverters.SmallCount.class,
                description = "How many brokers hold each topic that it makes. Default: all, up to 3.")
        private @Nullable Integer replicas;

        @Override
        int run(Console console) throws IOException {
            Cluster cluster = cluster();
            LoadedGraph graph = source.requestWithWholeWeights(path).load(console.feedback());
            boolean asNames = source.hasNames() || !graph.names().areNumbers();
            int written = new Loader(cluster, partitions, replicas, console.feedback())
                    .load(graph.edges(), graph.names(), asNames);
            String options = (asNames ? " --names" : "") + (graph.edges().isWeighted() ? " --weighted" : "");
            console.print("wrote " + Units.of(written, "edges") + " to " + cluster.edges()
                    + (options.isEmpty() ? "" : "; serve them with" + options) + "\n");
            return Exit.DONE;
        }
    }

    @Command(
            name = "serve",
            description = "Read the edges, then join the group and answer queries until stopped.",
            footer = "  hopstream kafka serve --bootstrap-server localhost:9092 --log worker.hoplog")
    static final class Serve extends Client {
        @Mixin
        private NamesOption names = new NamesOption();

        @Option(
                names = "--weighted",
                description = "An edge record's value is its weight, and a distance is the least total weight.")
        private boolean isWeighted;

        @Mixin
        private ThreadsOption threads = new ThreadsOption();

        @Option(
                names = "--log",
                paramLabel = "LOG",
                description = "Record this worker's graph, updates and answers in a new log.")
        private @Nullable Path log;

        @Option(
                names = "--after-timeout",
                paramLabel = "SECONDS",
                converter = RangeConverters.Seconds.class,
                description = "How long a query may wait for the offsets in its 'after' header. Default: 10.")
        private Duration patience = Duration.ofSeconds(10);

        @Override
        int run(Console console) throws IOException {
            Cluster cluster = cluster();
            try (GracefulStop stop = new GracefulStop()) {
                Worker worker = new Worker(
                        cluster,
                        new Worker.Settings(
                                names.isSet(),
                                isWeighted,
                                threads.count(),
                                patience,
                                log,
                                console.feedback(),
                                Clocks.SYSTEM));
                stop.onSignal(worker::stop);
                worker.run();
            }
            return Exit.DONE;
        }
    }
}

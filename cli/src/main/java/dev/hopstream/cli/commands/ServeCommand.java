package dev.hopstream.cli.commands;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.cli.console.GracefulStop;
import dev.hopstream.cli.options.ClusterOptions;
import dev.hopstream.cli.options.EngineOptions;
import dev.hopstream.cli.options.RangeConverters;
import dev.hopstream.kafka.edges.Clocks;
import dev.hopstream.kafka.edges.Follower;
import dev.hopstream.kafka.replica.Replica;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.upstream.Upstream;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import dev.hopstream.server.net.Server;
import dev.hopstream.server.net.ServerSettings;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Serve the graph to many clients, over Redis's protocol.",
        footer = "  hopstream serve --graph examples/flights.csv &%n  redis-cli -p 7379 HOP.PATH Oslo Lima")
final class ServeCommand extends Subcommand {
    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description =
                    "Default: 127.0.0.1:7379. Port 0 picks a free one. Any address but loopback needs a password.")
    private String listen = "127.0.0.1:7379";

    @Option(names = "--ids", description = "Vertices are ids from 0 to 4294967295, and not names.")
    private boolean hasIds;

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Clients must log in with this file's one line.")
    private @Nullable Path passwordFile;

    @Option(
            names = "--reader-password-file",
            paramLabel = "FILE",
            description = "Let the user 'reader' log in with this file's one line, and only read.")
    private @Nullable Path readerPasswordFile;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "Use TLS, with these certificates in PEM.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Their private key, in PEM.")
    private @Nullable Path key;

    @Option(
            names = "--timeout",
            paramLabel = "LENGTH",
            converter = RangeConverters.Timeout.class,
            description = "Stop a read, or a transaction's reads, after this long, as in 200ms or 2s.")
    private @Nullable Duration timeout;

    @Option(
            names = "--slow",
            paramLabel = "LENGTH",
            converter = RangeConverters.Timeout.class,
            description = "Put a command into SLOWLOG if it takes this long. Default: 10ms.")
    private Duration slowCommand = ServerSettings.USUAL_SLOW_COMMAND;

    @Option(names = "--metrics", paramLabel = "HOST:PORT", description = "Serve /metrics, for Prometheus, and /ready.")
    private @Nullable String metrics;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description =
                    "Follow the edges topic at these brokers, and send updates there, so that several servers can share a graph.")
    private @Nullable String brokers;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--after-timeout",
            paramLabel = "SECONDS",
            converter = RangeConverters.Seconds.class,
            description = "With --kafka, how long HOP.AFTER may wait. Default: 10.")
    private @Nullable Duration afterTimeout;

    @Mixin
    private EngineOptions options = new EngineOptions();

    @Override
    int run(Console console) throws IOException {
        checkKafkaUsage();
        options.checkUsage();
        if (hasIds && options.file().hasNames()) {
            throw mistake("give either --ids or --names");
        }
        if (options.file().isUndirected() && !options.isSymmetric()) {
            console.tell(
                    "warning: --undirected reads the file both ways, but each HOP.ADD and HOP.DEL goes one way; --symmetric makes those go both ways too");
        }
        ServerSettings settings = new ServerSettings(
                listen,
                metrics,
                passwordFile,
                readerPasswordFile,
                certificate,
                key,
                options.log(),
                slowCommand,
                RootCommand.version(),
                console::tell);
        try (GracefulStop stop = new GracefulStop();
                Upstream upstream = brokers == null ? null : openReplica(brokers, console);
                Server server = new Server(settings, upstream)) {
            server.metricsAddress()
                    .ifPresent(address -> console.tellError("metrics at http://" + address + "/metrics"));
            server.serve(
                    (answers, wallClock) ->
                            open(options.settings(answers, console, true).wallClock(wallClock), upstream, console),
                    () -> {
                        stop.onSignal(server::stop);
                        console.tellError("listening on " + server.address());
                    });
        }
        return Exit.DONE;
    }

    private Engine open(EngineSettings settings, @Nullable Upstream upstream, Console console) throws IOException {
        Engine engine = Engine.open(
                settings.withoutBatchNumbers()
                        .timeout(timeout)
                        .progress(console.feedback().progress())
                        .warmUp(WarmUp.PROPORTIONATE),
                upstream != null ? upstream::load : () -> loadGraph(console));
        if (hasIds && engine.hasNames()) {
            engine.close();
            throw new RequestException(options.log() + " has names; leave out --ids");
        }
        if (engine.isResumed()) {
            console.tell("resumed from " + options.log()
                    + (options.graph() == null ? "" : ", so " + options.graph() + " is not read"));
        }
        return engine;
    }

    private InitialGraph loadGraph(Console console) throws IOException {
        InitialGraph graph = options.loadGraph(console)
                .orElseGet(() -> new InitialGraph(new EdgeList(options.file().isWeighted()), null));
        if (hasIds && graph.dictionary() != null) {
            throw new RequestException(options.graph() + " has names; leave out --ids");
        }
        return hasIds ? graph : graph.withNames();
    }

    private void checkKafkaUsage() throws IOException {
        if (brokers != null) {
            options.requireGraphFromElsewhere("--kafka");
        } else if (cluster.areGiven() || afterTimeout != null) {
            throw mistake("--prefix, --config and --after-timeout need --kafka HOST:PORT");
        }
    }

    private Upstream openReplica(String servers, Console console) throws IOException {
        Boolean hasNames = (hasIds || options.file().hasNames()) ? Boolean.valueOf(!hasIds) : null;
        return Replica.open(
                cluster.cluster(servers),
                new Follower.Settings(hasNames, options.file().isWeighted(), false, console.feedback(), Clocks.SYSTEM),
                Objects.requireNonNullElse(afterTimeout, Duration.ofSeconds(10)));
    }
}

package dev.hopstream.server.commands;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.ringbuffer.engine.DirectQueries;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.server.commands.Command.Trait;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** The server's running figures, and INFO, which gives them. */
final class Status {
    private static final int SIGNIFICANT_DIGITS = 2;

    private final Engine engine;
    private final Replies replies;
    private final String version;
    private final @Nullable Path log;
    private final long startNanos = System.nanoTime();
    private final Histogram batchMicros = new Histogram(SIGNIFICANT_DIGITS);
    int clients;
    long commands;
    long droppedClients;

    Status(Engine engine, Replies replies, String version, @Nullable Path log) {
        this.engine = engine;
        this.replies = replies;
        this.version = version;
        this.log = log;
    }

    void noteBatch(long nanos) {
        batchMicros.recordValue(TimeUnit.NANOSECONDS.toMicros(nanos));
    }

    Command command() {
        return Command.of(
                "INFO",
                0,
                Command.ANY,
                " [section...]",
                "the graph's size, the clients, the log and the latency",
                arguments -> session -> {
                    String text = text(IntStream.range(0, arguments.size())
                            .mapToObj(arguments::word)
                            .toList());
                    replies.addLarge(session, writer -> writer.bulk(text));
                },
                Trait.LARGE_REPLY);
    }

    private String text(List<String> wanted) throws IOException {
        DirectQueries graph = engine.settled();
        List<List<String>> sections = List.of(
                List.of(
                        "Server",
                        "hopstream_version:" + version,
                        "process_id:" + ProcessHandle.current().pid(),
                        "uptime_in_seconds:" + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos)),
                List.of(
                        "Clients",
                        "connected_clients:" + clients,
                        "pubsub_clients:" + replies.subscribers.size(),
                        "dropped_clients:" + droppedClients),
                List.of(
                        "Graph",
                        "vertices:" + graph.vertexCount(),
                        "edges:" + graph.edgeCount(),
                        "watches:" + graph.watches().size(),
                        "names:" + (engine.hasNames() ? 1 : 0)),
                List.of(
                        "Persistence",
                        "loading:0",
                        "log:" + (log == null ? "" : Quoting.forTerminal(log.toString())),
                        "log_bytes:" + (log == null ? 0 : log.toFile().length())),
                List.of(
                        "Stats",
                        "total_commands_processed:" + commands,
                        "operations:" + engine.operations(),
                        "batches:" + engine.batches()),
                List.of(
                        "Latency",
                        percentile("p50", 50),
                        percentile("p90", 90),
                        percentile("p99", 99),
                        percentile("p999", 99.9),
                        percentile("max", 100)));
        boolean wantsAll = wanted.isEmpty() || !Collections.disjoint(wanted, List.of("ALL", "DEFAULT", "EVERYTHING"));
        return sections.stream()
                .filter(lines -> wantsAll || wanted.contains(lines.get(0).toUpperCase(Locale.ROOT)))
                .map(lines -> "# " + String.join("\r\n", lines) + "\r\n")
                .collect(Collectors.joining("\r\n"));
    }

    private String percentile(String name, double percent) {
        return "batch_latency_" + name + "_us:" + batchMicros.getValueAtPercentile(percent);
    }
}

package dev.hopstream.server.commands;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.ringbuffer.window.WindowRule;
import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.server.figures.Figures;
import dev.hopstream.server.figures.Status;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** INFO. Beside hopstream's own fields, it has those that Redis's tools and health checks read. */
final class InfoCommand {
    /** The release of Redis whose commands about connections it follows. Clients choose what to send by this. */
    private static final String REDIS_VERSION = "7.2.0";

    private static final int MICROSECOND_DIGITS = 6;

    @FunctionalInterface
    interface Source {
        Figures figures() throws IOException;
    }

    private final Status status;
    private final Replies replies;
    private final Source source;

    InfoCommand(Status status, Replies replies, Source source) {
        this.status = status;
        this.replies = replies;
        this.source = source;
    }

    Command command() {
        return Command.of(
                "INFO",
                0,
                Command.ANY,
                " [section...]",
                "the graph's size, the clients, the log and the latency",
                arguments -> session -> {
                    String text = text(
                            source.figures(),
                            IntStream.range(0, arguments.size())
                                    .mapToObj(arguments::word)
                                    .toList());
                    replies.addLarge(session, writer -> writer.bulk(text));
                },
                Trait.LARGE_REPLY,
                Trait.FOR_READERS);
    }

    private String text(Figures engine, List<String> wanted) {
        boolean wantsAll = wanted.isEmpty() || !Collections.disjoint(wanted, List.of("ALL", "DEFAULT", "EVERYTHING"));
        return Stream.of(
                        server(),
                        clients(),
                        memory(),
                        graph(engine),
                        window(engine.window()),
                        persistence(engine),
                        stats(engine),
                        replication(),
                        latency(),
                        List.of("Keyspace", "db0:keys=" + engine.vertices() + ",expires=0,avg_ttl=0"))
                .filter(lines -> wantsAll || wanted.contains(lines.get(0).toUpperCase(Locale.ROOT)))
                .map(lines -> "# " + String.join("\r\n", lines) + "\r\n")
                .collect(Collectors.joining("\r\n"));
    }

    private List<String> server() {
        return List.of(
                "Server",
                "hopstream_version:" + status.version,
                "redis_version:" + REDIS_VERSION,
                "redis_mode:standalone",
                "process_id:" + ProcessHandle.current().pid(),
                "uptime_in_seconds:" + status.uptimeSeconds());
    }

    private List<String> clients() {
        return List.of(
                "Clients",
                "connected_clients:" + status.clients(),
                "blocked_clients:0",
                "pubsub_clients:" + status.subscribers(),
                "dropped_clients:" + status.droppedClients());
    }

    private List<String> memory() {
        long used = status.heapUsedBytes();
        return List.of(
                "Memory",
                "used_memory:" + used,
                "used_memory_human:" + inMebibytes(used),
                "maxmemory:" + status.heapLimitBytes(),
                "maxmemory_human:" + inMebibytes(status.heapLimitBytes()),
                "maxmemory_policy:noeviction");
    }

    private static List<String> graph(Figures engine) {
        return List.of(
                "Graph",
                "vertices:" + engine.vertices(),
                "edges:" + engine.edges(),
                "watches:" + engine.watches(),
                "names:" + flag(engine.hasNames()),
                "weighted:" + flag(engine.isWeighted()),
                "index:" + engine.technique().index(),
                "rebuilds:" + engine.rebuilds(),
                "rebuilding:" + flag(engine.isRebuilding()));
    }

    private static List<String> window(Figures.@Nullable WindowFigures window) {
        return window == null
                ? List.of("Window", "window:none")
                : List.of(
                        "Window",
                        "window:" + WindowRule.spell(window.rule().length()),
                        "window_clock_source:" + (window.rule().isWallClock() ? "wall" : "stream"),
                        "window_clock:"
                                + (window.clock().isEmpty()
                                        ? "none"
                                        : BigDecimal.valueOf(window.clock().getAsLong(), MICROSECOND_DIGITS)
                                                .stripTrailingZeros()
                                                .toPlainString()),
                        "ignored_times:" + window.ignoredTimes());
    }

    private List<String> persistence(Figures engine) {
        return List.of(
                "Persistence",
                "loading:" + flag(engine.isLoading()),
                "rdb_bgsave_in_progress:0",
                "aof_rewrite_in_progress:0",
                "log:" + (status.log == null ? "" : Quoting.forTerminal(status.log.toString())),
                "log_bytes:" + status.logBytes());
    }

    private List<String> stats(Figures engine) {
        return List.of(
                "Stats",
                "total_connections_received:" + status.connections(),
                "rejected_connections:" + status.refusedClients(),
                "total_commands_processed:" + status.commands.total(),
                "total_error_replies:" + status.errors.total(),
                "operations:" + engine.operations(),
                "batches:" + engine.batches());
    }

    /** Every server takes updates, so each calls itself a master. */
    private List<String> replication() {
        return Stream.concat(
                        Stream.of("Replication", "role:master", "connected_slaves:0"),
                        status.standing().stream()
                                .flatMap(standing -> Stream.of(
                                        "kafka_lag:" + standing.lag(), "kafka_up:" + flag(standing.isInTouch()))))
                .toList();
    }

    private List<String> latency() {
        Histogram micros = status.latencies.asOf(System.nanoTime());
        return List.of(
                "Latency",
                "recent_batches:" + micros.getTotalCount(),
                "batch_latency_p50_us:" + micros.getValueAtPercentile(50),
                "batch_latency_p90_us:" + micros.getValueAtPercentile(90),
                "batch_latency_p99_us:" + micros.getValueAtPercentile(99),
                "batch_latency_p999_us:" + micros.getValueAtPercentile(99.9),
                "batch_latency_max_us:" + micros.getMaxValue());
    }

    private static int flag(boolean isSet) {
        return isSet ? 1 : 0;
    }

    private static String inMebibytes(long bytes) {
        return String.format(Locale.ROOT, "%.2fM", bytes / (double) (1 << 20));
    }
}

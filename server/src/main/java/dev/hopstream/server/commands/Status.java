package dev.hopstream.server.commands;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.server.commands.Command.Trait;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The server's running figures, and INFO, which gives them. Each field has one side that writes it, and both sides read it. */
@SuppressWarnings("NonAtomicVolatileUpdate")
final class Status {
    @FunctionalInterface
    interface Source {
        Figures figures() throws IOException;
    }

    private final Subscribers subscribers;
    private final String version;
    private final @Nullable Path log;
    private final long startNanos = System.nanoTime();

    // The socket's side's.
    private volatile int clients;
    private volatile long droppedClients;
    private volatile long commandsWithoutEngine;

    // The engine's side's.
    private volatile Figures figures = Figures.WHILE_LOADING;

    Status(Subscribers subscribers, String version, @Nullable Path log) {
        this.subscribers = subscribers;
        this.version = version;
        this.log = log;
    }

    void noteConnect() {
        clients++;
    }

    void noteDisconnect(boolean wasDropped) {
        clients--;
        droppedClients += wasDropped ? 1 : 0;
    }

    void noteCommandWithoutEngine() {
        commandsWithoutEngine++;
    }

    void publish(Figures newer) {
        figures = newer;
    }

    Figures published() {
        return figures;
    }

    Command command(Replies replies, Source source) {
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
                Trait.LARGE_REPLY);
    }

    private String text(Figures engine, List<String> wanted) {
        List<List<String>> sections = List.of(
                List.of(
                        "Server",
                        "hopstream_version:" + version,
                        "process_id:" + ProcessHandle.current().pid(),
                        "uptime_in_seconds:" + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos)),
                List.of(
                        "Clients",
                        "connected_clients:" + clients,
                        "pubsub_clients:" + subscribers.count(),
                        "dropped_clients:" + droppedClients),
                List.of(
                        "Graph",
                        "vertices:" + engine.vertices(),
                        "edges:" + engine.edges(),
                        "watches:" + engine.watches(),
                        "names:" + (engine.hasNames() ? 1 : 0),
                        "weighted:" + (engine.isWeighted() ? 1 : 0)),
                List.of(
                        "Persistence",
                        "loading:" + (engine.isLoading() ? 1 : 0),
                        "log:" + (log == null ? "" : Quoting.forTerminal(log.toString())),
                        "log_bytes:" + (log == null ? 0 : log.toFile().length())),
                List.of(
                        "Stats",
                        "total_commands_processed:" + (commandsWithoutEngine + engine.commands()),
                        "operations:" + engine.operations(),
                        "batches:" + engine.batches()),
                Stream.concat(Stream.of("Latency"), engine.latencies().stream()).toList());
        boolean wantsAll = wanted.isEmpty() || !Collections.disjoint(wanted, List.of("ALL", "DEFAULT", "EVERYTHING"));
        return sections.stream()
                .filter(lines -> wantsAll || wanted.contains(lines.get(0).toUpperCase(Locale.ROOT)))
                .map(lines -> "# " + String.join("\r\n", lines) + "\r\n")
                .collect(Collectors.joining("\r\n"));
    }
}

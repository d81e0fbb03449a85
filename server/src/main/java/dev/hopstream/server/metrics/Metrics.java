package dev.hopstream.server.metrics;

import dev.hopstream.ringbuffer.timing.Technique;
import dev.hopstream.server.figures.Figures;
import dev.hopstream.server.figures.Status;
import dev.hopstream.server.figures.Tally;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.prometheus.metrics.model.snapshots.Unit;
import java.util.Optional;
import java.util.function.LongSupplier;

/** The table of metrics. Every label's value is one of the server's own words. */
final class Metrics {
    private static final String PREFIX = "hopstream_";
    private static final double MICROS_PER_SECOND = 1e6;
    private static final double[] BUCKET_SECONDS = {
        0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10
    };

    private final PrometheusRegistry registry = new PrometheusRegistry();
    private final Status status;

    Metrics(Status status) {
        this.status = status;
        addServer();
        addClients();
        addGraph();
        addWindow();
        addBatches();
        if (status.standing().isPresent()) {
            gauge(
                    "kafka_lag_offsets",
                    "Offsets of the edges topic that have yet to be applied",
                    () -> status.standing().orElseThrow().lag());
            gauge(
                    "kafka_up",
                    "1 if the brokers answered when they were last asked",
                    () -> status.standing().orElseThrow().isInTouch() ? 1 : 0);
        }
    }

    MetricSnapshots scrape() {
        return registry.scrape();
    }

    private void addServer() {
        GaugeWithCallback.builder()
                .name(PREFIX + "build_info")
                .help("1, with the version as a label")
                .labelNames("version")
                .callback(sink -> sink.call(1, status.version))
                .register(registry);
        gauge("ready", "1 while commands about the graph are answered", () -> status.isReady() ? 1 : 0);
        gauge("heap_used_bytes", "The heap in use, with garbage that has yet to be collected", status::heapUsedBytes);
        gauge("heap_limit_bytes", "The most that the heap may grow to", status::heapLimitBytes);
        gauge("log_bytes", "The size of the log's current file", status::logBytes);
    }

    private void addClients() {
        tally("commands_total", "Commands received, with those that were refused", "command", status.commands);
        tally("errors_total", "Error replies, by their first word", "kind", status.errors);
        counter("slow_commands_total", "Commands that went into SLOWLOG", status.slowLog::added);
        gauge("clients", "Open connections", status::clients);
        gauge("subscribers", "Connections that have a subscription", status::subscribers);
        counter("connections_total", "Connections accepted", status::connections);
        counter("refused_clients_total", "Connections refused because the server was full", status::refusedClients);
        counter("dropped_clients_total", "Connections ended because they passed a limit", status::droppedClients);
    }

    private void addGraph() {
        gauge("edges", "The graph's edges", () -> status.figures().edges());
        gauge("vertices", "Vertices that have an edge", () -> status.figures().vertices());
        gauge("watches", "Watched pairs", () -> status.figures().watches());
        gauge(
                "rebuilding",
                "1 while the graph is being laid out again",
                () -> status.figures().isRebuilding() ? 1 : 0);
        counter(
                "rebuilds_total",
                "Rebuilds that have ended",
                () -> status.figures().rebuilds());
        GaugeWithCallback.builder()
                .name(PREFIX + "index")
                .help("1 for the index that is in use")
                .labelNames("kind")
                .callback(sink -> {
                    String inUse = status.figures().technique().index();
                    Technique.INDEXES.stream()
                            .filter(kind -> !kind.isEmpty())
                            .forEach(kind -> sink.call(kind.equals(inUse) ? 1 : 0, kind));
                })
                .register(registry);
    }

    /** These have no value without a window, since 0 would look like a clock that stands at 1970. */
    private void addWindow() {
        GaugeWithCallback.builder()
                .name(PREFIX + "window_length_seconds")
                .help("How long an edge outlasts its latest add")
                .callback(sink ->
                        window().ifPresent(window -> sink.call(window.rule().length() / MICROS_PER_SECOND)))
                .register(registry);
        GaugeWithCallback.builder()
                .name(PREFIX + "window_clock_timestamp_seconds")
                .help("The time to which the window's clock last moved")
                .callback(sink -> window().ifPresent(
                                window -> window.clock().ifPresent(clock -> sink.call(clock / MICROS_PER_SECOND))))
                .register(registry);
        CounterWithCallback.builder()
                .name(PREFIX + "ignored_times_total")
                .help("Times that were earlier than the window's clock")
                .callback(sink -> window().ifPresent(window -> sink.call((double) window.ignoredTimes())))
                .register(registry);
    }

    private void addBatches() {
        Histogram latency =
                histogram("batch_latency_seconds", "From a batch's first command until its replies may go out");
        Histogram sync = histogram("log_fsync_seconds", "Forcing a batch to disk, under --sync");
        status.onBatch((latencyNanos, syncNanos) -> {
            latency.observe(Unit.nanosToSeconds(latencyNanos));
            if (syncNanos > 0) {
                sync.observe(Unit.nanosToSeconds(syncNanos));
            }
        });
    }

    private Optional<Figures.WindowFigures> window() {
        return Optional.ofNullable(status.figures().window());
    }

    private void gauge(String name, String help, LongSupplier value) {
        GaugeWithCallback.builder()
                .name(PREFIX + name)
                .help(help)
                .callback(sink -> sink.call((double) value.getAsLong()))
                .register(registry);
    }

    private void counter(String name, String help, LongSupplier value) {
        CounterWithCallback.builder()
                .name(PREFIX + name)
                .help(help)
                .callback(sink -> sink.call((double) value.getAsLong()))
                .register(registry);
    }

    private void tally(String name, String help, String label, Tally counts) {
        CounterWithCallback.builder()
                .name(PREFIX + name)
                .help(help)
                .labelNames(label)
                .callback(sink -> counts.byKind().forEach((kind, count) -> sink.call((double) count, kind)))
                .register(registry);
    }

    private Histogram histogram(String name, String help) {
        return Histogram.builder()
                .name(PREFIX + name)
                .help(help)
                .classicOnly()
                .classicUpperBounds(BUCKET_SECONDS)
                .withoutExemplars()
                .register(registry);
    }
}

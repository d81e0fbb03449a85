package dev.hopstream.kafka.worker;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.metrics.JmxReporter;
import org.apache.kafka.common.metrics.KafkaMetricsContext;
import org.apache.kafka.common.metrics.Measurable;
import org.apache.kafka.common.metrics.MetricConfig;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.metrics.Sensor;
import org.apache.kafka.common.metrics.stats.Avg;
import org.apache.kafka.common.metrics.stats.CumulativeSum;
import org.apache.kafka.common.metrics.stats.Max;
import org.apache.kafka.common.metrics.stats.Rate;
import org.apache.kafka.common.utils.Time;

/** A worker's figures, published through JMX by the means that Kafka's clients use. The worker's thread sets them, and any thread reads them. */
final class WorkerMetrics implements AutoCloseable {
    volatile long edgeLag;
    volatile int edges;
    volatile int vertices;
    volatile int partitions;
    volatile int inHand;
    volatile boolean isReady;

    private final Metrics metrics;
    private final Sensor queries;
    private final Sensor errors;
    private final Sensor latency;

    WorkerMetrics(String prefix) {
        metrics = new Metrics(
                new MetricConfig().tags(Map.of("prefix", prefix)),
                new ArrayList<>(List.of(new JmxReporter())),
                Time.SYSTEM,
                new KafkaMetricsContext("dev.hopstream"));
        gauge("ready", "1 while the graph is loaded and exact, and otherwise 0", () -> isReady ? 1 : 0);
        gauge("edge-lag", "Offsets of the edges topic that are yet to be read", () -> edgeLag);
        gauge("edge-count", "Edges in the graph", () -> edges);
        gauge("vertex-count", "Vertices that have an edge", () -> vertices);
        gauge("assigned-partitions", "Partitions of the queries topic that this worker has", () -> partitions);
        gauge("queries-in-hand", "Records whose answers are not yet acknowledged", () -> inHand);
        queries = counter("query", "Records whose answers are acknowledged");
        errors = counter("error", "Records that were answered with an error");
        latency = metrics.sensor("latency");
        latency.add(
                name("latency-avg", "Mean milliseconds from reading a query to its answer's acknowledgement"),
                new Avg());
        latency.add(
                name("latency-max", "Most milliseconds from reading a query to its answer's acknowledgement"),
                new Max());
    }

    void answered(QueryRecord query) {
        queries.record();
        latency.record((System.nanoTime() - query.arrivalNanos) / 1e6);
        if (query.hasError()) {
            errors.record();
        }
    }

    @Override
    public void close() {
        metrics.close();
    }

    private void gauge(String name, String meaning, LongSupplier value) {
        metrics.addMetric(name(name, meaning), (Measurable) (config, now) -> (double) value.getAsLong());
    }

    private Sensor counter(String name, String meaning) {
        Sensor sensor = metrics.sensor(name);
        sensor.add(name(name + "-total", meaning), new CumulativeSum());
        sensor.add(name(name + "-rate", meaning + ", each second"), new Rate());
        return sensor;
    }

    private MetricName name(String name, String meaning) {
        return metrics.metricName(name, "worker-metrics", meaning);
    }
}

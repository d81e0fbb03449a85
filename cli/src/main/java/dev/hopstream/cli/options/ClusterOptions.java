package dev.hopstream.cli.options;

import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.ringbuffer.feedback.RequestException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that go with a broker's address. */
public final class ClusterOptions {
    @Option(
            names = "--prefix",
            paramLabel = "NAME",
            description = "Starts the topics' names, and names the workers' consumer group. Default: hopstream.")
    private @Nullable String prefix;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Properties for Kafka's clients, as for TLS or SASL.")
    private @Nullable Path config;

    public boolean areGiven() {
        return prefix != null || config != null;
    }

    public Cluster cluster(String servers) throws IOException {
        if (prefix != null && !prefix.matches("[\\w.-]{1,200}")) {
            throw new RequestException("--prefix takes letters, digits, dots, hyphens and underscores");
        }
        return new Cluster(servers, Objects.requireNonNullElse(prefix, "hopstream"), config);
    }
}

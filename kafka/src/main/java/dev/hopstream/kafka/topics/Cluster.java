package dev.hopstream.kafka.topics;

import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.ClusterResource;
import org.apache.kafka.common.ClusterResourceListener;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Where the topics are, and how to make clients for them. The user's properties give way only where answers depend on it. */
public final class Cluster {
    private static final Pattern SECRET =
            Pattern.compile("(?i).*(password|secret|jaas|token|credential|\\.key$|user\\.info).*");

    /** An interceptor could drop or change records. The rest would put an edge in another partition, or a record in a transaction. */
    private static final List<String> IGNORED = List.of(
            "interceptor.classes",
            "partitioner.class",
            "transactional.id",
            "transaction.two.phase.commit.enable",
            "group.instance.id");

    /** Each record is written once, in order, to the partition that its key gives. */
    private static final Map<String, String> RELIABLE = Map.of(
            "acks",
            "all",
            "enable.idempotence",
            "true",
            "retries",
            Integer.toString(Integer.MAX_VALUE),
            "max.in.flight.requests.per.connection",
            "5",
            "partitioner.ignore.keys",
            "false");

    private static final long WATCH_REQUEST_MILLIS = 3000;

    private final String servers;
    private final String prefix;
    private final Properties given = new Properties();

    public Cluster(String servers, String prefix, @Nullable Path config) throws IOException {
        this.servers = servers;
        this.prefix = prefix;
        if (config != null) {
            try (InputStream in = InputFiles.open(config)) {
                given.load(in);
            } catch (IllegalArgumentException badEscape) {
                throw new BadInputException(config + ": this is not a properties file; double any backslash in it");
            }
        }
    }

    /** Whether the user has set this property. */
    public boolean isGiven(String property) {
        return given.containsKey(property);
    }

    public String prefix() {
        return prefix;
    }

    public String edges() {
        return prefix + ".edges";
    }

    public String queries() {
        return prefix + ".queries";
    }

    public String answers() {
        return prefix + ".answers";
    }

    public Admin admin() {
        return admin(Long.MAX_VALUE);
    }

    /** It soon gives up on a broker that is silent, and asks another. */
    public Admin impatientAdmin() {
        return admin(WATCH_REQUEST_MILLIS);
    }

    private Admin admin(long mostRequestMillis) {
        // The client refuses an overall timeout that is below that of one request.
        String patience = given.getProperty("default.api.timeout.ms", "15000").strip();
        String request = patience.matches("\\d{1,9}")
                ? Long.toString(Math.min(mostRequestMillis, Long.parseLong(patience)))
                : patience;
        return Admin.create(
                properties(Map.of(), Map.of("default.api.timeout.ms", patience, "request.timeout.ms", request)));
    }

    /** It is in no group, and a position that has gone is an error. The listener hears of each metadata response, before that is used. */
    public KafkaConsumer<byte[], byte[]> edgeConsumer(Runnable onMetadata) {
        Properties properties = consumerProperties(
                Map.of(), Map.of("auto.offset.reset", "none", "client.rack", "", "max.poll.records", "200000"));
        properties.remove("group.id");
        return new KafkaConsumer<>(properties, new Listening(onMetadata), new ByteArrayDeserializer());
    }

    public KafkaConsumer<byte[], byte[]> queryConsumer() {
        Map<String, String> defaults =
                new HashMap<>(Map.of("max.poll.records", "64", "fetch.max.bytes", Integer.toString(4 << 20)));
        if (!"consumer".equalsIgnoreCase(given.getProperty("group.protocol", "").strip())) {
            defaults.putAll(Map.of("session.timeout.ms", "10000", "heartbeat.interval.ms", "500"));
        }
        Properties properties =
                consumerProperties(defaults, Map.of("auto.offset.reset", "earliest", "group.id", prefix));
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    public KafkaProducer<byte[], byte[]> producer(Map<String, String> defaults) {
        return producer(defaults, RELIABLE);
    }

    /**
     * For records that a topic may refuse as too large. It sends one request at a time to each broker: a refusal leaves a gap in the
     * sequence numbers, and any request behind it would be refused as out of order until it timed out.
     */
    public KafkaProducer<byte[], byte[]> answerProducer(Map<String, String> defaults) {
        Map<String, String> fixed = new HashMap<>(RELIABLE);
        fixed.put("max.in.flight.requests.per.connection", "1");
        return producer(defaults, fixed);
    }

    private KafkaProducer<byte[], byte[]> producer(Map<String, String> defaults, Map<String, String> fixed) {
        return new KafkaProducer<>(properties(defaults, fixed), new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Waits for an administrative call, and throws what it failed with. */
    public static <T> T await(Future<T> call) {
        try {
            return call.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** One line for the user. The client's messages may quote its settings, so every word of a secret is blanked. */
    public IOException explain(KafkaException failure) {
        if (failure instanceof org.apache.kafka.common.errors.TimeoutException) {
            // The producer retries a broker's refusal until the record expires, and then does not say what it was.
            if (String.valueOf(failure.getMessage()).startsWith("Expiring ")) {
                return new IOException("Kafka at " + servers + " did not acknowledge records in time;"
                        + " a broker may be down, or the topic may have too few in-sync replicas");
            }
            return new IOException("no Kafka broker answered in time at " + servers
                    + "; check --bootstrap-server or --kafka, and any TLS or SASL settings in --config");
        }
        List<String> causes = new ArrayList<>();
        boolean isRefusal = false;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            isRefusal |= cause instanceof AuthorizationException;
            // A provider's secrets are not known here, so text that could quote one is withheld.
            boolean mayQuoteSecret = given.containsKey("config.providers")
                    && (cause instanceof ConfigException || cause instanceof IllegalArgumentException);
            causes.add(
                    mayQuoteSecret
                            ? "a setting in --config is not valid"
                            : Objects.requireNonNullElse(
                                    cause.getMessage(), cause.getClass().getSimpleName()));
        }
        String message = causes.stream().distinct().collect(Collectors.joining(": "));
        List<String> secrets = given.stringPropertyNames().stream()
                .filter(name -> SECRET.matcher(name).matches()
                        || SECRET.matcher(given.getProperty(name)).matches())
                .flatMap(name -> Arrays.stream(given.getProperty(name).split("[^\\p{L}\\p{N}]+", -1)))
                .filter(word -> !word.isEmpty())
                .toList();
        for (String secret : secrets) {
            message = message.replaceAll("(?<![\\p{L}\\p{N}])" + secret + "(?![\\p{L}\\p{N}])", "***");
        }
        return new IOException("Kafka at " + servers + ": " + message + (isRefusal ? rightsNeeded() : ""));
    }

    private String rightsNeeded() {
        return "; kafka serve needs Read, Describe and DescribeConfigs on " + edges() + ", Read on " + queries()
                + ", Write on " + answers() + " and Read on the group " + prefix
                + ", a server with --kafka needs Read, Write, Describe and DescribeConfigs on " + edges()
                + ", and load needs Create on each missing topic, and Write and DescribeConfigs on " + edges();
    }

    private Properties consumerProperties(Map<String, String> defaults, Map<String, String> forced) {
        Properties properties = properties(defaults, forced);
        properties.putAll(Map.of(
                "enable.auto.commit",
                "false",
                "isolation.level",
                "read_committed",
                "check.crcs",
                "true",
                "allow.auto.create.topics",
                "false"));
        return properties;
    }

    private Properties properties(Map<String, String> defaults, Map<String, String> forced) {
        Properties properties = new Properties();
        properties.putAll(defaults);
        properties.putAll(given);
        IGNORED.forEach(properties::remove);
        properties.putAll(forced);
        properties.put("bootstrap.servers", servers);
        return properties;
    }

    /** The consumer tells a deserializer of its metadata, and nobody else that it is handed. */
    private static final class Listening extends ByteArrayDeserializer implements ClusterResourceListener {
        private final Runnable onMetadata;

        Listening(Runnable onMetadata) {
            this.onMetadata = onMetadata;
        }

        @Override
        public void onUpdate(ClusterResource cluster) {
            onMetadata.run();
        }
    }
}

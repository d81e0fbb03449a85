package dev.hopstream.kafka.edges;

import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.kafka.topics.EdgeKey;
import dev.hopstream.kafka.topics.Topics;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.InitialGraph;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Loads the graph from the edges topic, and holds what is needed to go on following it. Its methods may throw Kafka's own exceptions. */
public final class Follower implements AutoCloseable {
    /**
     * What is known of the topic beforehand.
     *
     * @param hasNames null to go by the first key that is spelled rightly, or else to take names
     * @param needsQueries whether the topics of queries and answers must be there too
     */
    public record Settings(
            @Nullable Boolean hasNames, boolean isWeighted, boolean needsQueries, Feedback feedback, Clocks clocks) {}

    private static final Duration LOADING_POLL = Duration.ofMillis(200);
    private static final Duration FAR_BEHIND = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final Settings settings;
    private final Admin admin;
    private final TopicWatch watch;
    private final EdgeFeed feed;
    private Vertices vertices;
    private EdgeDecoder decoder;
    private boolean isSpellingKnown;
    private boolean isBehind;

    public Follower(Cluster cluster, Settings settings) throws IOException {
        this.cluster = cluster;
        this.settings = settings;
        admin = cluster.impatientAdmin();
        TopicWatch started = null;
        try {
            started = new TopicWatch(cluster, admin, settings.needsQueries, settings.clocks, settings.feedback::warn);
            feed = new EdgeFeed(cluster, started, settings.clocks);
            watch = started;
        } catch (IOException | RuntimeException e) {
            if (started != null) {
                started.close();
            }
            admin.close(Duration.ZERO);
            throw e;
        }
        isSpellingKnown = settings.hasNames != null;
        vertices = new Vertices(Objects.requireNonNullElse(settings.hasNames, true) ? new Dictionary() : null);
        decoder = newDecoder();
    }

    /** Reads until the graph is exact. It asks the test between polls, and throws {@link CancellationException} once that fails. */
    public InitialGraph load(BooleanSupplier goesOn) throws IOException {
        LoadingGraph graph = new LoadingGraph(settings.isWeighted);
        while (!feed.isExact()) {
            if (!goesOn.getAsBoolean()) {
                throw new CancellationException();
            }
            feed.poll(LOADING_POLL, record -> {
                learnSpelling(record);
                decoder.apply(record, graph);
            });
            settings.feedback.progress().update("reading edges: " + graph.size());
        }
        return new InitialGraph(graph.edges(), vertices.dictionary());
    }

    /** Once the graph is loaded, this and the decoder may each belong to a thread of its own. */
    public EdgeFeed feed() {
        return feed;
    }

    public EdgeDecoder decoder() {
        return decoder;
    }

    public Vertices vertices() {
        return vertices;
    }

    /** How many offsets lay beyond this place when the topic was last looked at. Any thread may call this, and the next two. */
    public long lagOf(Offsets place) {
        return place.distanceTo(latestEnd());
    }

    public Offsets latestEnd() {
        return watch.latest().ends();
    }

    public boolean isInTouch() {
        return !watch.isOutOfTouch();
    }

    /** It waits for a broker. */
    public void warnOfFragileTopics() {
        List<String> fragile = Topics.fragile(
                admin,
                settings.needsQueries
                        ? List.of(cluster.edges(), cluster.queries(), cluster.answers(), Topics.GROUP_OFFSETS)
                        : List.of(cluster.edges()));
        if (!fragile.isEmpty()) {
            settings.feedback.warn("warning: the loss of one broker would stop " + String.join(", ", fragile)
                    + "; each needs more replicas than its min.insync.replicas, as load's --replication-factor gives");
        }
    }

    /** For the feed's thread. It says when the feed has fallen far behind, and when it has caught up again. */
    public void warnIfBehind() {
        long lag = lagOf(feed.position());
        if (isBehind ? lag == 0 : feed.isBehindBy(FAR_BEHIND)) {
            isBehind = !isBehind;
            settings.feedback.warn(
                    isBehind
                            ? "warning: behind " + cluster.edges() + " by " + lag + " offsets"
                            : "caught up with " + cluster.edges());
        }
    }

    /** For the feed's thread. */
    @Override
    public void close() {
        watch.close();
        try {
            feed.close();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** No key is right both for ids and for names. */
    private void learnSpelling(ConsumerRecord<byte[], byte[]> record) {
        if (!isSpellingKnown && EdgeKey.parse(record.key(), false).isPresent()) {
            vertices = new Vertices(null);
            decoder = newDecoder();
            isSpellingKnown = true;
            settings.feedback.warn("the keys of " + cluster.edges() + " are ids, so vertices are ids and not names");
        }
        isSpellingKnown = isSpellingKnown || EdgeKey.parse(record.key(), true).isPresent();
    }

    private EdgeDecoder newDecoder() {
        return new EdgeDecoder(vertices, settings.isWeighted, feed.partitions(), settings.feedback::warn);
    }
}

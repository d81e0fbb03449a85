package dev.hopstream.kafka.replica;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.kafka.edges.EdgeDecoder;
import dev.hopstream.kafka.edges.Follower;
import dev.hopstream.kafka.edges.LiveGraph;
import dev.hopstream.kafka.edges.Offsets;
import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.kafka.topics.EdgeKey;
import dev.hopstream.kafka.topics.EdgeValue;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.upstream.Receipt;
import dev.hopstream.ringbuffer.upstream.Upstream;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * The edges topic as a server's {@link Upstream}. A {@link Fetcher} reads it and an {@link EdgeWriter} writes it, each on a thread of its own, so the engine's owner never
 * waits for a broker. That owner alone decodes records, since decoding reads the graph and its names.
 */
public final class Replica implements Upstream {
    private final Cluster cluster;
    private final Duration afterTimeout;
    private final Follower follower;
    private final EdgeWriter writer;
    private final Fetcher fetcher;

    /** What the engine has been given. Only its owner writes this and the next. */
    private volatile Offsets applied;
    /** The last exact place whose batch has ended. Receipts go by this. */
    private volatile Offsets confirmed;

    /** The topic's end when the load was over. A long load leaves much to catch up on. */
    private Offsets endAfterLoad;

    private boolean isExact = true;
    private volatile boolean isClosed;

    /** It asks a broker about the topic, so that a missing one is known at once. */
    public static Replica open(Cluster cluster, Follower.Settings settings, Duration afterTimeout) throws IOException {
        try {
            return new Replica(cluster, settings, afterTimeout);
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    private Replica(Cluster cluster, Follower.Settings settings, Duration afterTimeout) throws IOException {
        this.cluster = cluster;
        this.afterTimeout = afterTimeout;
        follower = new Follower(cluster, settings);
        try {
            writer = EdgeWriter.open(cluster);
        } catch (KafkaException e) {
            follower.close();
            throw e;
        }
        fetcher = new Fetcher(follower);
        applied = follower.feed().position();
        endAfterLoad = applied;
        confirmed = applied;
    }

    @Override
    public InitialGraph load() throws IOException {
        try {
            InitialGraph graph = follower.load(() -> {
                applied = follower.feed().position();
                return !isClosed;
            });
            applied = follower.feed().position();
            confirm();
            follower.warnOfFragileTopics();
            return graph;
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    @Override
    public void follow(Runnable onNews) {
        endAfterLoad = follower.latestEnd();
        writer.start(onNews);
        fetcher.start(onNews);
    }

    @Override
    public boolean hasUpdates() {
        return fetcher.hasNext();
    }

    @Override
    public void applyNext(Engine engine) throws IOException {
        try {
            Fetcher.Slice slice = fetcher.next();
            EdgeDecoder.Target graph = new LiveGraph(engine);
            for (ConsumerRecord<byte[], byte[]> record : slice.records()) {
                follower.decoder().apply(record, graph);
            }
            applied = slice.end();
            isExact = slice.isExact();
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    @Override
    public boolean isExact() {
        return isExact && applied.includes(endAfterLoad);
    }

    @Override
    public void confirm() {
        if (isExact) {
            confirmed = applied;
        }
    }

    @Override
    public String version() {
        return applied.toString();
    }

    @Override
    public Receipt after(String version) throws BadInputException {
        Offsets goal = Offsets.parse("a version", version, applied.partitions());
        long start = System.nanoTime();
        return () -> confirmed.includes(goal)
                ? Optional.of(Receipt.Outcome.APPLIED)
                : System.nanoTime() - start < afterTimeout.toNanos()
                        ? Optional.empty()
                        : Optional.of(new Receipt.Outcome(
                                Receipt.Result.TIMED_OUT,
                                "this server has not reached that version within " + afterTimeout.toMillis()
                                        + " ms; it is at " + confirmed));
    }

    @Override
    public void checkName(String name) throws BadInputException {
        if (!EdgeKey.isName(name)) {
            throw new BadInputException("the name " + Faults.quote(name) + " does not fit a key of " + cluster.edges()
                    + ", which is " + EdgeKey.rule(true));
        }
    }

    @Override
    public Receipt send(boolean isAdd, String from, String to, int weight) {
        byte[] key = new EdgeKey(from, to).bytes(follower.vertices().areNames());
        // An edge in two partitions would stop every follower, so one that another producer has placed stays where it
        // is.
        Delivery delivery = writer.send(new ProducerRecord<>(
                cluster.edges(), follower.decoder().partitionOf(key), key, isAdd ? EdgeValue.of(weight) : null));
        Offsets appliedAtSending = applied;
        return () -> delivery.outcome(appliedAtSending, confirmed, System.nanoTime());
    }

    @Override
    public boolean isCrowded() {
        return writer.isCrowded();
    }

    @Override
    public Standing standing() {
        return new Standing(follower.lagOf(applied), follower.isInTouch());
    }

    @Override
    public void close() {
        isClosed = true;
        writer.close();
        fetcher.close();
    }
}

package dev.hopstream.kafka.edges;

import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.kafka.topics.EdgeTopic;
import dev.hopstream.kafka.topics.Topics;
import dev.hopstream.ringbuffer.threads.Daemons;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Makes every administrative call that following the edges needs, on a thread of its own, so that no answer waits for one. */
final class TopicWatch implements AutoCloseable {
    /**
     * The edges topic at one moment.
     *
     * @param ends they stop short of any open transaction, as the consumer does
     */
    record Look(Clocks.Moment before, Offsets ends) {}

    static final String AFRESH = "; start again, to load it afresh";

    private static final Duration LOOK_EVERY = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Admin admin;
    private final Clocks clocks;
    private final Consumer<String> warnings;
    private final EdgeTopic first;
    /** Null unless it watches the topics of queries and answers too. */
    private final @Nullable Uuid queriesId;

    private final Thread thread = Daemons.named("hopstream-topics").newThread(this::run);
    private final AtomicLong doubts = new AtomicLong();
    private volatile long doubtsCleared;
    private volatile Duration leastTombstoneLife;
    private volatile boolean hasLeaderChanged;
    private volatile Look latest;
    private volatile @Nullable Throwable failure;
    private volatile boolean isOutOfTouch;
    private volatile boolean closed;

    /** It takes its first look at once. */
    TopicWatch(Cluster cluster, Admin admin, boolean watchesQueries, Clocks clocks, Consumer<String> warnings)
            throws IOException {
        this.cluster = cluster;
        this.admin = admin;
        this.clocks = clocks;
        this.warnings = warnings;
        first = EdgeTopic.describe(admin, cluster.edges());
        queriesId = watchesQueries ? Topics.require(admin, cluster.queries()).topicId() : null;
        leastTombstoneLife = first.tombstoneLife();
        latest = look();
        thread.start();
    }

    List<TopicPartition> partitions() {
        return IntStream.range(0, first.partitions())
                .mapToObj(number -> new TopicPartition(cluster.edges(), number))
                .toList();
    }

    /** Whether its last look got no answer. */
    boolean isOutOfTouch() {
        return isOutOfTouch;
    }

    Look latest() {
        return latest;
    }

    /** The least that it has ever seen, since raising the setting brings no delete back. */
    Duration leastTombstoneLife() {
        return leastTombstoneLife;
    }

    /** Whether any partition of the edges has been seen with another leader than at first. */
    boolean hasLeaderChanged() {
        return hasLeaderChanged;
    }

    /** Says that the edges' name may by now stand for another topic. Any thread may call it. */
    void doubt() {
        doubts.incrementAndGet();
        LockSupport.unpark(thread);
    }

    /** Whether a look that began after the last doubt has found the same topic. */
    boolean isSameTopic() {
        return doubtsCleared == doubts.get();
    }

    void throwAnyFailure() throws IOException {
        Throwable cause = failure;
        if (cause instanceof KafkaException known) {
            throw known;
        }
        if (cause != null) {
            throw cause instanceof IOException known
                    ? known
                    : new IOException("cannot watch the topics: " + cause, cause);
        }
    }

    /** The thread ends when its client is closed, if not before. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }

    private void run() {

        while (!closed && failure == null) {
            if (isSameTopic() || isOutOfTouch) {
                LockSupport.parkNanos(LOOK_EVERY.toNanos());
            }
            try {
                latest = closed ? latest : look();
                isOutOfTouch = false;
            } catch (RetriableException away) {
                if (!isOutOfTouch && !closed) {
                    warnings.accept("warning: a broker does not answer; still trying");
                }
                isOutOfTouch = true;
            } catch (IOException | RuntimeException | Error e) {
                failure = e;
            }
        }
    }

    private Look look() throws IOException {
        long doubtsBefore = doubts.get();
        Clocks.Moment before = clocks.now();
        EdgeTopic now = EdgeTopic.describe(admin, cluster.edges());
        if (!now.id().equals(first.id())) {
            throw new IOException(cluster.edges() + " was deleted and made again" + AFRESH);
        }
        if (now.partitions() != first.partitions()) {
            throw new IOException(cluster.edges() + " " + EdgeDecoder.GROWN);
        }
        leastTombstoneLife = Collections.min(List.of(leastTombstoneLife, now.tombstoneLife()));
        hasLeaderChanged = hasLeaderChanged || !now.leaders().equals(first.leaders());
        doubtsCleared = doubtsBefore;
        if (queriesId != null) {
            if (!Topics.require(admin, cluster.queries()).topicId().equals(queriesId)) {
                throw new IOException(cluster.queries() + " was deleted and made again; start the worker again");
            }
            Topics.require(admin, cluster.answers());
        }
        Map<TopicPartition, OffsetSpec> wanted =
                partitions().stream().collect(Collectors.toMap(partition -> partition, unused -> OffsetSpec.latest()));
        ListOffsetsResult ends = admin.listOffsets(wanted, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED));
        return new Look(
                before,
                new Offsets(partitions().stream()
                        .mapToLong(partition ->
                                Cluster.await(ends.partitionResult(partition)).offset())
                        .toArray()));
    }
}

package dev.hopstream.kafka.worker;

import dev.hopstream.kafka.topics.Cluster;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;

/**
 * The worker's place in the consumer group. A partition's offset is committed only past queries whose answers are all
 * acknowledged, so whatever befalls the worker, an answer may be repeated and is never lost. Kafka calls the listener only
 * within {@code poll} and {@code close}, so one thread does everything here.
 */
final class QueryConsumer implements ConsumerRebalanceListener, AutoCloseable {
    /** With this many queries in hand it takes no more. */
    private static final int MOST_IN_HAND = 4096;

    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Map<String, String> PROMPT = Map.of("linger.ms", "0", "max.block.ms", "5000");

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Function<ConsumerRecord<byte[], byte[]>, QueryRecord> reader;
    private final Map<TopicPartition, Queue<QueryRecord>> inHand = new HashMap<>();

    /** How far each partition's answers are acknowledged, where that may not be committed yet. */
    private final Map<TopicPartition, OffsetAndMetadata> uncommitted = new HashMap<>();

    private boolean isCommitting;

    QueryConsumer(Cluster cluster, Function<ConsumerRecord<byte[], byte[]>, QueryRecord> reader) {
        this.reader = reader;
        producer = cluster.producer(PROMPT);
        consumer = cluster.queryConsumer();
    }

    void join(String topic) {
        consumer.subscribe(List.of(topic), this);
    }

    void poll(Duration patience) {
        if (inHand.values().stream().mapToInt(Queue::size).sum() < MOST_IN_HAND) {
            consumer.resume(consumer.paused());
        } else {
            consumer.pause(consumer.assignment());
        }
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(patience)) {
            inHand.computeIfAbsent(new TopicPartition(record.topic(), record.partition()), unused -> new ArrayDeque<>())
                    .add(reader.apply(record));
        }
    }

    List<QueryRecord> unanswered() {
        return inHand.values().stream()
                .flatMap(Queue::stream)
                .filter(query -> query.answer == null)
                .toList();
    }

    void send(QueryRecord answered) {
        answered.delivery = producer.send(Objects.requireNonNull(answered.answer));
    }

    /** Commits what has been acknowledged, without waiting. */
    void commit() {
        takeAcknowledged();
        Map<TopicPartition, OffsetAndMetadata> offsets = uncommittedOf(consumer.assignment());
        if (!isCommitting && !offsets.isEmpty()) {
            isCommitting = true;
            consumer.commitAsync(offsets, (unused, failure) -> {
                isCommitting = false;
                if (failure == null) {
                    offsets.forEach(uncommitted::remove);
                }
            });
        }
    }

    /**
     * A worker that was put out of the group for being slow could not commit. It goes on from what it has answered, or it
     * would be slow on the same queries for ever.
     */
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        uncommitted.keySet().retainAll(consumer.assignment());
        Map<TopicPartition, OffsetAndMetadata> ours = uncommittedOf(partitions);
        if (ours.isEmpty()) {
            return;
        }
        try {
            Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(ours.keySet(), PATIENCE);
            ours.entrySet()
                    .removeIf(own -> Optional.ofNullable(committed.get(own.getKey()))
                            .filter(others -> others.offset() >= own.getValue().offset())
                            .isPresent());
            ours.forEach(consumer::seek);
            consumer.commitSync(ours, PATIENCE);
        } catch (RetriableException | CommitFailedException | RebalanceInProgressException again) {
            // Some answers will be repeated.
        }
        uncommitted.keySet().removeAll(partitions);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        onPartitionsLost(partitions);
        try {
            Map<TopicPartition, OffsetAndMetadata> offsets = uncommittedOf(partitions);
            consumer.commitSync(offsets, PATIENCE);
            uncommitted.keySet().removeAll(offsets.keySet());
        } catch (RetriableException | CommitFailedException | RebalanceInProgressException tooLate) {
            // Some answers will be repeated.
        }
    }

    /** Queries that are not answered go back to the group. */
    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < deadline
                && inHand.values().stream()
                        .flatMap(Queue::stream)
                        .anyMatch(query -> query.delivery != null && !query.delivery.isDone())) {
            LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
        }
        takeAcknowledged();
        inHand.keySet().removeAll(partitions);
    }

    /** Closing the consumer revokes its partitions, which commits, and leaves the group. */
    @Override
    public void close() {
        try {
            consumer.close(CloseOptions.timeout(PATIENCE));
        } finally {
            producer.close(PATIENCE);
        }
    }

    private Map<TopicPartition, OffsetAndMetadata> uncommittedOf(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>(uncommitted);
        offsets.keySet().retainAll(partitions);
        return offsets;
    }

    private void takeAcknowledged() {
        inHand.forEach((partition, queries) -> {
            while (!queries.isEmpty() && isAcknowledged(queries.element())) {
                uncommitted.put(partition, new OffsetAndMetadata(queries.remove().offset + 1));
            }
        });
    }

    /** An answer that timed out is sent again. Any other failure ends the worker. */
    private boolean isAcknowledged(QueryRecord query) {
        if (query.delivery == null || !query.delivery.isDone()) {
            return false;
        }
        try {
            Cluster.await(query.delivery);
            return true;
        } catch (RetriableException timedOut) {
            send(query);
            return false;
        }
    }
}

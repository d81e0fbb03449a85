package dev.hopstream.kafka.worker;

import dev.hopstream.kafka.topics.Cluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;

/**
 * The worker's place in the consumer group. A partition's offset is committed only past queries whose answers are all
 * acknowledged, so whatever befalls the worker, an answer may be repeated and is never lost. Kafka calls the listener only
 * within {@code poll} and {@code close}, so one thread does everything here.
 */
final class QueryConsumer implements ConsumerRebalanceListener, AutoCloseable {
    /** With this much in hand, it takes no more from the partitions that have more than their share of that. */
    private static final long MOST_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 8);

    private static final Duration PATIENCE = Duration.ofSeconds(4);

    /** A send blocks while the producer lacks the topic's metadata, so it must keep that however long it is idle. */
    private static final Map<String, String> PROMPT = Map.of(
            "linger.ms",
            "0",
            "max.block.ms",
            "1000",
            "metadata.max.idle.ms",
            Long.toString(Duration.ofDays(3650).toMillis()));

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final KafkaProducer<byte[], byte[]> producer;
    private final int edgePartitions;
    private final WorkerMetrics metrics;
    private final Consumer<String> messages;

    /** Those without an acknowledged answer, as they came. */
    private final List<QueryRecord> inHand = new ArrayList<>();

    /** It keeps that of a partition that it has lost until the next assignment, which may bring the partition back. */
    private final Map<TopicPartition, Answered> answered = new HashMap<>();

    private final Set<TopicPartition> uncommitted = new HashSet<>();
    private boolean isCommitting;

    QueryConsumer(Cluster cluster, int edgePartitions, WorkerMetrics metrics, Consumer<String> messages) {
        this.edgePartitions = edgePartitions;
        this.metrics = metrics;
        this.messages = messages;
        producer = cluster.answerProducer(PROMPT);
        try {
            consumer = cluster.queryConsumer();
        } catch (RuntimeException e) {
            producer.close(Duration.ZERO);
            throw e;
        }
    }

    void join(String topic) {
        consumer.subscribe(List.of(topic), this);
    }

    /** Returns whether any record came. */
    boolean poll(Duration patience) {
        pauseWhatIsFull();
        ConsumerRecords<byte[], byte[]> records = consumer.poll(patience);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            QueryRecord query = new QueryRecord(record, edgePartitions);
            Answered progress = answered.get(query.partition);
            if (progress == null || progress.isCutBackTo(query.offset)) {
                progress = new Answered();
                answered.put(query.partition, progress);
                inHand.removeIf(stale -> stale.partition.equals(query.partition));
            }
            if (progress.take(query.offset)) {
                inHand.add(query);
            }
        }
        metrics.partitions = consumer.assignment().size();
        metrics.inHand = inHand.size();
        return !records.isEmpty();
    }

    List<QueryRecord> unanswered() {
        return inHand.stream().filter(query -> query.answer == null).toList();
    }

    /** Sends the answers that are ready. It stops at one that the producer could not take, since each would block as long. */
    void send() {
        for (QueryRecord query : inHand) {
            if (query.answer != null && query.delivery == null) {
                query.delivery = producer.send(query.answer);
                if (query.delivery.isDone() && !isAcknowledged(query)) {
                    return;
                }
            }
        }
    }

    /** Commits what has been acknowledged, without waiting. */
    void commit() {
        takeAcknowledged();
        if (!isCommitting) {
            Map<TopicPartition, OffsetAndMetadata> offsets = takeUncommitted(consumer.assignment());
            isCommitting = !offsets.isEmpty();
            if (isCommitting) {
                consumer.commitAsync(offsets, (unused, failure) -> {
                    isCommitting = false;
                    uncommitted.addAll(failure == null ? Set.of() : offsets.keySet());
                });
            }
        }
    }

    /**
     * A worker that was put out of the group for being slow could not commit. It goes on from what it has answered, or it
     * would be slow on the same queries for ever.
     */
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        answered.keySet().retainAll(consumer.assignment());
        // The poll that lost a partition may still have given records of it.
        inHand.removeIf(query -> partitions.contains(query.partition) || !answered.containsKey(query.partition));
        if (partitions.isEmpty()) {
            return;
        }
        tell("gained", partitions);
        Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
        try {
            committed = consumer.committed(Set.copyOf(partitions), PATIENCE);
        } catch (RetriableException away) {
            // Some answers will be repeated.
        }
        for (TopicPartition partition : partitions) {
            Answered theirs = Answered.of(committed.get(partition));
            Answered own = answered.get(partition);
            boolean isAhead = own != null && own.isAheadOf(theirs);
            answered.put(partition, own != null && isAhead ? own.rewound() : theirs);
            if (own != null && isAhead) {
                consumer.seek(partition, own.firstOpen());
                uncommitted.add(partition);
            }
        }
        commitAndWait(takeUncommitted(partitions));
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        onPartitionsLost(partitions);
        // A commit that is under way may yet fail.
        uncommitted.addAll(partitions);
        commitAndWait(takeUncommitted(partitions));
    }

    /** Queries that are not answered go back to the group. */
    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        tell("lost", partitions);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < deadline
                && inHand.stream().anyMatch(query -> query.delivery != null && !query.delivery.isDone())) {
            LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
        }
        takeAcknowledged();
        inHand.removeIf(query -> partitions.contains(query.partition));
    }

    /** Closing the consumer revokes its partitions, which waits for answers, commits, and leaves the group. */
    @Override
    public void close() {
        try {
            consumer.close(CloseOptions.timeout(PATIENCE));
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    private void pauseWhatIsFull() {
        Map<TopicPartition, Long> bytes = inHand.stream()
                .collect(Collectors.groupingBy(query -> query.partition, Collectors.summingLong(QueryRecord::bytes)));
        boolean isFull = bytes.values().stream().mapToLong(Long::longValue).sum() >= MOST_BYTES;
        Set<TopicPartition> assigned = consumer.assignment();
        Map<Boolean, List<TopicPartition>> byFullness = assigned.stream()
                .collect(Collectors.partitioningBy(
                        partition -> isFull && bytes.getOrDefault(partition, 0L) >= MOST_BYTES / assigned.size()));
        try {
            consumer.pause(byFullness.get(true));
            consumer.resume(byFullness.get(false));
        } catch (IllegalStateException unassigned) {
            // With group.protocol=consumer, another thread changes the assignment. The next round sees the new one.
        }
    }

    private void commitAndWait(Map<TopicPartition, OffsetAndMetadata> offsets) {
        try {
            if (!offsets.isEmpty()) {
                consumer.commitSync(offsets, PATIENCE);
            }
        } catch (RetriableException | CommitFailedException | RebalanceInProgressException tooLate) {
            uncommitted.addAll(offsets.keySet());
        }
    }

    private Map<TopicPartition, OffsetAndMetadata> takeUncommitted(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (TopicPartition partition : partitions) {
            Answered progress = answered.get(partition);
            if (uncommitted.remove(partition) && progress != null && !progress.isBlank()) {
                offsets.put(partition, progress.commit());
            }
        }
        return offsets;
    }

    private void takeAcknowledged() {
        inHand.removeIf(query -> {
            boolean isDone = isAcknowledged(query);
            if (isDone) {
                Objects.requireNonNull(answered.get(query.partition)).acknowledge(query.offset);
                uncommitted.add(query.partition);
                metrics.answered(query);
            }
            return isDone;
        });
    }

    /** An answer that timed out is left to be sent again, and one that is too large gives way to an error. Any other failure ends the worker. */
    private static boolean isAcknowledged(QueryRecord query) {
        if (query.delivery == null || !query.delivery.isDone()) {
            return false;
        }
        try {
            Cluster.await(query.delivery);
            return true;
        } catch (RetriableException timedOut) {
            query.delivery = null;
        } catch (RecordTooLargeException | RecordBatchTooLargeException tooLarge) {
            if (!query.shrinkAnswer()) {
                throw tooLarge;
            }
        }
        return false;
    }

    private void tell(String change, Collection<TopicPartition> partitions) {
        if (!partitions.isEmpty()) {
            messages.accept(change + " partitions "
                    + partitions.stream()
                            .map(TopicPartition::partition)
                            .sorted()
                            .toList() + " of the queries");
        }
    }
}

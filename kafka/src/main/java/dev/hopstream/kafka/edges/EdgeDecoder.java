package dev.hopstream.kafka.edges;

import dev.hopstream.kafka.topics.EdgeKey;
import dev.hopstream.kafka.topics.EdgeValue;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Turns records into updates. Kafka orders records only within a partition, so it refuses an edge that is in two: workers
 * could then disagree about it. For that it remembers the graph's edges that are not where the Java client would put
 * them, and the latest deletes. So its memory follows the graph, and not the topic's history.
 */
public final class EdgeDecoder {
    /** The graph so far. */
    public interface Target {
        boolean has(int from, int to) throws IOException;

        /** The weight is {@link Weights#NONE} for a delete, or if the graph has none. */
        void update(Operation operation, int from, int to, int weight) throws IOException;
    }

    /** Kafka cannot take partitions away, so only a new topic helps. */
    static final String GROWN =
            "was given more partitions, which moves keys between them, so an edge's changes no longer have an order; load the graph under a new --prefix, from its source or from a worker's --log, and write later changes there";

    private static final int DELETES_REMEMBERED = 1_000_000;
    private static final int UNKNOWN = -1;

    private final Vertices vertices;
    private final boolean isWeighted;
    private final int partitions;
    private final int deletesRemembered;
    private final Consumer<String> warnings;
    private final Long2IntOpenHashMap displaced = new Long2IntOpenHashMap();
    private Long2IntOpenHashMap deleted = new Long2IntOpenHashMap();
    private Long2IntOpenHashMap deletedEarlier = new Long2IntOpenHashMap();

    /** Each smaller count of partitions at which the Java client would have put every displaced edge where it is. */
    private final BitSet earlierCounts = new BitSet();

    public EdgeDecoder(Vertices vertices, boolean isWeighted, int partitions, Consumer<String> warnings) {
        this(vertices, isWeighted, partitions, DELETES_REMEMBERED, warnings);
    }

    EdgeDecoder(
            Vertices vertices, boolean isWeighted, int partitions, int deletesRemembered, Consumer<String> warnings) {
        this.deletesRemembered = deletesRemembered;
        earlierCounts.set(1, partitions);
        this.vertices = vertices;
        this.isWeighted = isWeighted;
        this.partitions = partitions;
        this.warnings = warnings;
    }

    public void apply(ConsumerRecord<byte[], byte[]> record, Target target) throws IOException {
        Optional<EdgeKey> key = EdgeKey.parse(record.key(), vertices.areNames());
        if (key.isEmpty()) {
            warnings.accept(
                    "warning: skipped " + place(record) + ", since a key is " + EdgeKey.rule(vertices.areNames()));
            return;
        }
        boolean isAdd = record.value() != null;
        int weight = isAdd && isWeighted ? EdgeValue.weight(record.value()) : Weights.NONE;
        if (isAdd && isWeighted && weight == Weights.NONE) {
            // Compaction removes the edge's earlier records in favour of this one. If their weight stayed in force, a
            // worker
            // that starts later would have another graph at the same version.
            isAdd = false;
            warnings.accept("warning: skipped " + place(record) + ", since a weight is " + EdgeValue.RULE
                    + "; its edge is left out until a later record gives it one");
        }
        if (partitions > 1) {
            requireOnePartition(record, key.get(), isAdd, target);
        }
        if (!isAdd && !isKnown(key.get())) {
            return;
        }
        int from = vertices.id(key.get().from(), isAdd);
        int to = vertices.id(key.get().to(), isAdd);

        target.update(isAdd ? Operation.ADD : Operation.DELETE, from, to, weight);
    }

    private boolean isKnown(EdgeKey key) {
        return vertices.knows(key.from()) && vertices.knows(key.to());
    }

    private void requireOnePartition(ConsumerRecord<byte[], byte[]> record, EdgeKey key, boolean isAdd, Target target)
            throws IOException {
        long edge = fingerprint(record.key());
        int hash = Utils.toPositive(Utils.murmur2(record.key()));
        int usual = hash % partitions;
        for (int count = earlierCounts.nextSetBit(0);
                count > 0 && record.partition() != usual;
                count = earlierCounts.nextSetBit(count + 1)) {
            earlierCounts.set(count, hash % count == record.partition());
        }
        int earlier = rememberedPartition(edge);
        boolean isElsewhere = earlier != UNKNOWN
                ? earlier != record.partition()
                : record.partition() != usual
                        && isKnown(key)
                        && target.has(vertices.id(key.from(), false), vertices.id(key.to(), false));
        if (isElsewhere) {
            throw new IOException("the edge at " + place(record) + " is in another partition too"
                    + (earlierCounts.isEmpty()
                            ? ", so its changes have no order; give every producer the Java client's partitioner (murmur2), and load the graph under a new --prefix"
                            : "; by where its edges lie, " + record.topic() + " " + GROWN));
        }
        if (!isAdd) {
            rememberDelete(edge, record.partition());
        } else if (record.partition() != usual) {
            displaced.put(edge, record.partition());
        }
    }

    /** Where the edge with this key is known to have been written, if not where the Java client would put it. */
    public @Nullable Integer partitionOf(byte[] key) {
        int partition = partitions == 1 ? UNKNOWN : rememberedPartition(fingerprint(key));
        return partition == UNKNOWN ? null : partition;
    }

    /** How many edges' partitions it holds. */
    int remembered() {
        return displaced.size() + deleted.size() + deletedEarlier.size();
    }

    private int rememberedPartition(long edge) {
        return displaced.getOrDefault(edge, deleted.getOrDefault(edge, deletedEarlier.getOrDefault(edge, UNKNOWN)));
    }

    private void rememberDelete(long edge, int partition) {
        displaced.remove(edge);
        deleted.put(edge, partition);
        if (deleted.size() == deletesRemembered) {
            deletedEarlier = deleted;
            deleted = new Long2IntOpenHashMap();
        }
    }

    /** Names that the graph has never had have no ids to go by. */
    private static long fingerprint(byte[] key) {
        long hash = key.length;
        for (byte letter : key) {
            hash = HashCommon.mix(hash + letter);
        }
        return hash;
    }

    private static String place(ConsumerRecord<?, ?> record) {
        return record.topic() + " partition " + record.partition() + " offset " + record.offset();
    }
}

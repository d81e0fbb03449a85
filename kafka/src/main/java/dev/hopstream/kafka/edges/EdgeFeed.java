package dev.hopstream.kafka.edges;

import dev.hopstream.kafka.topics.Cluster;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads the edges topic from its start, and knows when what it has read is the graph at its offsets.
 *
 * <p>Offsets that it never sees may be records that compaction removed, and that brings two dangers.
 *
 * <ul>
 *   <li>A record is removed for a later one with its key. So after a gap the graph is not {@link #isExact} until the
 *       partition has been read to where it ended when the gap was fetched.
 *   <li>A delete is removed altogether once it is old. So a gap is refused unless the feed was at the topic's end more
 *       recently than that age.
 * </ul>
 *
 * <p>A topic that is deleted and made again has other records at the same offsets. The consumer can turn to it only after a
 * metadata response. So records that come after one are held back until the {@link TopicWatch} has seen the same topic, and
 * answers go on meanwhile at the version before them.
 */
public final class EdgeFeed implements AutoCloseable {
    @FunctionalInterface
    public interface Sink {
        void edge(ConsumerRecord<byte[], byte[]> record) throws IOException;
    }

    private static final long HELD_PAUSE_NANOS = 1_000_000;

    private final String name;
    private final TopicWatch watch;
    private final Clocks clocks;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final List<TopicPartition> partitions;
    private final long[] next;

    /** Where each partition must be read to before the graph is exact. */
    private final long[] exactFrom;

    private @Nullable ConsumerRecords<byte[], byte[]> held;

    /** The topic's end at some moment, until the feed has got there. */
    private TopicWatch.Look mark;

    /** All that it has yet to read was written after this moment. */
    private Clocks.Moment caughtUpAt;

    /** Until it has read what was there at its start, which may be older than any delete that is kept. */
    private boolean isLoading = true;

    EdgeFeed(Cluster cluster, TopicWatch watch, Clocks clocks) {
        name = cluster.edges();
        this.watch = watch;
        this.clocks = clocks;
        mark = watch.latest();
        caughtUpAt = mark.before();
        partitions = watch.partitions();
        next = new long[partitions.size()];
        exactFrom = mark.ends().toArray();
        consumer = cluster.edgeConsumer(watch::doubt);
        consumer.assign(partitions);
        partitions.forEach(partition -> consumer.seek(partition, 0));
    }

    public int partitions() {
        return next.length;
    }

    public Offsets position() {
        return new Offsets(next.clone());
    }

    /** Returns how many records it passed on. */
    public int poll(Duration patience, Sink sink) throws IOException {
        watch.throwAnyFailure();

        ConsumerRecords<byte[], byte[]> records = held != null ? held : fetch(patience);
        held = records.nextOffsets().isEmpty() || watch.isSameTopic() ? null : records;
        if (held != null) {
            LockSupport.parkNanos(Math.min(patience.toNanos(), HELD_PAUSE_NANOS));
            return 0;
        }
        for (TopicPartition partition : partitions) {
            List<ConsumerRecord<byte[], byte[]>> fetched = records.records(partition);
            OffsetAndMetadata reached = records.nextOffsets().get(partition);
            if (reached != null) {
                advance(partition, reached.offset(), fetched.size());
            }
            for (ConsumerRecord<byte[], byte[]> record : fetched) {
                sink.edge(record);
            }
        }
        if (position().includes(mark.ends())) {
            caughtUpAt = mark.before();
            isLoading = false;
            mark = watch.latest();
        }
        return records.count();
    }

    /** Whether answers may be given now. */
    public boolean isExact() {
        return isExactAt(position());
    }

    /** Whether the records up to this place, which it has read, are sure to be the graph there. */
    public boolean isExactAt(Offsets place) {
        return place.includes(new Offsets(exactFrom));
    }

    /** Whether it has yet to read something that was there this long ago. */
    boolean isBehindBy(Duration time) {
        return !position().includes(mark.ends()) && clocks.hasPassed(time, mark.before());
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private ConsumerRecords<byte[], byte[]> fetch(Duration patience) throws IOException {
        try {
            return consumer.poll(patience);
        } catch (InvalidOffsetException gone) {
            throw new IOException(
                    name
                            + " has lost records that this process needs; start it again, and if that is refused too, load the graph into a new topic",
                    gone);
        }
    }

    private void advance(TopicPartition partition, long reached, int records) throws IOException {
        int number = partition.partition();
        if (reached - next[number] > records) {
            if (isLoading && watch.hasLeaderChanged()) {
                // Replicas are compacted apart: one may have given an add whose delete the next has dropped.
                throw new IOException(name + " changed its leader while this process loaded it" + TopicWatch.AFRESH);
            }
            if (clocks.hasPassed(watch.leastTombstoneLife(), caughtUpAt)) {
                throw new IOException("this process has been behind " + name
                        + " for longer than its delete.retention.ms, and may have missed deletes" + TopicWatch.AFRESH
                        + ", or raise that setting");
            }
            // The lag is from the fetch that brought the gap, or a later one.
            long lag = consumer.currentLag(partition)
                    .orElseThrow(() -> new IOException("the end of " + partition + " is unknown" + TopicWatch.AFRESH));
            exactFrom[number] = Math.max(exactFrom[number], reached + lag);
        }

        next[number] = reached;
    }
}

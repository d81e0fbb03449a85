package dev.hopstream.kafka.worker;

import dev.hopstream.kafka.edges.Vertices;
import dev.hopstream.ringbuffer.names.Dictionary;
import java.time.Duration;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The fuzzer's way into the reader of query records, which is private to this package. */
public final class FuzzedQuery {
    private FuzzedQuery() {}

    /** Takes the bytes as a query on ids, with weights and without, as one on names, and as an {@code after} header. */
    public static void read(byte[] bytes) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("queries", 0, 0, null, bytes);
        new QueryRecord(record, 2).takeLines(new Vertices(null), false);
        new QueryRecord(record, 2).takeLines(new Vertices(null), true);
        new QueryRecord(record, 2).takeLines(new Vertices(new Dictionary()), false);
        record.headers().add("after", bytes);
        new QueryRecord(record, 2).isReady(null, Duration.ZERO);
    }
}

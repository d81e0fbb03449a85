package dev.hopstream.kafka.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.protocol.NameFields;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.StringJoiner;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** One record of the queries topic, from its arrival until its answer is acknowledged. */
final class QueryRecord {
    private static final int MAX_LINES = 10_000;
    private static final int MAX_KEY_BYTES = 1 << 16;

    final long offset;
    private final byte @Nullable [] key;
    private final long arrivalNanos = System.nanoTime();

    /** Two for each line. */
    final List<String> vertices = new ArrayList<>();

    private @Nullable Offsets after;
    private @Nullable String error;

    /** Null until it has been answered. */
    @Nullable
    ProducerRecord<byte[], byte[]> answer;

    @Nullable
    Future<RecordMetadata> delivery;

    QueryRecord(ConsumerRecord<byte[], byte[]> record, Vertices spelling, int edgePartitions) {
        offset = record.offset();
        // With a larger key the answer might not fit in a record, and could never be sent.
        boolean keyFits = record.serializedKeySize() <= MAX_KEY_BYTES;
        key = keyFits ? record.key() : null;
        try {
            if (!keyFits) {
                throw new BadInputException("the key at partition " + record.partition() + " offset " + offset
                        + " is over " + MAX_KEY_BYTES + " bytes");
            }
            org.apache.kafka.common.header.Header header = record.headers().lastHeader("after");
            after = header == null ? null : Offsets.parse(text(header.value()), edgePartitions);
            read(text(record.value()), spelling);
        } catch (BadInputException e) {
            refuse(String.valueOf(e.getMessage()));
        }
    }

    /** Whether it can be answered now, if only with an error. The position is null while the graph is not exact. */
    boolean isReady(@Nullable Offsets position, Duration patience) {
        boolean hasCome = position != null && (after == null || position.includes(after));
        if (error == null && !hasCome && after != null && System.nanoTime() - arrivalNanos > patience.toNanos()) {
            refuse("the edges did not reach the offsets in 'after' within " + patience.toMillis() + " ms");
        }
        return error != null || hasCome;
    }

    /** Takes as many distances as it has lines. */
    void answer(String topic, PrimitiveIterator.OfInt distances, Offsets version) {
        StringJoiner lines = new StringJoiner("\n");
        for (int line = 0; line < vertices.size() / 2; line++) {
            lines.add(Integer.toString(distances.nextInt()));
        }
        vertices.clear();
        answer = new ProducerRecord<>(topic, key, lines.toString().getBytes(UTF_8));
        answer.headers()
                .add(error == null ? "version" : "error", (error == null ? version.toString() : error).getBytes(UTF_8));
    }

    private void refuse(String reason) {
        error = reason;
        vertices.clear();
    }

    private void read(String value, Vertices spelling) throws BadInputException {
        List<String> lines = value.stripTrailing().lines().limit(MAX_LINES + 1).toList();
        if (lines.isEmpty() || lines.size() > MAX_LINES) {
            throw new BadInputException("a query has 1 to " + MAX_LINES + " lines of FROM TO");
        }
        for (String line : lines) {
            List<String> ends = NameFields.of(
                    spelling.areNames() ? line.trim() : line.trim().replace('\t', ' '));
            if (ends.size() != 2 || !ends.stream().allMatch(spelling::isVertex)) {
                throw new BadInputException("line " + (vertices.size() / 2 + 1) + " is not two "
                        + (spelling.areNames() ? "names" : "ids from 0 to 4294967295") + ": " + Faults.quote(line));
            }
            vertices.addAll(ends);
        }
    }

    private static String text(byte @Nullable [] bytes) throws BadInputException {
        try {
            return bytes == null
                    ? ""
                    : UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new BadInputException("the query is not UTF-8");
        }
    }
}

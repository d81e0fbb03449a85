package dev.hopstream.kafka.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.protocol.NameFields;
import dev.hopstream.ingest.protocol.OperationFields;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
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

    /** With its key and headers, such an answer fits the million bytes that Kafka allows a record by default. */
    private static final int MAX_ANSWER_BYTES = 900_000;

    final long offset;
    private final byte @Nullable [] key;
    private final long arrivalNanos = System.nanoTime();

    final List<OperationFields> lines = new ArrayList<>();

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

    /** Takes as many answers as it has lines. */
    void answer(String topic, Iterator<String> answers, Offsets version) {
        StringJoiner text = new StringJoiner("\n");
        for (int line = 1; line <= lines.size(); line++) {
            String next = answers.next();
            error = next.equals("-2") ? "line " + line + ": " + AnswerLimits.STATED.explain() : error;
            text.add(next);
        }
        lines.clear();
        byte[] value = text.toString().getBytes(UTF_8);
        if (value.length > MAX_ANSWER_BYTES) {
            error = "the answer has " + value.length + " bytes, and may have " + MAX_ANSWER_BYTES
                    + "; ask for less in one record";
        }
        answer = new ProducerRecord<>(topic, key, error == null ? value : new byte[0]);
        answer.headers()
                .add(error == null ? "version" : "error", (error == null ? version.toString() : error).getBytes(UTF_8));
    }

    private void refuse(String reason) {
        error = reason;
        lines.clear();
    }

    private void read(String value, Vertices spelling) throws BadInputException {
        List<String> texts = value.stripTrailing().lines().limit(MAX_LINES + 1).toList();
        if (texts.isEmpty() || texts.size() > MAX_LINES) {
            throw new BadInputException("a query has 1 to " + MAX_LINES + " lines of FROM TO");
        }
        for (String text : texts) {
            lines.add(parse(spelling.areNames() ? text.trim() : text.trim().replace('\t', ' '))
                    .filter(line -> spelling.isVertex(line.from()) && spelling.isVertex(line.to()))
                    .orElseThrow(() -> new BadInputException("line " + (lines.size() + 1) + " is not two "
                            + (spelling.areNames() ? "names" : "ids from 0 to 4294967295")
                            + ", nor a Q, P or N of the protocol: " + Faults.quote(text))));
        }
    }

    /** Two fields are always the ends of a distance, even if the first is a name of one letter. */
    private static Optional<OperationFields> parse(String line) {
        List<String> fields = NameFields.of(line);
        if (fields.size() == 2) {
            return OperationFields.of(Operation.QUERY, fields);
        }
        return Optional.ofNullable(line.matches("(?s).[ \t].*") ? OperationFields.ofLetter(line.charAt(0)) : null)
                .filter(Operation::isQuery)
                .flatMap(kind ->
                        OperationFields.of(kind, NameFields.of(line.substring(1).trim())));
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

package dev.hopstream.kafka.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.protocol.GivenOperands;
import dev.hopstream.ingest.protocol.NameFields;
import dev.hopstream.ingest.text.Faults;
import dev.hopstream.kafka.edges.Offsets;
import dev.hopstream.kafka.edges.Vertices;
import dev.hopstream.kafka.topics.EdgeKey;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** One record of the queries topic, from its arrival until its answer is acknowledged. While it waits it is only its bytes. */
final class QueryRecord {
    /** With its key and headers, such an answer fits the million bytes that Kafka allows a record by default. */
    private static final int MAX_ANSWER_BYTES = 900_000;

    /** No more vertices would fit in an answer, at two bytes each. */
    static final AnswerLimits LIMITS = new AnswerLimits(MAX_ANSWER_BYTES / 2, MAX_ANSWER_BYTES / 2);

    private static final int MAX_LINES = 10_000;
    private static final int MAX_KEY_BYTES = 1 << 16;
    private static final int OVERHEAD_BYTES = 512;
    private static final byte[] NOTHING = {};

    final TopicPartition partition;
    final long offset;
    final long arrivalNanos = System.nanoTime();

    private byte @Nullable [] key;
    private byte[] text;
    private @Nullable Offsets after;
    private @Nullable String error;
    private int lines;

    /** Null until it has been answered. */
    @Nullable
    ProducerRecord<byte[], byte[]> answer;

    /** Null while its answer is yet to be sent. */
    @Nullable
    Future<RecordMetadata> delivery;

    QueryRecord(ConsumerRecord<byte[], byte[]> record, int edgePartitions) {
        partition = new TopicPartition(record.topic(), record.partition());
        offset = record.offset();
        text = Objects.requireNonNullElse(record.value(), NOTHING);
        // With a larger key the answer might not fit in a record, and could never be sent.
        boolean keyFits = record.serializedKeySize() <= MAX_KEY_BYTES;
        key = keyFits ? record.key() : null;
        try {
            if (!keyFits) {
                throw new BadInputException("the key at " + place() + " is over " + MAX_KEY_BYTES + " bytes");
            }
            org.apache.kafka.common.header.Header header = record.headers().lastHeader("after");
            after = header == null
                    ? null
                    : Offsets.parse(
                            "'after'", decode(Objects.requireNonNullElse(header.value(), NOTHING)), edgePartitions);
        } catch (BadInputException e) {
            refuse(String.valueOf(e.getMessage()));
        }
    }

    /** About how much memory it holds. */
    long bytes() {
        return (long) OVERHEAD_BYTES
                + text.length
                + (key == null ? 0 : key.length)
                + (answer == null ? 0 : answer.value().length);
    }

    boolean hasError() {
        return error != null;
    }

    /** Whether it can be answered now, if only with an error. The position is null while the graph is not exact. */
    boolean isReady(@Nullable Offsets position, Duration patience) {
        boolean hasCome = position != null && (after == null || position.includes(after));
        if (error == null && !hasCome && after != null && System.nanoTime() - arrivalNanos > patience.toNanos()) {
            refuse("the edges did not reach the offsets in 'after' within " + patience.toMillis() + " ms");
        }
        return error != null || hasCome;
    }

    /** Its queries, or none if it has an error. Call it once, and then {@link #answer}. */
    List<Request> takeLines(Vertices spelling, boolean isWeighted) {
        List<Request> queries = List.of();
        try {
            queries = error == null ? read(decode(text), spelling, isWeighted) : queries;
        } catch (BadInputException e) {
            refuse(String.valueOf(e.getMessage()));
        }
        text = NOTHING;
        lines = queries.size();
        return queries;
    }

    /** Takes as many of the {@link AnswerLines} as it had lines. */
    void answer(String topic, Iterator<String> answers, Offsets version) {
        StringJoiner joined = new StringJoiner("\n");
        boolean isTooLarge = false;
        for (int line = 0; line < lines; line++) {
            String next = answers.next();
            isTooLarge |= next.equals(AnswerLines.TOO_LARGE);
            joined.add(next);
        }
        byte[] value = joined.toString().getBytes(UTF_8);
        if (isTooLarge || value.length > MAX_ANSWER_BYTES) {
            refuse("the answer would have over " + MAX_ANSWER_BYTES + " bytes; ask for less in one record");
        }
        if (error != null) {
            answerWithError(topic, error);
        } else {
            answer = new ProducerRecord<>(topic, key, value);
            answer.headers().add("version", version.toString().getBytes(UTF_8));
        }
    }

    /** Puts an error in place of an answer that was refused for its size, and then drops the key. Returns false if it has done both. */
    boolean shrinkAnswer() {
        String topic = Objects.requireNonNull(answer).topic();
        if (error != null && key == null) {
            return false;
        }
        key = error == null ? key : null;
        answerWithError(
                topic,
                "the answer to " + place()
                        + " is too large for max.message.bytes or max.request.size; ask for less in one record");
        delivery = null;
        return true;
    }

    private void answerWithError(String topic, String reason) {
        error = reason;
        answer = new ProducerRecord<>(topic, key, NOTHING);
        answer.headers().add("error", reason.getBytes(UTF_8));
    }

    private void refuse(String reason) {
        error = reason;
        text = NOTHING;
    }

    private String place() {
        return "partition " + partition.partition() + " offset " + offset;
    }

    private static List<Request> read(String value, Vertices spelling, boolean isWeighted) throws BadInputException {
        List<String> texts = value.stripTrailing().lines().limit(MAX_LINES + 1).toList();
        if (texts.isEmpty() || texts.size() > MAX_LINES) {
            throw new BadInputException("a query has 1 to " + MAX_LINES + " lines of FROM TO");
        }
        List<Request> queries = new ArrayList<>();
        for (String text : texts) {
            try {
                queries.add(parse(
                        spelling.areNames() ? text.trim() : text.trim().replace('\t', ' '),
                        spelling.areNames(),
                        isWeighted));
            } catch (BadInputException fault) {
                throw new BadInputException("line " + (queries.size() + 1) + " is not two "
                        + (spelling.areNames() ? "names" : "ids from 0 to 4294967295")
                        + ", nor a query of the protocol ("
                        + Operation.letters(operation -> isAllowed(operation, isWeighted)) + "): "
                        + Faults.quote(text) + "; " + fault.getMessage());
            }
        }
        return queries;
    }

    /** Two fields are always the ends of a distance, even if the first is a name of one letter. */
    private static Request parse(String line, boolean hasNames, boolean isWeighted) throws BadInputException {
        List<String> fields = NameFields.of(line);
        Operation lettered = Operation.beginning(line);
        boolean isPair = lettered == null || (hasNames && fields.size() == 2);
        if (lettered != null && !isPair && !isAllowed(lettered, isWeighted)) {
            throw new BadInputException("a worker does not take " + lettered.letter()
                    + (lettered.changesNothing()
                            ? " under --weighted, since it lists only one lightest path; ask P for that"
                            : ", since it has no window or watches, and its graph comes from the edges topic alone"));
        }
        Request request = lettered == null || isPair
                ? GivenOperands.read(Operation.QUERY, fields, hasNames, isWeighted)
                : GivenOperands.read(lettered, NameFields.of(line.substring(1).trim()), hasNames, isWeighted);
        if (isPair && fields.size() > 2) {
            throw new BadInputException("a line with more than two fields starts with its letter");
        }
        if (!request.names().stream().allMatch(name -> EdgeKey.isName(new String(name, UTF_8)))) {
            throw new BadInputException("a name is too long, or has a control character");
        }
        return request;
    }

    private static boolean isAllowed(Operation operation, boolean isWeighted) {
        return operation.changesNothing() && (!isWeighted || operation.takesWeights());
    }

    private static String decode(byte[] bytes) throws BadInputException {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new BadInputException("the query is not UTF-8");
        }
    }
}

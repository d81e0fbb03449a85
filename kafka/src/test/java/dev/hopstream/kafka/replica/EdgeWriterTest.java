package dev.hopstream.kafka.replica;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopstream.kafka.edges.Offsets;
import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.ringbuffer.upstream.Receipt.Outcome;
import dev.hopstream.ringbuffer.upstream.Receipt.Result;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The producer here is Kafka's mock, so nothing connects. */
class EdgeWriterTest {
    private static final Offsets START = new Offsets(new long[] {0});
    private static final ProducerRecord<byte[], byte[]> RECORD =
            new ProducerRecord<>("edges", "1 2".getBytes(UTF_8), null);

    private final MockProducer<byte[], byte[]> producer =
            new MockProducer<>(false, null, new ByteArraySerializer(), new ByteArraySerializer());
    private EdgeWriter writer;

    @BeforeEach
    void open() throws IOException {
        writer = new EdgeWriter(new Cluster("unused", "roads", null), producer);
    }

    @AfterEach
    void close() {
        writer.close();
    }

    @Test
    void anUpdateIsDoneOnlyOnceItIsAcknowledgedAndApplied() {
        writer.start(() -> {});
        Delivery delivery = writer.send(RECORD);
        Offsets past = new Offsets(new long[] {1});
        assertThat(delivery.outcome(START, past, System.nanoTime())).isEmpty();
        await().until(producer::completeNext);

        assertThat(delivery.outcome(START, START, System.nanoTime())).isEmpty();
        assertThat(delivery.outcome(START, START, late()).orElseThrow().reason())
                .contains("it will be applied");
        assertThat(delivery.outcome(START, past, late())).contains(Outcome.APPLIED);
        assertThat(delivery.outcome(past, past, System.nanoTime()))
                .as("in a topic that was made again")
                .isEmpty();
    }

    @Test
    void neverSendsAnUpdateThatItHasCalledNotApplied() {
        Delivery withdrawn = writer.send(RECORD);
        assertThat(withdrawn.outcome(START, START, late()).orElseThrow().result())
                .isEqualTo(Result.NOT_SENT);
        ProducerRecord<byte[], byte[]> next = new ProducerRecord<>("edges", "3 4".getBytes(UTF_8), null);
        Delivery sent = writer.send(next);

        writer.start(() -> {});
        await().until(() -> !producer.history().isEmpty());

        assertThat(producer.history()).containsExactly(next);
        assertThat(sent.outcome(START, START, late()).orElseThrow().reason()).contains("may still be applied");
    }

    @Test
    void anUpdateThatExpiredInTheProducerMayStillBeApplied() {
        writer.start(() -> {});
        Delivery delivery = writer.send(RECORD);
        await().until(() -> producer.errorNext(new TimeoutException("Expiring 1 record(s)")));

        assertThat(delivery.outcome(START, START, System.nanoTime())).contains(Delivery.UNACKNOWLEDGED);
    }

    @Test
    void passesOnWhatTheProducerThrows() {
        producer.sendException = new KafkaException("broken");
        writer.start(() -> {});
        Delivery delivery = writer.send(RECORD);

        assertThat(await().until(() -> delivery.outcome(START, START, System.nanoTime()), Optional::isPresent)
                        .orElseThrow()
                        .reason())
                .contains("may still be applied")
                .endsWith("broken");
    }

    @Test
    void refusesUpdatesOnceTooManyWait() {
        List<Delivery> deliveries =
                Stream.generate(() -> writer.send(RECORD)).limit(70_000).toList();

        assertThat(writer.isCrowded()).isTrue();
        assertThat(deliveries
                        .get(deliveries.size() - 1)
                        .outcome(START, START, System.nanoTime())
                        .orElseThrow()
                        .reason())
                .contains("too many others are waiting");
    }

    private static long late() {
        return System.nanoTime() + 2 * Delivery.PATIENCE.toNanos();
    }
}

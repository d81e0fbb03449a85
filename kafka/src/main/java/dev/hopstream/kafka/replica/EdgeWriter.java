package dev.hopstream.kafka.replica;

import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.ringbuffer.threads.Daemons;
import dev.hopstream.ringbuffer.upstream.Receipt.Outcome;
import dev.hopstream.ringbuffer.upstream.Receipt.Result;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Passes updates to the producer in their order, on a thread of its own, since the producer blocks when it is full or lacks the topic's metadata. */
final class EdgeWriter implements AutoCloseable {
    /** Updates go at once, in large batches if there are many. The producer keeps the topic's metadata however long it is idle. */
    private static final Map<String, String> PROMPT = Map.of(
            "linger.ms",
            "0",
            "batch.size",
            "131072",
            "max.block.ms",
            "5000",
            "metadata.max.idle.ms",
            Long.toString(Duration.ofDays(3650).toMillis()));

    /** The producer gives up just before its client is told so. */
    private static final Map<String, String> IMPATIENT =
            Map.of("request.timeout.ms", "4000", "delivery.timeout.ms", "9000");

    private static final long MOST_BYTES =
            Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 32);
    private static final int RECORD_OVERHEAD = 250;
    /** After a timeout, updates are refused at once for this long. Otherwise each stretch of a long pipeline would wait out a timeout of its own. */
    private static final long REST_NANOS = 1_000_000_000;

    private static final Duration CLOSING_TIME = Duration.ofSeconds(2);
    private static final Outcome NO_BROKER = Delivery.notSent("Kafka is not taking updates");

    private record Update(ProducerRecord<byte[], byte[]> record, Delivery delivery, AtomicBoolean isFinished) {
        long bytes() {
            return (long) RECORD_OVERHEAD + record.key().length;
        }
    }

    private final Cluster cluster;
    private final Producer<byte[], byte[]> producer;
    /** The count of unfinished bytes bounds it. */
    private final BlockingQueue<Update> queue = new LinkedBlockingQueue<>();

    private final AtomicLong unfinishedBytes = new AtomicLong();
    private final Thread thread = Daemons.named("hopstream-updates").newThread(this::run);
    private volatile Runnable onNews = () -> {};
    private volatile long restUntilNanos = System.nanoTime();

    EdgeWriter(Cluster cluster, Producer<byte[], byte[]> producer) {
        this.cluster = cluster;
        this.producer = producer;
    }

    /** Kafka refuses timeouts that do not fit each other, so if the user has set one, it sets none. */
    static EdgeWriter open(Cluster cluster) {
        Map<String, String> defaults = new HashMap<>(PROMPT);
        if (!cluster.isGiven("linger.ms") && IMPATIENT.keySet().stream().noneMatch(cluster::isGiven)) {
            defaults.putAll(IMPATIENT);
        }
        return new EdgeWriter(cluster, cluster.producer(defaults));
    }

    void start(Runnable listener) {
        onNews = listener;
        thread.start();
    }

    /** For one thread. It never waits. */
    Delivery send(ProducerRecord<byte[], byte[]> record) {
        long now = System.nanoTime();
        Update update = new Update(record, new Delivery(now), new AtomicBoolean());
        if (now - restUntilNanos < 0) {
            update.delivery.fail(NO_BROKER);
        } else if (unfinishedBytes.get() > MOST_BYTES) {
            update.delivery.fail(Delivery.notSent("too many others are waiting for Kafka"));
        } else {
            unfinishedBytes.addAndGet(update.bytes());
            queue.add(update);
        }
        return update.delivery;
    }

    boolean isCrowded() {
        return unfinishedBytes.get() > MOST_BYTES / 2;
    }

    /** What the producer has already taken gets a moment to go out. */
    @Override
    public void close() {
        thread.interrupt();
        producer.close(CLOSING_TIME);
    }

    private void run() {
        try {
            while (true) {
                pass(queue.take());
            }
        } catch (InterruptedException closed) {
            // Nobody is waiting for the rest.
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the result.
    private void pass(Update update) {
        if (!update.delivery.beginSending() || System.nanoTime() - restUntilNanos < 0) {
            update.delivery.fail(NO_BROKER);
            finish(update);
            return;
        }
        try {
            // The producer calls back on this thread only if it has not taken the record.
            producer.send(
                    update.record,
                    (place, failure) -> complete(
                            update, place, failure, !Thread.currentThread().equals(thread)));
        } catch (KafkaException | IllegalStateException failure) {
            // It may throw after it has taken the record, and then calls back too.
            complete(update, null, failure, true);
        }
    }

    private void complete(
            Update update, @Nullable RecordMetadata place, @Nullable Exception failure, boolean wasTaken) {
        if (failure instanceof TimeoutException) {
            restUntilNanos = System.nanoTime() + REST_NANOS;
            update.delivery.fail(wasTaken ? Delivery.UNACKNOWLEDGED : NO_BROKER);
        } else if (failure != null) {
            String cause = String.valueOf(
                    cluster.explain(failure instanceof KafkaException known ? known : new KafkaException(failure))
                            .getMessage());
            update.delivery.fail(new Outcome(
                    Result.REFUSED,
                    (wasTaken
                                    ? "the update failed, but an earlier attempt at it may still be applied: "
                                    : "the update was not applied: ")
                            + cause));
        } else {
            update.delivery.noteStored(Objects.requireNonNull(place).partition(), place.offset());
        }
        finish(update);
    }

    private void finish(Update update) {
        if (!update.isFinished.getAndSet(true)) {
            unfinishedBytes.addAndGet(-update.bytes());
        }
        onNews.run();
    }
}

package dev.hopstream.kafka.worker;

import dev.hopstream.kafka.edges.Clocks;
import dev.hopstream.kafka.edges.EdgeDecoder;
import dev.hopstream.kafka.edges.EdgeFeed;
import dev.hopstream.kafka.edges.Follower;
import dev.hopstream.kafka.edges.LiveGraph;
import dev.hopstream.kafka.edges.Offsets;
import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Follows the edges topic and answers queries, on the calling thread. */
public final class Worker {
    /** The patience is how long a query may wait for the offsets in its {@code after} header. */
    public record Settings(
            boolean hasNames,
            boolean isWeighted,
            int threads,
            Duration patience,
            @Nullable Path log,
            Feedback feedback,
            Clocks clocks) {}

    private static final Duration IDLE_POLL = Duration.ofMillis(20);
    private static final Duration SHORT_POLL = Duration.ofMillis(5);

    private static final Duration COUNT_EVERY = Duration.ofSeconds(1);

    /** A round takes no more records once it has this many lines, which bounds its memory and its time. */
    private static final int LINES_PER_ROUND = 16_384;

    private static final int BYTES_PER_ROUND = 4 << 20;

    private final Cluster cluster;
    private final Settings settings;

    private final AnswerLines answers = new AnswerLines();
    private volatile boolean stopped;

    private long countedNanos = System.nanoTime() - COUNT_EVERY.toNanos();

    public Worker(Cluster cluster, Settings settings) {
        this.cluster = cluster;
        this.settings = settings;
    }

    /** Makes {@link #run} finish what is in hand, leave the group and return. Any thread may call it. */
    public void stop() {
        stopped = true;
    }

    public void run() throws IOException {
        EngineSettings engineSettings = new EngineSettings(settings.threads(), answers)
                .log(
                        settings.log() == null
                                ? null
                                : new LogSettings(settings.log(), LogSettings.Mode.CREATE, false, settings.feedback()))
                .limits(QueryRecord.LIMITS)
                .warmUp(WarmUp.PROPORTIONATE);
        Follower.Settings following = new Follower.Settings(
                settings.hasNames(), settings.isWeighted(), true, settings.feedback(), settings.clocks());
        try (WorkerMetrics metrics = new WorkerMetrics(cluster.prefix());
                Follower follower = new Follower(cluster, following);
                Engine engine = Engine.open(
                        engineSettings,
                        () -> follower.load(() -> {
                            metrics.edgeLag = follower.lagOf(follower.feed().position());
                            return !stopped;
                        }))) {
            follower.warnOfFragileTopics();
            serve(engine, follower, metrics);
        } catch (CancellationException stoppedWhileLoading) {
            // Nothing was answered, and a log that never got its graph is removed.
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    private void serve(Engine engine, Follower follower, WorkerMetrics metrics) throws IOException {
        EdgeFeed feed = follower.feed();
        try (QueryConsumer queries =
                new QueryConsumer(cluster, feed.partitions(), metrics, settings.feedback()::warn)) {
            EdgeDecoder.Target target = new LiveGraph(engine);
            report(engine, follower, metrics);
            settings.feedback().warn("serving " + metrics.edges + " edges at version " + feed.position());
            queries.join(cluster.queries());
            for (boolean isBusy = false; !stopped; ) {
                // With queries that wait for edges, the two polls share the idle time, so that neither kind of record
                // waits long.
                boolean awaitsEdges = !queries.unanswered().isEmpty();
                isBusy |= queries.poll(isBusy ? Duration.ZERO : awaitsEdges ? SHORT_POLL : IDLE_POLL);
                isBusy = feed.poll(
                                awaitsEdges && !isBusy ? SHORT_POLL : Duration.ZERO,
                                record -> follower.decoder().apply(record, target))
                        > 0;
                isBusy |= answer(queries.unanswered(), follower, engine);
                queries.send();
                queries.commit();
                report(engine, follower, metrics);
            }
        }
    }

    /** Answers some of those that are ready, and returns whether more may be. */
    private boolean answer(List<QueryRecord> unanswered, Follower follower, Engine engine) throws IOException {
        Offsets version = follower.feed().position();
        Offsets exact = follower.feed().isExact() ? version : null;
        List<QueryRecord> batch = new ArrayList<>();
        int lines = 0;
        long bytes = 0;
        for (QueryRecord query : unanswered) {
            if (lines < LINES_PER_ROUND && bytes < BYTES_PER_ROUND && query.isReady(exact, settings.patience())) {
                boolean hasLists = false;
                for (Request line : query.takeLines(follower.vertices(), settings.isWeighted())) {
                    engine.submit(line);
                    hasLists |= line.operation().listsVertices();
                    lines++;
                }
                batch.add(query);
                // The limit on listed vertices is for a batch, and must not fall on another caller's record.
                bytes += hasLists ? endBatch(batch, version, engine) : 0;
            }
        }
        endBatch(batch, version, engine);
        return lines >= LINES_PER_ROUND || bytes >= BYTES_PER_ROUND;
    }

    /** Gives each record its answer, and empties the list. Returns the size of the answers. */
    private int endBatch(List<QueryRecord> batch, Offsets version, Engine engine) throws IOException {
        engine.endAnyBatch(false);
        int bytes = answers.bytes();
        Iterator<String> lines = answers.take();
        batch.forEach(query -> query.answer(cluster.answers(), lines, version));
        batch.clear();
        return bytes;
    }

    private void report(Engine engine, Follower follower, WorkerMetrics metrics) throws IOException {
        metrics.isReady = follower.feed().isExact();
        if (System.nanoTime() - countedNanos < COUNT_EVERY.toNanos()) {
            return;
        }
        countedNanos = System.nanoTime();
        metrics.edgeLag = follower.lagOf(follower.feed().position());
        metrics.edges = engine.settled().edgeCount();
        metrics.vertices = engine.settled().vertexCount();
        follower.warnIfBehind();
    }
}

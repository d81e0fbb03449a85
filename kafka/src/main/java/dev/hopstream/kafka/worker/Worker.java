package dev.hopstream.kafka.worker;

import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.kafka.topics.Topics;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.apache.kafka.clients.admin.Admin;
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

    private record Edges(EdgeFeed feed, EdgeDecoder decoder) {}

    private static final Duration IDLE_POLL = Duration.ofMillis(20);
    private static final Duration SHORT_POLL = Duration.ofMillis(5);
    private static final Duration LOADING_POLL = Duration.ofMillis(200);

    private static final Duration FAR_BEHIND = Duration.ofSeconds(5);
    private static final Duration COUNT_EVERY = Duration.ofSeconds(1);

    /** A round takes no more records once it has this many lines, which bounds its memory and its time. */
    private static final int LINES_PER_ROUND = 16_384;

    private static final int BYTES_PER_ROUND = 4 << 20;

    private final Cluster cluster;
    private final Settings settings;
    private final Vertices vertices;
    private final AnswerLines answers = new AnswerLines();
    private volatile boolean stopped;
    private boolean isBehind;
    private long countedNanos = System.nanoTime() - COUNT_EVERY.toNanos();
    private @Nullable Edges edges;

    public Worker(Cluster cluster, Settings settings) {
        this.cluster = cluster;
        this.settings = settings;
        vertices = new Vertices(settings.hasNames() ? new Dictionary() : null);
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
        Admin admin = null;
        try {
            admin = cluster.impatientAdmin();
            run(admin, engineSettings);
        } catch (CancellationException stoppedWhileLoading) {
            // Nothing was answered, and a log that never got its graph is removed.
        } catch (KafkaException e) {
            throw cluster.explain(e);
        } finally {
            if (edges != null) {
                edges.feed().close();
            }
            if (admin != null) {
                admin.close(Duration.ZERO);
            }
        }
    }

    private void run(Admin admin, EngineSettings engineSettings) throws IOException {
        try (WorkerMetrics metrics = new WorkerMetrics(cluster.prefix());
                TopicWatch watch = new TopicWatch(cluster, admin, settings.clocks(), settings.feedback()::warn);
                Engine engine = Engine.open(engineSettings, () -> load(watch, metrics))) {
            List<String> fragile = Topics.fragile(admin, cluster);
            if (!fragile.isEmpty()) {
                settings.feedback()
                        .warn(
                                "warning: the loss of one broker would stop " + String.join(", ", fragile)
                                        + "; each needs more replicas than its min.insync.replicas, as load's --replication-factor gives");
            }
            serve(engine, Objects.requireNonNull(edges).feed(), edges.decoder(), metrics);
        }
    }

    private InitialGraph load(TopicWatch watch, WorkerMetrics metrics) throws IOException {
        EdgeFeed feed = new EdgeFeed(cluster, watch, settings.clocks());
        EdgeDecoder decoder =
                new EdgeDecoder(vertices, settings.isWeighted(), feed.partitions(), settings.feedback()::warn);
        edges = new Edges(feed, decoder);

        LoadingGraph graph = new LoadingGraph(settings.isWeighted());
        while (!stopped && !feed.isExact()) {
            metrics.edgeLag = feed.lag();
            feed.poll(LOADING_POLL, record -> decoder.apply(record, graph));
            settings.feedback().progress().update("reading edges: " + graph.size());
        }
        if (stopped) {
            throw new CancellationException();
        }
        return new InitialGraph(graph.edges(), vertices.dictionary());
    }

    private void serve(Engine engine, EdgeFeed feed, EdgeDecoder decoder, WorkerMetrics metrics) throws IOException {
        try (QueryConsumer queries =
                new QueryConsumer(cluster, feed.partitions(), metrics, settings.feedback()::warn)) {
            EdgeDecoder.Target target = new LiveGraph(engine);
            report(engine, feed, metrics);
            settings.feedback().warn("serving " + metrics.edges + " edges at version " + feed.position());
            queries.join(cluster.queries());
            for (boolean isBusy = false; !stopped; ) {
                // With queries that wait for edges, the two polls share the idle time, so that neither kind of record
                // waits long.
                boolean awaitsEdges = !queries.unanswered().isEmpty();
                isBusy |= queries.poll(isBusy ? Duration.ZERO : awaitsEdges ? SHORT_POLL : IDLE_POLL);
                isBusy = feed.poll(
                                awaitsEdges && !isBusy ? SHORT_POLL : Duration.ZERO,
                                record -> decoder.apply(record, target))
                        > 0;
                isBusy |= answer(queries.unanswered(), feed, engine);
                queries.send();
                queries.commit();
                report(engine, feed, metrics);
            }
        }
    }

    /** Answers some of those that are ready, and returns whether more may be. */
    private boolean answer(List<QueryRecord> unanswered, EdgeFeed feed, Engine engine) throws IOException {
        Offsets version = feed.position();
        Offsets exact = feed.isExact() ? version : null;
        List<QueryRecord> batch = new ArrayList<>();
        int lines = 0;
        long bytes = 0;
        for (QueryRecord query : unanswered) {
            if (lines < LINES_PER_ROUND && bytes < BYTES_PER_ROUND && query.isReady(exact, settings.patience())) {
                boolean hasLists = false;
                for (Request line : query.takeLines(vertices, settings.isWeighted())) {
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

    private void report(Engine engine, EdgeFeed feed, WorkerMetrics metrics) throws IOException {
        metrics.isReady = feed.isExact();
        if (System.nanoTime() - countedNanos < COUNT_EVERY.toNanos()) {
            return;
        }
        countedNanos = System.nanoTime();
        metrics.edgeLag = feed.lag();
        metrics.edges = engine.settled().edgeCount();
        metrics.vertices = engine.settled().vertexCount();
        if (isBehind ? metrics.edgeLag == 0 : feed.isBehindBy(FAR_BEHIND)) {
            isBehind = !isBehind;
            settings.feedback()
                    .warn(
                            isBehind
                                    ? "warning: behind " + cluster.edges() + " by " + metrics.edgeLag + " offsets"
                                    : "caught up with " + cluster.edges());
        }
    }
}

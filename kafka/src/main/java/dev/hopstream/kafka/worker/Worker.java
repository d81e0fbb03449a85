package dev.hopstream.kafka.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.protocol.OperationFields;
import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.kafka.topics.EdgeTopic;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.engine.InitialGraph;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Follows the edges topic and answers queries, on the calling thread. Each round of its loop is one batch on the ring. */
public final class Worker {
    /** The patience is how long a query may wait for the offsets in its {@code after} header. */
    public record Settings(
            boolean hasNames,
            int threads,
            Duration patience,
            @Nullable Path log,
            Feedback feedback) {}

    private record Edges(EdgeFeed feed, EdgeDecoder decoder) {}

    private static final Duration IDLE_POLL = Duration.ofMillis(20);
    private static final Duration LOADING_POLL = Duration.ofMillis(200);

    private final Cluster cluster;
    private final Settings settings;
    private final Vertices vertices;
    private final ByteArrayOutputStream answers = new ByteArrayOutputStream();
    private volatile boolean stopped;
    private boolean isOutOfTouch;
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
        EngineSettings engineSettings = new EngineSettings(settings.threads(), new AnswerWriter(answers))
                .log(
                        settings.log() == null
                                ? null
                                : new LogSettings(settings.log(), LogSettings.Mode.CREATE, false, settings.feedback()))
                .warmUp(WarmUp.PROPORTIONATE);
        try (Admin admin = cluster.admin();
                Engine engine = Engine.open(engineSettings, () -> load(admin))) {
            serve(engine, Objects.requireNonNull(edges).feed(), edges.decoder());
        } catch (CancellationException stoppedWhileLoading) {
            // Nothing was answered, and a log that never got its graph is removed.
        } catch (KafkaException e) {
            throw cluster.explain(e);
        } finally {
            if (edges != null) {
                edges.feed().close();
            }
        }
    }

    private InitialGraph load(Admin admin) throws IOException {
        EdgeFeed feed = new EdgeFeed(cluster, admin);
        EdgeDecoder decoder = new EdgeDecoder(vertices, feed.partitions(), settings.feedback()::warn);
        edges = new Edges(feed, decoder);
        EdgeTopic.require(admin, cluster.queries());
        EdgeTopic.require(admin, cluster.answers());
        LongSet present = new LongOpenHashSet();
        EdgeDecoder.Target set = new EdgeDecoder.Target() {
            @Override
            public boolean has(int from, int to) {
                return present.contains(IdPairs.of(from, to));
            }

            @Override
            public void update(Operation operation, int from, int to) {
                if (operation == Operation.ADD) {
                    present.add(IdPairs.of(from, to));
                } else {
                    present.remove(IdPairs.of(from, to));
                }
            }
        };
        while (!stopped && !isExact(feed)) {
            feed.poll(LOADING_POLL, record -> decoder.apply(record, set));
            settings.feedback().progress().update("reading edges: " + present.size());
        }
        if (stopped) {
            throw new CancellationException();
        }
        // Sorted, since a source's edges together are quicker to lay out and smaller in a log.
        EdgeList sorted = new EdgeList();
        present.longStream().sorted().forEach(edge -> sorted.edge(IdPairs.from(edge), IdPairs.to(edge)));
        return new InitialGraph(sorted, vertices.dictionary());
    }

    private void serve(Engine engine, EdgeFeed feed, EdgeDecoder decoder) throws IOException {
        try (QueryConsumer queries =
                new QueryConsumer(cluster, record -> new QueryRecord(record, vertices, feed.partitions()))) {
            EdgeDecoder.Target target = targetOf(engine);
            settings.feedback()
                    .warn("serving " + engine.settled().edgeCount() + " edges at version " + feed.position());
            queries.join(cluster.queries());
            for (int updates = 0; !stopped; ) {
                boolean awaitsEdges = !queries.unanswered().isEmpty();
                queries.poll((updates > 0 || awaitsEdges) ? Duration.ZERO : IDLE_POLL);
                updates = feed.poll(awaitsEdges ? IDLE_POLL : Duration.ZERO, record -> decoder.apply(record, target));
                answer(queries, feed, engine);
                queries.commit();
            }
        }
    }

    private void answer(QueryConsumer queries, EdgeFeed feed, Engine engine) throws IOException {
        Offsets version = feed.position();
        Offsets exact = isExact(feed) ? version : null;
        List<QueryRecord> ready = queries.unanswered().stream()
                .filter(query -> query.isReady(exact, settings.patience()))
                .toList();
        for (QueryRecord query : ready) {
            for (OperationFields line : query.lines) {
                engine.operation(
                        line.operation(), vertices.id(line.from(), false), vertices.id(line.to(), false), line.hops());
            }
        }
        if (engine.hasOpenBatch()) {
            engine.endBatch();
        }
        Iterator<String> lines = answers.toString(UTF_8).lines().iterator();
        answers.reset();
        for (QueryRecord query : ready) {
            query.answer(cluster.answers(), lines, version);
            queries.send(query);
        }
    }

    /** While the broker is away nothing is known to be exact, and the worker waits. */
    private boolean isExact(EdgeFeed feed) throws IOException {
        try {
            feed.watch();
            boolean isExact = feed.isExact();
            isOutOfTouch = false;
            return isExact;
        } catch (RetriableException away) {
            if (!isOutOfTouch) {
                settings.feedback().warn("warning: the broker does not answer; still trying");
            }
            isOutOfTouch = true;
            return false;
        }
    }

    private static EdgeDecoder.Target targetOf(Engine engine) {
        return new EdgeDecoder.Target() {
            @Override
            public boolean has(int from, int to) throws IOException {
                return engine.settled().hasEdge(from, to);
            }

            @Override
            public void update(Operation operation, int from, int to) throws IOException {
                engine.operation(operation, from, to);
            }
        };
    }
}

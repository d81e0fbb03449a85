package dev.hopstream.kafka.worker;

import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.kafka.topics.EdgeTopic;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.AnswerSink;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.pipeline.Journal;
import dev.hopstream.ringbuffer.pipeline.JournalFile;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexIds;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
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
            @Nullable JournalFile log,
            Progress progress,
            Consumer<String> messages) {}

    private static final Duration IDLE_POLL = Duration.ofMillis(20);
    private static final Duration LOADING_POLL = Duration.ofMillis(200);

    private final Cluster cluster;
    private final Settings settings;
    private final Vertices vertices;
    private final AnswerList answers = new AnswerList();
    private volatile boolean stopped;
    private boolean isOutOfTouch;
    private boolean batchOpen;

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
        try (Admin admin = cluster.admin();
                EdgeFeed feed = new EdgeFeed(cluster, admin)) {
            EdgeTopic.require(admin, cluster.queries());
            EdgeTopic.require(admin, cluster.answers());
            EdgeDecoder decoder = new EdgeDecoder(vertices, feed.partitions(), settings.messages());
            EdgeList edges = load(feed, decoder);
            if (!stopped) {
                serve(edges, feed, decoder);
            }
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    private EdgeList load(EdgeFeed feed, EdgeDecoder decoder) throws IOException {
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
            settings.progress().update("reading edges: " + present.size());
        }
        // Sorted, since a source's edges together are quicker to lay out and smaller in a log.
        EdgeList edges = new EdgeList();
        present.longStream().sorted().forEach(edge -> edges.edge(IdPairs.from(edge), IdPairs.to(edge)));
        return edges;
    }

    private void serve(EdgeList edges, EdgeFeed feed, EdgeDecoder decoder) throws IOException {
        Journal journal = settings.log() == null ? null : settings.log().begin(edges, vertices.dictionary());
        Graph graph = new Graph(edges, Tuning.AUTO);
        Wiring wiring = new Wiring(
                settings.threads(), answers, journal, journal == null ? null : new Meter(Position.START, journal));
        WarmUpRun.run(graph, wiring, AnswerSink.NONE, WarmUp.PROPORTIONATE.nanosFor(graph), WarmUpRun::direct);
        try (Pipeline pipeline = new Pipeline(graph, wiring);
                QueryConsumer queries =
                        new QueryConsumer(cluster, record -> new QueryRecord(record, vertices, feed.partitions()))) {
            EdgeDecoder.Target engine = targetOf(graph, pipeline);
            settings.messages().accept("serving " + graph.edgeCount() + " edges at version " + feed.position());
            queries.join(cluster.queries());
            for (int updates = 0; !stopped; ) {
                boolean awaitsEdges = !queries.unanswered().isEmpty();
                queries.poll((updates > 0 || awaitsEdges) ? Duration.ZERO : IDLE_POLL);
                updates = feed.poll(awaitsEdges ? IDLE_POLL : Duration.ZERO, record -> decoder.apply(record, engine));
                answer(queries, feed, pipeline);
                queries.commit();
            }
        }
    }

    private void answer(QueryConsumer queries, EdgeFeed feed, Pipeline pipeline) throws IOException {
        Offsets version = feed.position();
        Offsets exact = isExact(feed) ? version : null;
        List<QueryRecord> ready = queries.unanswered().stream()
                .filter(query -> query.isReady(exact, settings.patience()))
                .toList();
        for (QueryRecord query : ready) {
            for (int i = 0; i < query.vertices.size(); i += 2) {
                pipeline.operation(
                        Operation.QUERY,
                        vertices.id(query.vertices.get(i), false),
                        vertices.id(query.vertices.get(i + 1), false));
                batchOpen = true;
            }
        }
        if (batchOpen) {
            pipeline.endBatch();
            vertices.endBatch();
            batchOpen = false;
        }
        PrimitiveIterator.OfInt distances = Arrays.stream(answers.take()).iterator();
        for (QueryRecord query : ready) {
            query.answer(cluster.answers(), distances, version);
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
                settings.messages().accept("warning: the broker does not answer; still trying");
            }
            isOutOfTouch = true;
            return false;
        }
    }

    private EdgeDecoder.Target targetOf(Graph graph, Pipeline pipeline) {
        return new EdgeDecoder.Target() {
            @Override
            public boolean has(int from, int to) throws IOException {
                pipeline.settle();
                int source = graph.vertex(from);
                int target = graph.vertex(to);
                return source != VertexIds.NO_VERTEX && target != VertexIds.NO_VERTEX && graph.hadEdge(source, target);
            }

            @Override
            public void update(Operation operation, int from, int to) throws IOException {
                pipeline.operation(operation, from, to);
                batchOpen = true;
            }
        };
    }
}

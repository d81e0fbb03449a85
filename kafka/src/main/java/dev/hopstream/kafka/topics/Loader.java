package dev.hopstream.kafka.topics;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;

/**
 * Makes any missing topic, and adds a graph's edges.
 *
 * @param partitions null for the default. That is one for the edges, since every worker reads them all and gains nothing by more
 * @param replicas null for as many as there are brokers, up to three
 */
public record Loader(
        Cluster cluster,
        @Nullable Integer partitions,
        @Nullable Integer replicas,
        Feedback feedback) {
    private static final int USUAL_PARTITIONS = 12;
    private static final Map<String, String> BULK = Map.of("linger.ms", "20", "batch.size", "262144");

    /** Returns once every edge is acknowledged, with how many records it wrote. */
    public int load(EdgeList edges, VertexNames names, boolean asNames) throws IOException {
        if (asNames) {
            requireFitNames(edges, names);
        }
        try (Admin admin = cluster.admin()) {
            makeTopics(admin);
            try {
                return send(cluster.producer(BULK), edges, names, asNames);
            } catch (TimeoutException timeout) {
                throw explainTimeout(admin, timeout);
            }
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    private static void requireFitNames(EdgeList edges, VertexNames names) throws BadInputException {
        IntSet vertices = new IntOpenHashSet();
        edges.forEach((from, to) -> vertices.addAll(IntList.of(from, to)));
        Optional<String> unfit = vertices.intStream()
                .mapToObj(names::name)
                .filter(name -> !EdgeKey.isName(name))
                .findAny();
        if (unfit.isPresent()) {
            throw new BadInputException(
                    "the name " + Faults.quote(unfit.get()) + " does not fit a key, which is " + EdgeKey.rule(true));
        }
    }

    void makeTopics(Admin admin) throws IOException {
        Set<String> visible = Cluster.await(admin.listTopics().names());
        if (visible.contains(cluster.edges())) {
            EdgeTopic.describe(admin, cluster.edges());
        }
        List<String> unseen = Stream.of(cluster.edges(), cluster.queries(), cluster.answers())
                .filter(name -> !visible.contains(name))
                .toList();
        if (unseen.isEmpty()) {
            return;
        }
        Replication replication = replicas != null ? new Replication(replicas, null) : Replication.usual(admin);
        boolean madeAny = false;
        for (String name : unseen) {
            madeAny |= make(admin, name, replication);
        }
        String caveat = replication.caveat();
        if (madeAny && caveat != null) {
            feedback.warn("warning: " + caveat);
        }
    }

    /** Returns whether it made the topic. */
    private boolean make(Admin admin, String name, Replication replication) {
        boolean isEdges = name.equals(cluster.edges());
        Map<String, String> settings =
                new HashMap<>(Map.of("min.insync.replicas", Integer.toString(replication.leastInSync())));
        if (isEdges) {
            settings.put("cleanup.policy", "compact");
        }
        int count = partitions != null ? partitions : isEdges ? 1 : USUAL_PARTITIONS;
        NewTopic topic = new NewTopic(name, count, (short) replication.copies()).configs(settings);
        try {
            Cluster.await(admin.createTopics(List.of(topic)).all());
            return true;
        } catch (TopicExistsException madeMeanwhile) {
            return false;
        } catch (AuthorizationException refused) {
            if (isEdges) {
                throw refused;
            }
            // Kafka hides a topic from a user with no rights on it, and loading needs only the edges.
            feedback.warn("took " + name + " to exist, since this user may neither see nor create it");
            return false;
        }
    }

    /** A producer reports too few in-sync replicas as a mere timeout, so this asks the brokers for the cause. */
    IOException explainTimeout(Admin admin, TimeoutException timeout) {
        return Topics.lackOfReplicas(admin, cluster.edges())
                .map(IOException::new)
                .orElseGet(() -> cluster.explain(timeout));
    }

    /** It closes the producer, which waits for every record. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback has each result.
    int send(Producer<byte[], byte[]> producer, EdgeList given, VertexNames names, boolean asNames) {
        AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
        Callback noteFailure = (where, exception) -> failure.compareAndSet(null, exception);
        int[] sent = {0};
        try (producer) {
            EdgeList edges = given.isWeighted() ? lightestOf(given) : given;
            edges.forEach(WeightedEdgeSink.of((from, to, weight) -> {
                throwAny(failure.get());
                byte[] key = new EdgeKey(names.name(from), names.name(to)).bytes(asNames);
                producer.send(new ProducerRecord<>(cluster.edges(), key, EdgeValue.of(weight)), noteFailure);
                feedback.progress().update("writing edges", ++sent[0], edges.size());
            }));
        }
        throwAny(failure.get());
        return sent[0];
    }

    /** Of a file's repeated edges the lightest counts, but of a topic's the latest. So each edge gets one record. */
    private static EdgeList lightestOf(EdgeList edges) {
        Long2IntMap unsent = new Long2IntOpenHashMap(edges.size());
        edges.forEach(
                WeightedEdgeSink.of((from, to, weight) -> unsent.mergeInt(IdPairs.of(from, to), weight, Math::min)));
        EdgeList lightest = new EdgeList(true);
        edges.forEach((from, to) -> {
            if (unsent.containsKey(IdPairs.of(from, to))) {
                lightest.edge(from, to, unsent.remove(IdPairs.of(from, to)));
            }
        });
        return lightest;
    }

    private static void throwAny(@Nullable Exception failure) {
        if (failure != null) {
            throw failure instanceof KafkaException known ? known : new KafkaException(failure);
        }
    }
}

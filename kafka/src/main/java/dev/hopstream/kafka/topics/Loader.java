package dev.hopstream.kafka.topics;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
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
        Progress progress) {
    private static final int USUAL_PARTITIONS = 12;
    private static final int USUAL_REPLICAS = 3;
    private static final byte[] PRESENT = {'1'};
    private static final Map<String, String> BULK = Map.of("linger.ms", "20", "batch.size", "262144");

    /** Returns once every edge is acknowledged. */
    public void load(EdgeList edges, VertexNames names, boolean asNames) throws IOException {
        if (asNames) {
            requireFitNames(edges, names);
        }
        try {
            makeTopics();
            send(edges, names, asNames);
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

    private void makeTopics() throws IOException {
        try (Admin admin = cluster.admin()) {
            Set<String> there = Cluster.await(admin.listTopics().names());
            if (there.contains(cluster.edges())) {
                EdgeTopic.describe(admin, cluster.edges());
            }
            for (String name : List.of(cluster.edges(), cluster.queries(), cluster.answers())) {
                if (!there.contains(name)) {
                    make(admin, name);
                }
            }
        }
    }

    private void make(Admin admin, String name) {
        boolean isEdges = name.equals(cluster.edges());
        int copies = replicas != null
                ? replicas
                : Math.min(
                        USUAL_REPLICAS,
                        Cluster.await(admin.describeCluster().nodes()).size());
        // A majority must have each record, unless one broker's loss would then stop all writes.
        Map<String, String> settings = new HashMap<>(
                Map.of("min.insync.replicas", Integer.toString(copies < USUAL_REPLICAS ? 1 : copies / 2 + 1)));
        if (isEdges) {
            settings.put("cleanup.policy", "compact");
        }
        NewTopic topic = new NewTopic(
                        name, partitions != null ? partitions : isEdges ? 1 : USUAL_PARTITIONS, (short) copies)
                .configs(settings);
        try {
            Cluster.await(admin.createTopics(List.of(topic)).all());
        } catch (TopicExistsException madeMeanwhile) {
            // Another loader was quicker.
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has each result.
    private void send(EdgeList edges, VertexNames names, boolean asNames) {
        AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
        Callback noteFailure = (where, exception) -> failure.compareAndSet(null, exception);
        long[] sent = {0};
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(BULK)) {
            edges.forEach((from, to) -> {
                throwAny(failure.get());
                producer.send(
                        new ProducerRecord<>(
                                cluster.edges(), new EdgeKey(names.name(from), names.name(to)).bytes(asNames), PRESENT),
                        noteFailure);
                progress.update("writing edges", ++sent[0], edges.size());
            });
        }
        throwAny(failure.get());
    }

    private static void throwAny(@Nullable Exception failure) {
        if (failure != null) {
            throw failure instanceof KafkaException known ? known : new KafkaException(failure);
        }
    }
}

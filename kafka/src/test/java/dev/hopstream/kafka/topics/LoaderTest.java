package dev.hopstream.kafka.topics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.kafka.common.KafkaFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TopicListing;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The administrative client here is a fake, so nothing connects. */
class LoaderTest {
    private static final String EDGES = "roads.edges";
    private final TimeoutException expired =
            new TimeoutException("Expiring 3 record(s) for roads.edges-0:120000 ms has passed since batch creation");

    private final List<String> warnings = new ArrayList<>();
    private final List<NewTopic> made = new ArrayList<>();
    private final Map<String, TopicListing> visible = new HashMap<>();
    private final Admin admin = (Admin) Proxy.newProxyInstance(
            Admin.class.getClassLoader(),
            new Class<?>[] {Admin.class},
            (proxy, method, arguments) -> answer(method, arguments == null ? List.of() : List.of(arguments)));
    private List<Node> brokers = List.of(broker(1, false), broker(2, false), broker(3, false));
    private boolean mayCreate = true;
    private boolean listsFenced = true;
    private Loader loader;

    @BeforeEach
    void makeLoader() throws IOException {
        loader = new Loader(
                new Cluster("unused", "roads", null), null, null, new Feedback(Progress.NONE, warnings::add));
    }

    @Test
    void writesEachWeightedEdgeOnceWithItsLightestWeight() {
        EdgeList edges = new EdgeList(true);
        edges.edge(1, 2, 5);
        edges.edge(2, 3, 1_000_000_000);
        edges.edge(1, 2, 0);
        edges.edge(1, 2, 9);

        assertThat(recordsOf(edges)).containsExactly("1 2=0", "2 3=1000000000");
    }

    @Test
    void writesOneAsTheValueOfAnEdgeWithNoWeight() {
        EdgeList edges = new EdgeList();
        edges.edge(1, 2);

        assertThat(recordsOf(edges)).containsExactly("1 2=1");
    }

    @Test
    void needsNoRightsOnTheQueriesOrTheAnswers() throws IOException {
        visible.put(EDGES, new TopicListing(EDGES, Uuid.ZERO_UUID, false));
        mayCreate = false;

        loader.makeTopics(admin);

        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("neither see nor create"));
    }

    @Test
    void failsIfItMayNeitherSeeNorCreateTheEdges() {
        mayCreate = false;

        assertThatThrownBy(() -> loader.makeTopics(admin)).isInstanceOf(TopicAuthorizationException.class);
    }

    @Test
    void saysNothingOfASoundCluster() throws IOException {
        loader.makeTopics(admin);

        assertThat(made).hasSize(3);
        assertThat(warnings).isEmpty();
    }

    @Test
    void countsABrokerThatIsDown() throws IOException {
        brokers = List.of(broker(1, false), broker(2, false), broker(3, true));

        loader.makeTopics(admin);

        assertThat(made).hasSize(3).allSatisfy(topic -> {
            assertThat(topic.replicationFactor()).isEqualTo((short) 3);
            assertThat(topic.configs()).containsEntry("min.insync.replicas", "2");
        });
        assertThat(warnings).singleElement().asString().contains("1 of 3 brokers is down");
    }

    @Test
    void doesNotCountSoManyBrokersThatAreGoneThatNothingCouldBeWritten() throws IOException {
        brokers = List.of(broker(1, false), broker(2, true), broker(3, true));

        loader.makeTopics(admin);

        assertThat(made).hasSize(3).allSatisfy(topic -> {
            assertThat(topic.replicationFactor()).isEqualTo((short) 1);
            assertThat(topic.configs()).containsEntry("min.insync.replicas", "1");
        });
        assertThat(warnings).singleElement().asString().contains("2 of 3 brokers are down, or removed");
    }

    @Test
    void warnsOfFewReplicasWhereTheClusterHidesBrokersThatAreDown() throws IOException {
        brokers = List.of(broker(1, false), broker(2, false), broker(3, true));
        listsFenced = false;

        loader.makeTopics(admin);

        assertThat(warnings).singleElement().asString().contains("factor of 2", "min.insync.replicas=1");
    }

    @Test
    void namesTooFewInSyncReplicasAsTheCauseOfATimeout() {
        assertThat(loader.explainTimeout(admin, expired)).hasMessageContaining("did not acknowledge");

        brokers = List.of(broker(1, false), broker(2, true), broker(3, true));
        assertThat(loader.explainTimeout(admin, expired))
                .hasMessageContaining("partition 0 has 1, and min.insync.replicas is 2");
    }

    private Object answer(Method method, List<Object> arguments) throws ReflectiveOperationException {
        List<Node> up = brokers.stream().filter(broker -> !broker.isFenced()).toList();
        return switch (method.getName()) {
            case "listTopics" -> result(method, completedFuture(visible));
            case "describeCluster" -> {
                if (!arguments.isEmpty() && !listsFenced) {
                    throw new UnsupportedVersionException("too old");
                }
                yield result(method, completedFuture(arguments.isEmpty() ? up : brokers));
            }
            case "createTopics" -> {
                if (!mayCreate) {
                    throw new TopicAuthorizationException("Authorization failed.");
                }
                made.add((NewTopic) ((List<?>) arguments.get(0)).get(0));
                yield result(method, Map.of());
            }
            case "describeTopics" -> {
                TopicDescription topic =
                        new TopicDescription(EDGES, false, List.of(new TopicPartitionInfo(0, up.get(0), brokers, up)));
                yield result(method, null, Map.of(EDGES, completedFuture(topic)));
            }
            case "describeConfigs" -> {
                Config config = new Config(List.of(
                        new ConfigEntry("retention.ms", "1"),
                        new ConfigEntry("cleanup.policy", "compact"),
                        new ConfigEntry("delete.retention.ms", "1"),
                        new ConfigEntry("min.insync.replicas", "2")));
                yield result(
                        method, Map.of(new ConfigResource(ConfigResource.Type.TOPIC, EDGES), completedFuture(config)));
            }
            default -> throw new UnsupportedOperationException(method.getName());
        };
    }

    /** The client's results have no public constructors. Parts that are left out are null. */
    private static Object result(Method method, Object... parts) throws ReflectiveOperationException {
        Constructor<?> constructor = method.getReturnType().getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        return constructor.newInstance(Arrays.copyOf(parts, constructor.getParameterCount()));
    }

    private static Node broker(int id, boolean isDown) {
        return new Node(id, "unused", 0, null, isDown);
    }

    private List<String> recordsOf(EdgeList edges) {
        MockProducer<byte[], byte[]> producer =
                new MockProducer<>(true, null, new ByteArraySerializer(), new ByteArraySerializer());
        assertThat(loader.send(producer, edges, VertexNames.NUMBERS, false))
                .isEqualTo(producer.history().size());
        return producer.history().stream()
                .map(record -> new String(record.key(), UTF_8) + "=" + new String(record.value(), UTF_8))
                .toList();
    }
}

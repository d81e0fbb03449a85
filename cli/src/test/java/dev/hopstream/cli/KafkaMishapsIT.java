package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.hopstream.cli.Broker.Reply;
import dev.hopstream.kafka.edges.Clocks;
import dev.hopstream.kafka.topics.Cluster;
import dev.hopstream.kafka.worker.Worker;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.threads.Task;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.management.ObjectName;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.ResourceLockTarget;

/** What befalls a worker on one real broker. */
@ExtendWith(SharedBroker.class)
@ResourceLock(value = SharedBroker.LOCK, mode = ResourceAccessMode.READ, target = ResourceLockTarget.CHILDREN)
class KafkaMishapsIT {
    private static Broker broker;
    private static Path folder;
    private static Path chain;

    @BeforeAll
    static void prepare(Broker shared, @TempDir Path temporary) throws IOException {
        folder = temporary;
        chain = Files.writeString(folder.resolve("chain"), "1 2\n2 3\n");
        broker = shared;
    }

    @Test
    void letsAWaitingQueryDelayOnlyItselfAndRepeatsNothingBehindIt() throws Exception {
        broker.load("wait", chain, 1);
        broker.send("wait.queries", "waiting", "1 4", "0:2");
        sendMany("wait", 6000, "1 3");
        try (Child first = broker.worker("wait", "--after-timeout", 600)) {
            assertThat(broker.replies("wait", 6000))
                    .allMatch(reply -> reply.value().equals("2"));
            first.process.toHandle().destroy();
            assertThat(first.awaitExit()).isEqualTo(143);
            assertThat(first.errors())
                    .contains(
                            "the loss of one broker would stop wait.edges",
                            "gained partitions [0]",
                            "lost partitions [0]");
        }
        broker.send("wait.edges", "3 4", "1");
        broker.send("wait.queries", "last", "1 2");

        try (InProcess second = new InProcess("wait", null, Clocks.SYSTEM)) {
            assertThat(broker.replies("wait", 6002)).hasSize(6002).contains(new Reply("waiting", "3", "0:2", ""));
            Child.until(() -> second.metric("query-total") == 2);
            assertThat(List.of("ready", "edge-count", "vertex-count", "edge-lag", "error-total", "assigned-partitions"))
                    .map(second::metric)
                    .containsExactly(1.0, 3.0, 4.0, 0.0, 0.0, 1.0);
            assertThat(second.metric("latency-max")).isPositive();
        }
    }

    @Test
    void holdsHundredsOfLargeWaitingQueriesInASmallHeapAndStillStops() throws Exception {
        broker.load("heavy", chain, 2);
        for (int i = 0; i < 400; i++) {
            broker.send("heavy.queries", "q" + i, "1000000001 1000000002\n".repeat(10_000), "0:999");
        }
        try (Child worker = broker.workerWith("-Xmx256m", "heavy", "--after-timeout", 1)) {
            assertThat(broker.replies("heavy", 400))
                    .allMatch(reply -> reply.error().contains("did not reach"));
            worker.process.toHandle().destroy();
            assertThat(worker.awaitExit()).isEqualTo(143);
        }
    }

    @Test
    void answersWithAnErrorWhatTheTopicCannotHold() throws Exception {
        broker.admin
                .createTopics(List.of(
                        new NewTopic("small.answers", 1, (short) 1).configs(Map.of("max.message.bytes", "4096"))))
                .all()
                .get();
        broker.load("small", chain, 1);
        broker.send("small.queries", "large", "3 1\n".repeat(10_000));
        broker.send("small.queries", "k".repeat(20_000), "1 3");
        sendMany("small", 1000, "1 3");

        try (InProcess worker = new InProcess("small", null, Clocks.SYSTEM)) {
            List<Reply> replies = broker.replies("small", 1002);
            assertThat(replies)
                    .filteredOn(reply -> reply.error().contains("max.message.bytes"))
                    .extracting(Reply::key)
                    .containsExactlyInAnyOrder("large", null);
            Child.until(() -> worker.metric("error-total") == 2);
        }
    }

    @Test
    void stopsAndSaysSoWhenTheAnswersTopicIsDeleted() throws Exception {
        broker.load("gone", chain, 1);
        try (InProcess worker = new InProcess("gone", null, Clocks.SYSTEM)) {
            broker.send("gone.queries", "first", "1 3");
            broker.replies("gone", 1);
            broker.admin.deleteTopics(List.of("gone.answers")).all().get();
            sendMany("gone", 100, "1 3");

            assertThat(worker.failure()).contains("there is no topic gone.answers");
        }
    }

    @Test
    void neverAnswersFromEdgesThatWereMadeAgainBehindItsBack() throws Exception {
        broker.load("anew", chain, 1);
        try (Child worker = broker.worker("anew")) {
            broker.send("anew.queries", "first", "1 3");
            broker.replies("anew", 1);
            Broker.signal(worker.process, "STOP");
            broker.admin.deleteTopics(List.of("anew.edges")).all().get();
            Path other = Files.writeString(folder.resolve("other"), "7 8\n8 9\n3 4\n");
            Child.until(() -> broker.load("anew", other, 1).status() == 0);
            broker.send("anew.queries", "mixed", "1 4", "0:2");
            Broker.signal(worker.process, "CONT");

            assertThat(worker.awaitExit()).isEqualTo(4);
            assertThat(worker.errors()).contains("made again");
            assertThat(broker.replies("anew", 1)).extracting(Reply::value).doesNotContain("3");
        }
    }

    @Test
    void namesMorePartitionsAsTheCauseWithARemedyThatWorks() throws Exception {
        Path graph = Files.writeString(
                folder.resolve("fan"),
                IntStream.range(1, 30).mapToObj(id -> "0 " + id + "\n").collect(Collectors.joining()));
        Path log = folder.resolve("grown.hoplog");
        broker.run("load", "grown", graph);
        try (Child worker = broker.worker("grown", "--log", log)) {
            broker.admin
                    .createPartitions(Map.of("grown.edges", NewPartitions.increaseTo(3)))
                    .all()
                    .get();
            assertThat(worker.awaitExit()).isEqualTo(4);
            assertThat(worker.errors()).contains("was given more partitions", "a worker's --log");
        }
        for (int id = 1; id < 30; id++) {
            broker.send("grown.edges", "0 " + id, null);
        }

        assertThat(broker.run("serve", "grown").err())
                .contains("was given more partitions")
                .doesNotContain("partitioner");
        assertThat(broker.run("load", "regrown", log).out()).contains("29 edges");
    }

    @Test
    void overridesSettingsThatWouldMisplaceOrDropRecordsAndHidesAProvidersSecret() throws Exception {
        Path graph = Files.writeString(
                folder.resolve("star"),
                IntStream.range(1, 200).mapToObj(id -> "0 " + id + "\n").collect(Collectors.joining()));
        Path config = Files.writeString(
                folder.resolve("wild"),
                "partitioner.ignore.keys=true\nretries=0\ninterceptor.classes=" + Dropping.class.getName() + "\n");
        assertThat(broker.run("load", "wild", graph, "--partitions", 4, "--config", config)
                        .status())
                .isZero();
        StringBuilder after = new StringBuilder();
        for (int id = 1; id < 20; id++) {
            RecordMetadata delete = broker.send("wild.edges", "0 " + id, null);
            after.append((id == 1 ? "" : ",") + delete.partition() + ":" + delete.offset());
        }
        broker.send("wild.queries", "q", "0 1\n0 20", after.toString());

        try (InProcess worker = new InProcess("wild", config, Clocks.SYSTEM)) {
            assertThat(broker.replies("wild", 1)).extracting(Reply::value).containsExactly("-1\n1");
            assertThat(worker.metric("edge-count")).isEqualTo(180);
        }

        Path vault = Files.writeString(folder.resolve("vault"), "word=hunter2\n");
        Files.writeString(
                config,
                "config.providers=file\nconfig.providers.file.class=org.apache.kafka.common.config.provider.FileConfigProvider\nsecurity.protocol=${file:"
                        + vault + ":word}\n");
        assertThat(broker.run("serve", "wild", "--config", config).err())
                .contains("a setting in --config is not valid")
                .doesNotContain("hunter2");
    }

    @Test
    void namesEachRightThatItNeeds() throws Exception {
        broker.load("guarded", chain, 1);
        broker.admin
                .createAcls(List.of(right(AclOperation.READ), right(AclOperation.DESCRIBE)))
                .all()
                .get();

        assertThat(broker.run("serve", "guarded").err())
                .hasLineCount(1)
                .contains("Read, Describe and DescribeConfigs on guarded.edges", "Read on the group guarded");

        broker.admin
                .createAcls(List.of(right(AclOperation.DESCRIBE_CONFIGS)))
                .all()
                .get();
        broker.send("guarded.queries", "q", "1 3");
        try (InProcess worker = new InProcess("guarded", null, Clocks.SYSTEM)) {
            assertThat(broker.replies("guarded", 1)).extracting(Reply::value).containsExactly("2");
            assertThat(worker.metric("ready")).isOne();
        }
    }

    /** A commit marker leaves a gap in the offsets, as compaction does. */
    @Test
    void refusesAGapIfEitherClockSaysThatDeletesMayHaveExpired() throws Exception {
        broker.load("clock", chain, 1);
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.address, "transactional.id", "clock"),
                new StringSerializer(),
                new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("clock.edges", "3 4", "1")).get();
            producer.commitTransaction();
        }
        broker.send("clock.edges", "4 5", "1");
        AtomicLong days = new AtomicLong();
        Clocks slept = new Clocks(() -> 0, () -> Instant.EPOCH.plus(Duration.ofDays(days.addAndGet(2))));
        Clocks setBack = new Clocks(() -> Duration.ofDays(days.addAndGet(2)).toNanos(), () -> Instant.EPOCH);

        for (Clocks clocks : List.of(slept, setBack)) {
            try (InProcess worker = new InProcess("clock", null, clocks)) {
                assertThat(worker.failure()).contains("may have missed deletes");
            }
        }
    }

    /** It would hide every record from a consumer, and no producer can use it. */
    public static final class Dropping implements ConsumerInterceptor<byte[], byte[]> {
        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            return ConsumerRecords.empty();
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    /** A worker in this process, which starts at once and whose JMX is at hand. */
    private static final class InProcess implements AutoCloseable {
        private final String prefix;
        private final Worker worker;
        private final Task<String> outcome;

        InProcess(String prefix, Path config, Clocks clocks) throws IOException {
            this.prefix = prefix;
            worker = new Worker(
                    new Cluster(broker.address, prefix, config),
                    new Worker.Settings(false, false, 1, Duration.ofMinutes(1), null, Feedback.NONE, clocks));
            outcome = Task.start("worker", () -> {
                try {
                    worker.run();
                    return "stopped";
                } catch (IOException e) {
                    return e.getMessage();
                }
            });
        }

        String failure() throws Exception {
            return CompletableFuture.supplyAsync(() -> assertDoesNotThrow(outcome::result))
                    .get(1, TimeUnit.MINUTES);
        }

        double metric(String name) {
            return assertDoesNotThrow(() -> (Double) ManagementFactory.getPlatformMBeanServer()
                    .getAttribute(new ObjectName("dev.hopstream:type=worker-metrics,prefix=" + prefix), name));
        }

        @Override
        public void close() throws IOException {
            worker.stop();
            outcome.result();
        }
    }

    private static AclBinding right(AclOperation operation) {
        return new AclBinding(
                new ResourcePattern(ResourceType.TOPIC, "guarded.edges", PatternType.LITERAL),
                new AccessControlEntry("User:ANONYMOUS", "*", operation, AclPermissionType.ALLOW));
    }

    private static void sendMany(String prefix, int count, String query) {
        for (int i = 0; i < count; i++) {
            var unused = broker.producer.send(new ProducerRecord<>(prefix + ".queries", "q" + i, query));
        }
        broker.producer.flush();
    }
}

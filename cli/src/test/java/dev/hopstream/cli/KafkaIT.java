package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.Broker.Reply;
import dev.hopstream.testkit.PlainSearch;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.ResourceLockTarget;

@ExtendWith(SharedBroker.class)
@ResourceLock(value = SharedBroker.LOCK, mode = ResourceAccessMode.READ, target = ResourceLockTarget.CHILDREN)
class KafkaIT {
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
    void answersEveryQueryExactlyAtItsVersionAsWorkersComeAndGo() throws Exception {
        Script script = Script.random(new SplittableRandom(1), 60, 120, 300, 12);
        assertThat(broker.load("farm", Files.writeString(folder.resolve("farm"), script.graphText()), 4)
                        .status())
                .isZero();
        Object[] options = {
            "--threads", 1, "--config", Files.writeString(folder.resolve("quick"), "session.timeout.ms=3000\n")
        };
        Map<String, List<Line>> asked = new HashMap<>();
        int edgeRecords = script.edges().size();
        List<Reply> replies;
        try (Child first = broker.worker("farm", options);
                Child second = broker.worker("farm", options)) {
            edgeRecords += send(script.batches().subList(0, 100), asked);
            broker.replies("farm", asked.size());
            edgeRecords += send(script.batches().subList(100, 150), asked);
            first.process.destroyForcibly();
            edgeRecords += send(script.batches().subList(150, 200), asked);
            try (Child third = broker.worker("farm", options)) {
                edgeRecords += send(script.batches().subList(200, 300), asked);
                replies = broker.replies("farm", asked.size());
                for (Child worker : List.of(second, third)) {
                    worker.process.toHandle().destroy();
                    assertThat(worker.awaitExit()).isEqualTo(143);
                }
            }
        }

        int all = edgeRecords;
        List<ConsumerRecord<String, String>> edges = broker.read("farm.edges", records -> records.size() == all);
        assertThat(replies).allSatisfy(reply -> {
            var graph = graphAt(edges, reply.version());
            assertThat(reply.value().lines().map(Integer::valueOf))
                    .containsExactlyElementsOf(asked.get(reply.key()).stream()
                            .map(line -> PlainSearch.distance(graph, line.from(), line.to()))
                            .toList());
        });
        assertThat(replies.stream().map(Reply::version).distinct()).hasSizeGreaterThan(5);
        assertThat(broker.admin
                        .describeConsumerGroups(List.of("farm"))
                        .all()
                        .get()
                        .get("farm")
                        .members())
                .isEmpty();
    }

    @Test
    void readsItsOwnWritesByNameAndAnswersBadQueriesWithErrors() throws Exception {
        assertThat(broker.load("named", Path.of("../examples/flights.csv"), 1).out())
                .contains("--names");
        Path log = folder.resolve("worker.hoplog");
        try (Child worker = broker.worker("named", "--names", "--log", log, "--after-timeout", 2)) {
            long skipped = broker.send("named.edges", "Oslo Lima", "1").offset();
            broker.send(
                    "named.queries",
                    "early",
                    "Oslo\tNew Town\nOslo Lima\nnobody nobody\nP Oslo \"New Town\" 1\nN Bogotá 1 in\n",
                    "0:" + (skipped + 1));
            broker.send("named.queries", "never", "Oslo Lima", "0:9999");
            broker.send("named.queries", "bad after", "Oslo Lima", "7:1");
            broker.send("named.queries", "malformed", "Oslo Lima\nOslo");
            broker.send("named.queries", "empty", null);
            broker.send("named.queries", "huge", "a b\n".repeat(10_001));
            broker.send("named.edges", "Oslo\tNew Town", "");

            Map<String, Reply> replies =
                    broker.replies("named", 6).stream().collect(Collectors.toMap(Reply::key, reply -> reply));
            assertThat(replies.remove("early"))
                    .isEqualTo(new Reply("early", "1\n3\n0\n1 Oslo \"New Town\"\n1 Lima", "0:" + (skipped + 1), ""));
            assertThat(replies.values())
                    .allMatch(reply -> !reply.error().isEmpty() && reply.value().isEmpty());
            assertThat(worker.errors()).contains("partition 0 offset " + skipped);
        }
        assertThat(Result.of("", "replay", log, "--verify").status()).isZero();
        assertThat(Result.of("", "explain", log, "--query", 1).out())
                .contains("Oslo -> New Town: added by operation 1");
    }

    @Test
    @ResourceLock(SharedBroker.LOCK)
    void carriesOnPastItsPollIntervalAndARestartOfTheBroker() throws Exception {
        String fans = IntStream.range(10, 60_010)
                .mapToObj(i -> i % 2 == 0 ? "0 " + i + "\n" + i + " 1\n" : "2 " + i + "\n" + i + " 3\n")
                .collect(Collectors.joining());
        broker.load("slow", Files.writeString(folder.resolve("fans"), fans + "1 2\n3 0\n"), 1);
        Path config = Files.writeString(
                folder.resolve("impatient"),
                "max.poll.interval.ms=300\nheartbeat.interval.ms=50\nmax.poll.records=1\n");
        try (Child worker = broker.worker("slow", "--threads", 1, "--config", config)) {
            broker.send("slow.queries", "long", "0 3\n".repeat(10_000));
            broker.send("slow.queries", "next", "0 1");
            assertThat(broker.replies("slow", 2)).extracting(Reply::value).contains("2");

            broker.restart();
            broker.send(
                    "slow.queries",
                    "later",
                    "0 3",
                    "0:" + broker.send("slow.edges", "0 3", "1").offset());

            assertThat(broker.replies("slow", 3))
                    .filteredOn(reply -> reply.key().equals("later"))
                    .isNotEmpty()
                    .allMatch(reply -> reply.value().equals("1"));
            assertThat(worker.process.isAlive()).isTrue();
        }
    }

    @Test
    void leavesOutAbortedTransactions() throws Exception {
        broker.load("atomic", chain, 1);
        try (Child worker = broker.worker("atomic");
                var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker.address, "transactional.id", "atomic"),
                        new StringSerializer(),
                        new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("atomic.edges", "1 3", "1")).get();
            producer.abortTransaction();
            producer.beginTransaction();
            long offset = producer.send(new ProducerRecord<>("atomic.edges", "3 4", "1"))
                    .get()
                    .offset();
            producer.commitTransaction();
            broker.send("atomic.queries", "q", "1 4", "0:" + offset);

            assertThat(broker.replies("atomic", 1)).extracting(Reply::value).containsExactly("3");
            assertThat(worker.errors()).doesNotContain("skipped");
        }
    }

    @Test
    void refusesToGoOnOnceItMayHaveMissedADelete() throws Exception {
        broker.admin
                .createTopics(List.of(new NewTopic("tidy.edges", 1, (short) 1)
                        .configs(Map.of(
                                "cleanup.policy",
                                "compact",
                                "delete.retention.ms",
                                "0",
                                "segment.ms",
                                "100",
                                "min.cleanable.dirty.ratio",
                                "0"))))
                .all()
                .get();
        broker.load("tidy", chain, 1);
        try (Child worker = broker.worker("tidy")) {
            Broker.signal(worker.process, "STOP");
            // The fetch that was under way may bring this one, but must not bring the delete. The broker answers a
            // waiting fetch as soon as there is a record to read.
            long first = broker.send("tidy.edges", "8 9", "1").offset();
            broker.read("tidy.edges", records -> records.stream().anyMatch(record -> record.offset() == first));
            long delete = broker.send("tidy.edges", "1 2", null).offset();
            Child.until(() -> {
                long last = broker.send("tidy.edges", "8 9", "1").offset();
                return broker
                        .read("tidy.edges", records -> records.stream().anyMatch(record -> record.offset() == last))
                        .stream()
                        .noneMatch(record -> record.offset() == delete);
            });
            Broker.signal(worker.process, "CONT");

            assertThat(worker.awaitExit()).isEqualTo(4);
            assertThat(worker.errors()).contains("may have missed deletes");
        }
    }

    @Test
    void refusesEdgesThatExpireAreCutOffOrHaveNoOrder() throws Exception {
        broker.admin
                .createTopics(List.of(
                        new NewTopic("aging.edges", 1, (short) 1),
                        new NewTopic("cut.edges", 1, (short) 1).configs(Map.of("retention.ms", "-1"))))
                .all()
                .get();
        broker.load("cut", chain, 1);
        broker.admin
                .deleteRecords(Map.of(new TopicPartition("cut.edges", 0), RecordsToDelete.beforeOffset(1)))
                .all()
                .get();
        broker.load("split", chain, 2);
        for (int partition = 0; partition < 2; partition++) {
            broker.producer
                    .send(new ProducerRecord<>("split.edges", partition, "5 6", "1"))
                    .get();
        }

        broker.load("undone", chain, 2);
        int usual = broker.producer
                .send(new ProducerRecord<>("undone.edges", "5 6", null))
                .get()
                .partition();
        broker.producer
                .send(new ProducerRecord<>("undone.edges", 1 - usual, "5 6", "1"))
                .get();

        assertThat(broker.load("aging", chain, 1).err()).contains("expires records");
        Map.of(
                        "aging",
                        "expires records",
                        "cut",
                        "has lost records",
                        "split",
                        "another partition",
                        "undone",
                        "another partition",
                        "absent",
                        "no topic absent.edges")
                .forEach((prefix, cause) -> {
                    Result result =
                            Result.of("", "kafka", "serve", "--bootstrap-server", broker.address, "--prefix", prefix);
                    assertThat(result.status()).isEqualTo(4);
                    assertThat(result.err()).hasLineCount(1).contains(cause);
                });
    }

    @Test
    void saysWhyItCannotConnectAndPrintsNoSecret() throws IOException {
        Path config = Files.writeString(folder.resolve("config"), "default.api.timeout.ms=500\n");
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Object[] command = {
                "kafka", "serve", "--bootstrap-server", "127.0.0.1:" + silent.getLocalPort(), "--config", config
            };
            assertThat(Result.of("", command))
                    .matches(result -> result.status() == 4 && result.err().contains("no Kafka broker answered"));

            Files.writeString(
                    config,
                    "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config=a.Module required password=a hunter2;\n");
            Result result = Result.of("", command);
            assertThat(result.status()).isEqualTo(4);
            assertThat(result.err()).contains("***").doesNotContain("hunter2");

            Files.writeString(
                    config, "security.protocol=SASL_PLAINTEXT \\\nsasl.jaas.config=a.Module password=hunter2;\n");
            assertThat(Result.of("", command).err())
                    .contains("security.protocol")
                    .doesNotContain("hunter2");
        }
    }

    /** Each batch's updates, and then its queries as one record. Returns the number of updates. */
    private static int send(List<List<Line>> batches, Map<String, List<Line>> asked) throws Exception {
        int updates = 0;
        for (List<Line> batch : batches) {
            List<Line> queries =
                    batch.stream().filter(line -> line.letter() == 'Q').toList();
            for (Line line : batch.stream().filter(line -> line.letter() != 'Q').toList()) {
                broker.send("farm.edges", line.ids(), line.letter() == 'A' ? "1" : null);
                updates++;
            }
            if (!queries.isEmpty()) {
                String key = "q" + asked.size();
                asked.put(key, queries);
                broker.send("farm.queries", key, queries.stream().map(Line::ids).collect(Collectors.joining("\n")));
            }
        }
        return updates;
    }

    static org.jgrapht.Graph<Integer, DefaultEdge> graphAt(List<ConsumerRecord<String, String>> edges, String version) {
        long[] last = Arrays.stream(version.split(",", -1))
                .mapToLong(offset -> Long.parseLong(offset.substring(offset.indexOf(':') + 1)))
                .toArray();
        Script history = Script.parse(edges.stream()
                .filter(record -> record.offset() <= last[record.partition()])
                .map(record -> (record.value() == null ? "D " : "A ") + record.key() + "\n")
                .collect(Collectors.joining()));
        return history.graphAt(history.operations().size());
    }
}

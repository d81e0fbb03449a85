package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.testkit.PlainSearch;
import dev.hopstream.testkit.Script;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three real brokers, with two workers or two servers. */
class KafkaClusterCheck {
    private static List<Broker> brokers;
    private static Broker client;
    private static Path folder;

    @BeforeAll
    static void startCluster(@TempDir Path temporary) throws Exception {
        folder = temporary;
        brokers = Broker.cluster(folder);
        client = brokers.get(0);
    }

    @AfterAll
    static void stopCluster() {
        brokers.forEach(Broker::close);
    }

    @Test
    void losesNoAnswerAndGivesNoWrongOneWhicheverOfTheFiveIsKilled() throws Exception {
        Script script = Script.random(new SplittableRandom(1), 60, 120, 5 * 200, 12);
        assertThat(client.run(
                                "load",
                                "farm",
                                Files.writeString(folder.resolve("farm"), script.graphText()),
                                "--partitions",
                                6)
                        .status())
                .isZero();
        Map<String, List<Script.Line>> asked = new HashMap<>();
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        List<Child> workers = new ArrayList<>(List.of(client.worker("farm"), client.worker("farm")));
        try {
            assertThat(workers.get(0).errors()).doesNotContain("warning");
            for (int victim = 0; victim < 5; victim++) {
                send(script.batches().subList(200 * victim, 200 * victim + 100), asked, sent);
                (victim < 3 ? brokers.get(victim).process() : workers.get(victim - 3).process)
                        .destroyForcibly()
                        .waitFor();
                send(script.batches().subList(200 * victim + 100, 200 * victim + 200), asked, sent);
                client.replies("farm", asked.size());
                if (victim < 3) {
                    assertThat(workers).allMatch(worker -> worker.process.isAlive());
                    brokers.get(victim).restart();
                    awaitReplicasInSync("farm.edges", "farm.queries", "farm.answers", "__consumer_offsets");
                } else {
                    workers.set(victim - 3, client.worker("farm"));
                }
            }
        } finally {
            workers.forEach(Child::close);
        }

        for (Future<RecordMetadata> delivery : sent) {
            delivery.get();
        }
        int edgeRecords = script.edges().size() + sent.size() - asked.size();
        List<ConsumerRecord<String, String>> edges =
                client.read("farm.edges", records -> records.size() == edgeRecords);
        assertThat(client.replies("farm", asked.size())).allSatisfy(reply -> {
            var graph = KafkaIT.graphAt(edges, reply.version());
            assertThat(reply.value().lines().map(Integer::valueOf))
                    .containsExactlyElementsOf(asked.get(reply.key()).stream()
                            .map(line -> PlainSearch.distance(graph, line.from(), line.to()))
                            .toList());
        });
    }

    @Test
    void serversLoseNoAcknowledgedUpdateWhicheverOfTheFiveIsKilled() throws Exception {
        assertThat(client.run("load", "shared", Files.writeString(folder.resolve("shared"), "0 0\n"), "--partitions", 3)
                        .status())
                .isZero();
        List<Child> servers = new ArrayList<>(List.of(client.server("shared"), client.server("shared")));
        try (UpdatingClients clients = new UpdatingClients(
                16, List.of(RespClient.portOf(servers.get(0)), RespClient.portOf(servers.get(1))))) {
            for (int victim = 0; victim < 5; victim++) {
                clients.awaitProgress();
                (victim < 3 ? brokers.get(victim).process() : servers.get(victim - 3).process)
                        .destroyForcibly()
                        .waitFor();
                clients.awaitProgress();
                if (victim < 3) {
                    assertThat(servers).allMatch(server -> server.process.isAlive());
                    brokers.get(victim).restart();
                    awaitReplicasInSync("shared.edges");
                } else {
                    servers.set(victim - 3, client.server("shared"));
                    clients.moveServer(victim - 3, RespClient.portOf(servers.get(victim - 3)));
                }
            }
            clients.awaitProgress();
            clients.stop();

            Map<Integer, Long> ends = client.ends("shared.edges");
            Set<String> edges = new HashSet<>();
            client.read(
                            "shared.edges",
                            records -> records.size()
                                    == ends.values().stream()
                                            .mapToLong(Long::longValue)
                                            .sum())
                    .forEach(record -> {
                        if (record.value() == null) {
                            edges.remove(record.key());
                        } else {
                            edges.add(record.key());
                        }
                    });
            clients.checkAgainst(edges);
            String version = ends.entrySet().stream()
                    .map(end -> end.getKey() + ":" + (end.getValue() - 1))
                    .collect(Collectors.joining(","));
            for (Child server : servers) {
                try (RespClient asker = RespClient.connect(server)) {
                    assertThat(asker.call("HOP.AFTER " + version)).isEqualTo("+OK");
                    assertThat(asker.info("edges")).isEqualTo(edges.size());
                    for (String edge : edges) {
                        assertThat(asker.call("HOP.DIST " + edge)).as(edge).isEqualTo(edge.equals("0 0") ? 0 : 1);
                    }
                }
            }
            System.out.println(clients);
        } finally {
            servers.forEach(Child::close);
        }
    }

    @Test
    void aServerWithNoBrokerGoesOnReadingAndRefusesALongPipelineOfUpdates() throws Exception {
        client.run("load", "alone", Files.writeString(folder.resolve("alone"), "1 2\n"));
        try (Child server = client.server("alone");
                RespClient writer = RespClient.connect(server);
                RespClient reader = RespClient.connect(server)) {
            assertThat(writer.call("HOP.ADD 2 3")).isEqualTo("+OK");
            try {
                for (Broker broker : brokers) {
                    Broker.signal(broker.process(), "STOP");
                }
                writer.send(IntStream.range(0, 20_000)
                        .mapToObj(i -> "HOP.ADD 9 " + i)
                        .toList());
                assertThat(reader.call("HOP.DIST 1 3")).isEqualTo(2);
                for (int i = 0; i < 20_000; i++) {
                    assertThat(writer.receive())
                            .asString()
                            .matches("-TIMEOUT .*may still be applied|-TRYAGAIN the update was not applied.*");
                }
                Child.until(() -> reader.info("kafka_up") == 0);
                assertThat(reader.call("HOP.DIST 1 3")).isEqualTo(2);
            } finally {
                for (Broker broker : brokers) {
                    Broker.signal(broker.process(), "CONT");
                }
            }
            awaitReplicasInSync("alone.edges");
            Child.until(() -> writer.call("HOP.ADD 3 4").equals("+OK"));
            assertThat(reader.call("HOP.DIST 1 4")).isEqualTo(3);
        }
    }

    @Test
    void replicatesAsAskedAndWarnsOfATopicThatOneLossWouldStop() throws Exception {
        Path chain = Files.writeString(folder.resolve("chain"), "1 2\n");
        client.run("load", "three", chain);
        client.run("load", "two", chain, "--replication-factor", 2);
        client.run("load", "one", chain, "--replication-factor", 1);

        assertThat(List.of(replicas("three.edges"), replicas("two.queries"), replicas("one.answers")))
                .containsExactly("3 with 2 in sync", "2 with 1 in sync", "1 with 1 in sync");
        try (Child sturdy = client.worker("two");
                Child fragile = client.worker("one")) {
            assertThat(sturdy.errors()).doesNotContain("warning");
            assertThat(fragile.errors())
                    .contains("the loss of one broker would stop one.edges, one.queries, one.answers;");
        }
    }

    /** A worker that asked the cluster about each new edge would meet the frozen broker every few rounds, and run out of time. */
    @Test
    void answersWhileABrokerThatHoldsNoneOfItsTopicsIsFrozen() throws Exception {
        client.run("load", "first", Files.writeString(folder.resolve("pair"), "0 1\n"), "--partitions", 1);
        client.send("first.queries", "q", "0 1");
        try (Child first = client.worker("first")) {
            client.replies("first", 1);
            assertThat(first.errors()).contains("gained");
        }
        int home = client.admin
                .describeConsumerGroups(List.of("first"))
                .all()
                .get()
                .get("first")
                .coordinator()
                .id();
        client.admin
                .createTopics(Stream.of("edges", "queries", "answers")
                        .map(name -> new NewTopic("cold." + name, Map.of(0, List.of(home)))
                                .configs(Map.of("retention.ms", "-1")))
                        .toList())
                .all()
                .get();
        Process frozen = brokers.get(home % 3).process();
        try (Child worker = client.worker("cold")) {
            client.send(
                    "cold.queries",
                    "warm",
                    "0 0",
                    "0:" + client.send("cold.edges", "0 1", "1").offset());
            client.replies("cold", 1);
            Broker.signal(frozen, "STOP");
            for (int id = 1; id <= 50; id++) {
                client.send(
                        "cold.queries",
                        "q" + id,
                        "0 " + (id + 1),
                        "0:"
                                + client.send("cold.edges", id + " " + (id + 1), "1")
                                        .offset());
            }

            assertThat(client.replies("cold", 51))
                    .allMatch(reply -> reply.error().isEmpty());
            assertThat(worker.process.isAlive()).isTrue();
        } finally {
            Broker.signal(frozen, "CONT");
            awaitReplicasInSync("first.edges", "__consumer_offsets");
        }
    }

    private static String replicas(String topic) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return client.admin
                        .describeTopics(List.of(topic))
                        .allTopicNames()
                        .get()
                        .get(topic)
                        .partitions()
                        .get(0)
                        .replicas()
                        .size()
                + " with "
                + client.admin
                        .describeConfigs(List.of(resource))
                        .all()
                        .get()
                        .get(resource)
                        .get("min.insync.replicas")
                        .value()
                + " in sync";
    }

    private static void awaitReplicasInSync(String... topics) {
        client.awaitBrokers(3);
        Child.until(() -> client.admin.describeTopics(List.of(topics)).allTopicNames().get().values().stream()
                .flatMap(topic -> topic.partitions().stream())
                .allMatch(partition -> partition.isr().size() == 3));
    }

    /** It does not wait for any record, so a kill finds some in flight. */
    private static void send(
            List<List<Script.Line>> batches, Map<String, List<Script.Line>> asked, List<Future<RecordMetadata>> sent)
            throws InterruptedException {
        for (List<Script.Line> batch : batches) {
            batch.stream()
                    .filter(line -> line.letter() != 'Q')
                    .forEach(line -> sent.add(client.producer.send(
                            new ProducerRecord<>("farm.edges", line.ids(), line.letter() == 'A' ? "1" : null))));
            List<Script.Line> queries =
                    batch.stream().filter(line -> line.letter() == 'Q').toList();
            if (!queries.isEmpty()) {
                String key = "q" + asked.size();
                asked.put(key, queries);
                sent.add(client.producer.send(new ProducerRecord<>(
                        "farm.queries",
                        key,
                        queries.stream().map(Script.Line::ids).collect(Collectors.joining("\n")))));
            }
            Thread.sleep(10);
        }
    }
}

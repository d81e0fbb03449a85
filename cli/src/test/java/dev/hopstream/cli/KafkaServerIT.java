package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code serve --kafka}, on a real broker. */
@ExtendWith(SharedBroker.class)
@ResourceLock(value = SharedBroker.LOCK, mode = ResourceAccessMode.READ)
class KafkaServerIT {
    @TempDir
    Path folder;

    @Test
    void followsEveryProducerOfATopicOfIdsUntilItsCopyMayBeWrong(Broker broker) throws Exception {
        broker.admin
                .createTopics(
                        List.of(new NewTopic("pair.edges", 3, (short) 1).configs(Map.of("cleanup.policy", "compact"))))
                .all()
                .get();
        broker.send("pair.edges", "1 2", "1");
        // The Java client would put at most one of these here.
        for (int partition = 0; partition < 3; partition++) {
            for (int from = 70; from < 74; from++) {
                broker.producer
                        .send(new ProducerRecord<>("pair.edges", partition, from + " " + partition, "1"))
                        .get();
            }
        }
        Path config = Files.writeString(folder.resolve("config"), "compression.type=lz4\nrequest.timeout.ms=30000\n");
        try (Child server = broker.server("pair", "--config", config, "--after-timeout", "0.2");
                RespClient client = RespClient.connect(server);
                RespClient subscriber = RespClient.connect(server)) {
            assertThat(server.errors()).contains("so vertices are ids");
            assertThat(client.call("HOP.WATCH 1 4 5")).isEqualTo(-1);
            subscriber.call("SUBSCRIBE hop:changes");
            for (String update : List.of("HOP.ADD 002 3", "HOP.DELVERTEX 70", "HOP.DELVERTEX 71")) {
                assertThat(client.call(update)).isEqualTo("+OK");
            }
            assertThat(client.call("HOP.DIST 1 3")).isEqualTo(2);
            assertThat(client.info("edges")).isEqualTo(8);

            try (var producer = new KafkaProducer<>(
                    Map.of("bootstrap.servers", broker.address, "transactional.id", "pair"),
                    new StringSerializer(),
                    new StringSerializer())) {
                producer.initTransactions();
                producer.beginTransaction();
                producer.send(new ProducerRecord<>("pair.edges", "1 4", "1")).get();
                producer.abortTransaction();
                producer.beginTransaction();
                producer.send(new ProducerRecord<>("pair.edges", "3 4", "1")).get();
                producer.commitTransaction();
            }
            assertThat(subscriber.receive()).isEqualTo(List.of("message", "hop:changes", "1 4 3"));
            assertThat(client.call("HOP.AFTER " + client.call("HOP.VERSION"))).isEqualTo("+OK");
            assertThat(client.call("HOP.AFTER 1:999")).asString().startsWith("-TIMEOUT this server has not reached");
            assertThat(client.call("HOP.AFTER 3:0")).asString().startsWith("-ERR a version is PARTITION:OFFSET");

            broker.admin.deleteTopics(List.of("pair.edges")).all().get();
            assertThat(server.awaitExit()).isEqualTo(4);
            assertThat(server.errors()).contains("there is no topic pair.edges");
        }
    }

    @Test
    void runsTheManualsTwoServers() throws IOException {
        String example = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/kafka.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains("serve --kafka"))
                .findFirst()
                .orElseThrow();
        int servers = Broker.freePairOfPorts();
        int broker = Broker.freePairOfPorts();
        String script = example.replace("/tmp/broker", folder.resolve("broker") + " 9092")
                .replace("./hopstream", Child.LAUNCHER.toString())
                .replaceAll("\\b9092\\b", "" + broker)
                .replaceAll("\\b7379\\b", "" + servers)
                .replaceAll("\\b7380\\b", "" + (servers + 1));
        Path client = Files.writeString(
                folder.resolve("redis-cli"),
                "#!/bin/sh\nexec "
                        + String.join(
                                " ",
                                Child.java("-cp", "cli/target/test-classes", RespClient.class.getName())
                                        .command())
                        + " \"$@\"\n");
        assertThat(client.toFile().setExecutable(true)).isTrue();
        ProcessBuilder builder =
                Child.builder().directory(Path.of("..").toFile()).command("sh", "-c", script + "wait");
        builder.environment().merge("PATH", folder.toString(), (rest, first) -> first + ":" + rest);
        builder.environment().put("JDK_JAVA_OPTIONS", String.join(" ", Child.COMPILER_FLAGS));

        try (Child shell = new Child(builder)) {
            Result result = shell.finish();
            assertThat(result.out()).as(result.err()).endsWith("OK\nOK\n1\n");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--kafka 127.0.0.1:1 --window 1h, cannot have a window",
        "--kafka 127.0.0.1:1 --symmetric, cannot have --symmetric",
        "--kafka 127.0.0.1:1 --graph g.csv, takes the graph from its topic",
        "--prefix roads, need --kafka"
    })
    void refusesOptionsThatWouldMakeCopiesDiffer(String options, String cause) {
        Result result = Result.of("", (Object[]) ("serve " + options).split(" "));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
    }
}

package dev.hopstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.Awaitility;

/** A real broker on the loopback address, with a client of its topics. */
public final class Broker implements AutoCloseable {
    public record Reply(String key, String value, String version, String error) {}

    public final String address;
    final Admin admin;
    final KafkaProducer<String, String> producer;
    private final Path folder;
    private final int port;
    private Process process;

    /** A cluster of one, with any further settings. */
    Broker(Path folder, String... settings) throws Exception {
        this(folder, freePairOfPorts(), List.of(), List.of(settings));
        awaitBrokers(1);
    }

    private Broker(Path folder, int port, List<Integer> allPorts, List<String> settings) throws Exception {
        this.folder = Files.createDirectories(folder);
        this.port = port;
        address = (allPorts.isEmpty() ? List.of(port) : allPorts)
                .stream().map(each -> "127.0.0.1:" + each).collect(Collectors.joining(","));
        admin = Admin.create(Map.of("bootstrap.servers", address, "request.timeout.ms", "5000"));
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", address, "linger.ms", "0"), new StringSerializer(), new StringSerializer());
        Files.write(folder.resolve("more.properties"), settings);
        start();
    }

    /** Three that are also the controllers, numbered from 1. The clients of each know of all. */
    static List<Broker> cluster(Path folder) throws Exception {
        List<Integer> ports = new ArrayList<>();
        while (ports.size() < 3) {
            int port = freePairOfPorts();
            if (ports.stream().allMatch(other -> Math.abs(other - port) > 1)) {
                ports.add(port);
            }
        }
        String voters = IntStream.range(0, 3)
                .mapToObj(i -> (i + 1) + "@127.0.0.1:" + (ports.get(i) + 1))
                .collect(Collectors.joining(","));
        List<Broker> brokers = new ArrayList<>();
        try {
            for (int i = 0; i < 3; i++) {
                brokers.add(new Broker(
                        folder.resolve("broker" + i),
                        ports.get(i),
                        ports,
                        List.of(
                                "node.id=" + (i + 1),
                                "controller.quorum.voters=" + voters,
                                "offsets.topic.replication.factor=3",
                                "broker.session.timeout.ms=4000",
                                "broker.heartbeat.interval.ms=500")));
            }
            brokers.get(0).awaitBrokers(3);
        } catch (Exception e) {
            brokers.forEach(Broker::close);
            throw e;
        }
        return brokers;
    }

    void restart() throws Exception {
        process.destroy();
        process.waitFor();
        start();
        awaitBrokers(1);
    }

    Process process() {
        return process;
    }

    static void signal(Process target, String name) throws Exception {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + target.pid())
                .start()
                .waitFor();
    }

    /** Starts a worker, and waits until it has its graph. */
    public Child worker(String prefix, Object... options) throws IOException {
        return workerWith("", prefix, options);
    }

    Child workerWith(String javaOptions, String prefix, Object... options) throws IOException {
        ProcessBuilder builder = Child.builder(Stream.concat(
                        Stream.of("kafka", "serve", "--bootstrap-server", address, "--prefix", prefix),
                        Arrays.stream(options).map(String::valueOf))
                .toArray(String[]::new));
        builder.environment().put("JAVA_OPTS", String.join(" ", Child.COMPILER_FLAGS) + " " + javaOptions);
        Child worker = new Child(builder);
        Child.until(() -> worker.errors().contains("serving") || !worker.process.isAlive());
        return worker;
    }

    /** Starts a server that follows this prefix's edges, on a free port. */
    Child server(String prefix, Object... options) throws IOException {
        return new Child(Stream.concat(
                        Stream.of("serve", "--listen", "127.0.0.1:0", "--kafka", address, "--prefix", prefix),
                        Arrays.stream(options).map(String::valueOf))
                .toArray(String[]::new));
    }

    Result load(String prefix, Path source, int partitions) {
        return run("load", prefix, source, "--partitions", partitions);
    }

    /** Runs a command in this process. */
    Result run(String command, String prefix, Object... more) {
        return Result.of(
                "",
                Stream.concat(
                                Stream.of("kafka", command, "--bootstrap-server", address, "--prefix", prefix),
                                Arrays.stream(more))
                        .toArray());
    }

    public RecordMetadata send(String topic, String key, String value, String... after) throws Exception {
        ProducerRecord<String, String> record = new ProducerRecord<>(topic, key, value);
        Arrays.stream(after).forEach(offsets -> record.headers().add("after", offsets.getBytes(UTF_8)));
        return producer.send(record).get();
    }

    /** Reads a topic from its start, until the records are enough. */
    List<ConsumerRecord<String, String>> read(String topic, Predicate<List<ConsumerRecord<String, String>>> isEnough) {
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address, "auto.offset.reset", "earliest", "fetch.max.wait.ms", "50"),
                new StringDeserializer(),
                new StringDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            Child.until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
                return isEnough.test(records);
            });
        }
        return records;
    }

    /** By partition, the offset that its next record will get. */
    Map<Integer, Long> ends(String topic) {
        try (var consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address), new StringDeserializer(), new StringDeserializer())) {
            return consumer
                    .endOffsets(consumer.partitionsFor(topic).stream()
                            .map(info -> new TopicPartition(topic, info.partition()))
                            .toList())
                    .entrySet()
                    .stream()
                    .collect(Collectors.toMap(end -> end.getKey().partition(), Map.Entry::getValue));
        }
    }

    /** Every answer so far, repeats included, once this many keys have one. */
    public List<Reply> replies(String prefix, int keys) {
        return read(
                        prefix + ".answers",
                        records -> records.stream()
                                        .map(ConsumerRecord::key)
                                        .distinct()
                                        .count()
                                >= keys)
                .stream()
                .map(record ->
                        new Reply(record.key(), record.value(), header(record, "version"), header(record, "error")))
                .toList();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
        process.destroyForcibly().onExit().join();
    }

    private void start() throws Exception {
        Path output = folder.resolve("broker.log");
        ProcessBuilder builder = new ProcessBuilder("../kafka/broker/run", folder.toString(), Integer.toString(port));
        // Kafka's own classes are not under test, and verifying them is much of a broker's start.
        builder.environment()
                .put(
                        "JDK_JAVA_OPTIONS",
                        String.join(" ", Child.COMPILER_FLAGS)
                                + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote");
        process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    void awaitBrokers(int count) {
        Path output = folder.resolve("broker.log");
        // On a new machine Maven first fetches the broker's jars.
        Awaitility.await()
                .atMost(Duration.ofMinutes(10))
                .failFast("the broker ended; see " + output, () -> !process.isAlive())
                .ignoreExceptions()
                .until(() ->
                        admin.describeCluster().nodes().get(2, TimeUnit.SECONDS).size() >= count);
    }

    private static String header(ConsumerRecord<?, ?> record, String name) {
        var header = record.headers().lastHeader(name);
        return header == null ? "" : new String(header.value(), UTF_8);
    }

    static int freePairOfPorts() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        while (true) {
            try (ServerSocket first = new ServerSocket(0, 1, loopback);
                    ServerSocket second = new ServerSocket(first.getLocalPort() + 1, 1, loopback)) {
                return second.getLocalPort() - 1;
            } catch (BindException taken) {
                // Another pair will do.
            }
        }
    }
}

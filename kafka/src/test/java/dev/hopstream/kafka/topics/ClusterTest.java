package dev.hopstream.kafka.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.metrics.KafkaMetric;
import org.apache.kafka.common.metrics.MetricsReporter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterTest {
    /** A client hands its settings to its reporters as it is made. */
    public static final class Witness implements MetricsReporter {
        @Override
        public void configure(Map<String, ?> given) {
            SETTINGS.putAll(given);
        }

        @Override
        public void init(List<KafkaMetric> metrics) {}

        @Override
        public void metricChange(KafkaMetric metric) {}

        @Override
        public void metricRemoval(KafkaMetric metric) {}

        @Override
        public void close() {}
    }

    private static final Map<String, Object> SETTINGS = new HashMap<>();

    @TempDir
    Path folder;

    /** It never answers. It is there so that a client which connects reaches nobody else. */
    private ServerSocket silent;

    private String servers;

    @BeforeEach
    void listen() throws IOException {
        SETTINGS.clear();
        silent = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        servers = "127.0.0.1:" + silent.getLocalPort();
    }

    @AfterEach
    void stopListening() throws IOException {
        silent.close();
    }

    @Test
    void namesItsTopicsAfterThePrefix() throws IOException {
        Cluster cluster = new Cluster(servers, "roads", null);

        assertThat(List.of(cluster.edges(), cluster.queries(), cluster.answers()))
                .containsExactly("roads.edges", "roads.queries", "roads.answers");
    }

    @Test
    void readsEveryCommittedEdgeInNoGroupWhateverTheUserSets() throws IOException {
        cluster(
                        "bootstrap.servers=",
                        "group.id=theirs",
                        "group.instance.id=one",
                        "interceptor.classes=no.Such",
                        "auto.offset.reset=latest",
                        "enable.auto.commit=true",
                        "isolation.level=read_uncommitted",
                        "allow.auto.create.topics=true",
                        "fetch.min.bytes=7")
                .edgeConsumer(() -> {})
                .close();

        assertThat(SETTINGS)
                .doesNotContainKeys("group.id", "group.instance.id", "interceptor.classes")
                .containsEntry("bootstrap.servers", servers)
                .containsEntry("auto.offset.reset", "none")
                .containsEntry("enable.auto.commit", "false")
                .containsEntry("isolation.level", "read_committed")
                .containsEntry("allow.auto.create.topics", "false")
                .containsEntry("fetch.min.bytes", "7");
    }

    @Test
    void readsQueriesInThePrefixsGroupAndLetsTheUserTuneTheRest() throws IOException {
        cluster("group.id=theirs", "auto.offset.reset=latest", "max.poll.records=5")
                .queryConsumer()
                .close();

        assertThat(SETTINGS)
                .containsEntry("group.id", "roads")
                .containsEntry("auto.offset.reset", "earliest")
                .containsEntry("max.poll.records", "5")
                .containsEntry("session.timeout.ms", "10000");
    }

    @Test
    void leavesOutTheTimeoutsThatTheNewGroupProtocolRefuses() throws IOException {
        cluster("group.protocol=consumer").queryConsumer().close(CloseOptions.timeout(Duration.ZERO));

        assertThat(SETTINGS)
                .containsEntry("max.poll.records", "64")
                .doesNotContainKeys("session.timeout.ms", "heartbeat.interval.ms");
    }

    @Test
    void ignoresBlanksAfterTheGroupProtocolAsKafkaDoes() throws IOException {
        cluster("group.protocol=consumer \t").queryConsumer().close(CloseOptions.timeout(Duration.ZERO));

        assertThat(SETTINGS).doesNotContainKeys("session.timeout.ms", "heartbeat.interval.ms");
    }

    @Test
    void documentsTheTuningThatItOverrides() throws IOException {
        cluster("max.poll.records=5").edgeConsumer(() -> {}).close();
        assertThat(SETTINGS).containsEntry("max.poll.records", "200000");
        cluster("request.timeout.ms=5", "default.api.timeout.ms=700").admin().close(Duration.ZERO);
        assertThat(SETTINGS).containsEntry("request.timeout.ms", "700");

        assertThat(Files.readString(Path.of("../docs/kafka.md")))
                .contains("`max.poll.records`", "`request.timeout.ms`");
    }

    @Test
    void producesIdempotentlyAndOutsideTransactions() throws IOException {
        cluster(
                        "acks=0",
                        "enable.idempotence=false",
                        "transactional.id=t",
                        "retries=0",
                        "partitioner.ignore.keys=true",
                        "partitioner.class=no.Such",
                        "interceptor.classes=no.Such",
                        "linger.ms=3",
                        // Closing waits for the silent server as long as this.
                        "request.timeout.ms=100")
                .producer(Map.of("linger.ms", "9", "batch.size", "99"))
                .close(Duration.ZERO);

        assertThat(SETTINGS)
                .doesNotContainKeys("transactional.id", "partitioner.class", "interceptor.classes")
                .containsEntry("partitioner.ignore.keys", "false")
                .containsEntry("acks", "all")
                .containsEntry("enable.idempotence", "true")
                .containsEntry("linger.ms", "3")
                .containsEntry("batch.size", "99");
    }

    @Test
    void sendsAnswersOneRequestAtATimeSoThatARefusalHoldsUpNoOther() throws IOException {
        cluster("max.in.flight.requests.per.connection=5", "request.timeout.ms=100")
                .answerProducer(Map.of())
                .close(Duration.ZERO);

        assertThat(SETTINGS)
                .containsEntry("max.in.flight.requests.per.connection", "1")
                .containsEntry("enable.idempotence", "true");
    }

    @Test
    void givesOneAdministrativeRequestAsLongAsTheWholeCall() throws IOException {
        cluster("default.api.timeout.ms=700").admin().close(Duration.ZERO);

        assertThat(SETTINGS).containsEntry("request.timeout.ms", "700");
    }

    @Test
    void refusesAFileThatIsNotProperties() {
        assertThatThrownBy(() -> cluster("ssl.truststore.location=C:\\users"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("double any backslash");
    }

    @Test
    void blanksEachWordOfASecretInEveryCause() throws IOException {
        Cluster cluster = cluster("ssl.key.password=open.se$ame", "custom=token=t0k", "client.id=plain");

        assertThat(cluster.explain(new KafkaException("plain opened open", new KafkaException("'se$ame' or t0k"))))
                .hasMessage("Kafka at " + servers + ": plain opened ***: '***$***' or ***")
                .hasNoCause();
    }

    @Test
    void withholdsTextThatCouldQuoteAProvidersSecret() throws IOException {
        assertThat(cluster("config.providers=file")
                        .explain(new KafkaException("failed", new ConfigException("sesame"))))
                .hasMessage("Kafka at " + servers + ": failed: a setting in --config is not valid");
    }

    @Test
    void saysWhatToCheckAfterATimeout() throws IOException {
        assertThat(cluster().explain(new TimeoutException())).hasMessageContainingAll(servers, "--bootstrap-server");
    }

    @Test
    void throwsWhatACallFailedWith() {
        KafkaException failure = new TimeoutException();

        assertThatThrownBy(() -> Cluster.await(CompletableFuture.failedFuture(failure)))
                .isSameAs(failure);
    }

    private Cluster cluster(String... lines) throws IOException {
        String text = "metric.reporters=" + Witness.class.getName() + "\n" + String.join("\n", lines);
        return new Cluster(servers, "roads", Files.writeString(folder.resolve("config"), text));
    }
}

package dev.hopstream.kafka.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.kafka.topics.Cluster;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryConsumerTest {
    @Test
    void closesItsProducerIfItsConsumerCannotBeMade(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(
                folder.resolve("config"), "client.id=half-made\nmax.poll.records=0\nrequest.timeout.ms=100");
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
                WorkerMetrics metrics = new WorkerMetrics("half-made")) {
            Cluster cluster = new Cluster("127.0.0.1:" + silent.getLocalPort(), "roads", config);

            assertThatThrownBy(() -> new QueryConsumer(cluster, 1, metrics, message -> {}).close())
                    .isInstanceOf(KafkaException.class)
                    .hasMessageContaining("max.poll.records");
            assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().contains("half-made"));
        }
    }
}

package dev.hopstream.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.hopstream.ringbuffer.window.WindowSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private static final ServerSettings SETTINGS = settings(RunningServer.HOST + ":0");

    @Test
    void countsCommandsAndErrorsAndNamesNoVertex() throws IOException {
        try (RunningServer server = new RunningServer(
                SETTINGS,
                ClientLimits.STATED,
                true,
                engine -> engine.window(WindowSettings.of(90_000_000L, false, false, warning -> {})))) {
            server.connect()
                    .ask(
                            "HOP.TIME 100",
                            "HOP.TIME 5",
                            "HOP.ADD Oslo Lima",
                            "HOP.ADD Lima Rome",
                            "HOP.DIST Oslo Rome",
                            "HOP.WATCH Oslo Rome 3",
                            "Oslo",
                            "HOP.DIST Oslo",
                            "PING");

            RunningServer.eventually()
                    .untilAsserted(() -> assertThat(get(server, "GET /metrics").lines())
                            .contains(
                                    "HTTP/1.1 200 OK",
                                    "hopstream_edges 2.0",
                                    "hopstream_vertices 3.0",
                                    "hopstream_watches 1.0",
                                    "hopstream_clients 1.0",
                                    "hopstream_ready 1.0",
                                    "hopstream_commands_total{command=\"HOP.ADD\"} 2.0",
                                    "hopstream_commands_total{command=\"HOP.DIST\"} 2.0",
                                    "hopstream_commands_total{command=\"unknown\"} 1.0",
                                    "hopstream_errors_total{kind=\"ERR\"} 2.0",
                                    "hopstream_window_clock_timestamp_seconds 100.0",
                                    "hopstream_ignored_times_total 1.0",
                                    "hopstream_index{kind=\"none\"} 1.0"));
            assertThat(get(server, "GET /metrics"))
                    .containsPattern("hopstream_batch_latency_seconds_count [1-9]")
                    .doesNotContainIgnoringCase("Oslo");
        }
    }

    @Test
    void answersWhileTheGraphLoadsAndIsReadyOnlyAfterwards() throws IOException {
        CountDownLatch loaded = new CountDownLatch(1);
        try (RunningServer server = new RunningServer(SETTINGS, ClientLimits.STATED, true, engine -> {
            assertDoesNotThrow(() -> loaded.await());
            return engine;
        })) {
            try {
                assertThat(get(server, "GET /ready")).startsWith("HTTP/1.1 503").endsWith("loading\n");
                assertThat(get(server, "GET /metrics"))
                        .contains("hopstream_ready 0.0", "hopstream_errors_total{kind=\"OOM\"} 0.0")
                        .doesNotContain("\nhopstream_window_clock");
            } finally {
                loaded.countDown();
            }
            server.connect().call("HOP.DIST", "a", "b");

            assertThat(get(server, "GET /ready")).startsWith("HTTP/1.1 200").endsWith("ready\n");
            assertThat(get(server, "HEAD /ready")).startsWith("HTTP/1.1 200").endsWith("\r\n\r\n");
            assertThat(get(server, "GET /readyz")).startsWith("HTTP/1.1 404");
            assertThat(get(server, "POST /metrics")).startsWith("HTTP/1.1 405");
        }
    }

    @Test
    void aScrapeDoesNotWaitForClientsThatStall() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try (RunningServer server = new RunningServer(SETTINGS, ClientLimits.STATED, true, engine -> engine)) {
            while (stalled.size() < 20) {
                stalled.add(connect(server));
                stalled.get(stalled.size() - 1).getOutputStream().write("GET /met".getBytes(UTF_8));
            }

            assertThat(get(server, "GET /metrics")).startsWith("HTTP/1.1 200");
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void namesAPortThatIsTakenOrMalformed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(
                            () -> new Server(settings(RunningServer.HOST + ":" + taken.getLocalPort()), null).close())
                    .hasMessageContaining("give another with --metrics");
        }
        assertThatThrownBy(() -> new Server(settings("9100"), null).close())
                .hasMessageStartingWith("--metrics takes HOST:PORT");
    }

    private static ServerSettings settings(String metrics) {
        return new ServerSettings(
                RunningServer.HOST + ":0",
                metrics,
                null,
                null,
                null,
                null,
                null,
                ServerSettings.USUAL_SLOW_COMMAND,
                "",
                warning -> {});
    }

    private static Socket connect(RunningServer server) throws IOException {
        return new Socket(
                InetAddress.getLoopbackAddress(),
                URI.create("http://" + server.metricsAddress()).getPort());
    }

    private static String get(RunningServer server, String request) throws IOException {
        try (Socket socket = connect(server)) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}

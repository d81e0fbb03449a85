package dev.hopstream.server.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.hopstream.ringbuffer.threads.Daemons;
import dev.hopstream.server.figures.Status;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves /metrics and /ready over HTTP, on threads of its own. They read only the {@link Status}, and so never wait for the engine. */
public final class MetricsListener implements AutoCloseable {
    /** Each takes a file descriptor, and a thread while its request is read. */
    public static final int MOST_CONNECTIONS = 32;

    private static final int PATIENCE_SECONDS = 5;
    private static final String PLAIN_TEXT = "text/plain; charset=utf-8";

    static {
        // The JDK's server takes its limits only in this way. Without them, a client that stalls keeps its thread for
        // ever.
        System.setProperty("jdk.httpserver.maxConnections", "" + MOST_CONNECTIONS);
        System.setProperty("sun.net.httpserver.maxIdleConnections", "" + MOST_CONNECTIONS / 4);
        System.setProperty("sun.net.httpserver.maxReqTime", "" + PATIENCE_SECONDS);
        System.setProperty("sun.net.httpserver.maxRspTime", "" + PATIENCE_SECONDS);
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final Status status;
    private final Metrics metrics;
    private final HttpServer http;
    private final ExecutorService threads =
            Executors.newFixedThreadPool(MOST_CONNECTIONS, Daemons.named("hopstream-metrics"));

    public MetricsListener(InetSocketAddress address, Status status) throws IOException {
        this.status = status;
        metrics = new Metrics(status);
        http = HttpServer.create(address, MOST_CONNECTIONS);
        http.setExecutor(threads);
        http.createContext("/", this::handle);
        http.start();
    }

    /** With the port that was chosen, if it was asked for 0. */
    public InetSocketAddress address() {
        return http.getAddress();
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                sendLine(exchange, HttpURLConnection.HTTP_BAD_METHOD, "use GET");
                return;
            }
            switch (exchange.getRequestURI().getPath()) {
                case "/metrics" -> sendMetrics(exchange);
                case "/ready" -> sendReadiness(exchange);
                default -> sendLine(exchange, HttpURLConnection.HTTP_NOT_FOUND, "this server has /metrics and /ready");
            }
        }
    }

    private void sendMetrics(HttpExchange exchange) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(text, metrics.scrape());
        send(exchange, HttpURLConnection.HTTP_OK, PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
    }

    private void sendReadiness(HttpExchange exchange) throws IOException {
        if (status.isReady()) {
            sendLine(exchange, HttpURLConnection.HTTP_OK, "ready");
        } else {
            sendLine(
                    exchange,
                    HttpURLConnection.HTTP_UNAVAILABLE,
                    status.figures().isLoading() ? "loading" : "stopping");
        }
    }

    private static void sendLine(HttpExchange exchange, int code, String line) throws IOException {
        send(exchange, code, PLAIN_TEXT, (line + "\n").getBytes(UTF_8));
    }

    private static void send(HttpExchange exchange, int code, String type, byte[] body) throws IOException {
        boolean hasBody = exchange.getRequestMethod().equals("GET");
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(code, hasBody ? body.length : -1);
        if (hasBody) {
            exchange.getResponseBody().write(body);
        }
    }
}

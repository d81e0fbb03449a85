package dev.hopstream.output.profile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.hopstream.output.text.Json;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A headless Chromium with one tab, driven through its DevTools protocol so that keys and touches are real ones. */
final class Browser {
    private static final int PATIENCE_SECONDS = 60;

    private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
    private final Process process;
    private final WebSocket socket;
    private String session = "";

    static Optional<Path> find() {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(Path.of(folder, "chromium"), Path.of(folder, "chromium-browser")))
                .filter(Files::isExecutable)
                .findFirst();
    }

    Browser(Path program, Path folder) throws Exception {
        Path output = folder.resolve("chromium.txt");
        // Chromium's sandbox cannot start as root, as in CI. It opens only the tests' own files, and resolves no host.
        process = new ProcessBuilder(
                        program.toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--remote-debugging-port=0",
                        "--user-data-dir=" + folder,
                        "about:blank")
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            socket = HttpClient.newHttpClient()
                    .newWebSocketBuilder()
                    .buildAsync(address(folder.resolve("DevToolsActivePort"), output), new Replies(replies))
                    .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (Exception e) {
            process.destroy();
            throw e;
        }
    }

    private URI address(Path portFile, Path output) throws Exception {
        for (int tries = 0; tries < 20 * PATIENCE_SECONDS && process.isAlive(); tries++) {
            List<String> lines = Files.exists(portFile) ? Files.readAllLines(portFile) : List.of();
            if (lines.size() == 2) {
                return URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1));
            }
            Thread.sleep(50);
        }
        throw new IOException("Chromium did not start: " + Files.readString(output));
    }

    /** Opens the page in place of the last, and waits until it has loaded. */
    void open(Path page, int width, boolean isPhone) throws Exception {
        if (session.isEmpty()) {
            String tab = field(send("Target.createTarget", Map.of("url", "about:blank")), "targetId");
            session = field(send("Target.attachToTarget", Map.of("targetId", tab, "flatten", true)), "sessionId");
        }
        send(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", isPhone));
        send("Emulation.setTouchEmulationEnabled", Map.of("enabled", isPhone));
        send("Page.navigate", Map.of("url", page.toUri().toString()));
        eval("new Promise(done => document.readyState === 'complete' ? done() : addEventListener('load', done))");
    }

    /** The expression's value as text, once the page has drawn what earlier input asked for. */
    String eval(String expression) throws Exception {
        String script = "new Promise(done => requestAnimationFrame(() => setTimeout(done))).then(() => (" + expression
                + ")).then(String)";
        return field(send("Runtime.evaluate", Map.of("expression", script, "awaitPromise", true)), "value");
    }

    void press(String key, int code) throws Exception {
        for (String type : List.of("rawKeyDown", "keyUp")) {
            send("Input.dispatchKeyEvent", Map.of("type", type, "key", key, "windowsVirtualKeyCode", code));
        }
    }

    /** Presses at one point, and lets go at another with no stop between. */
    void drag(int x, int toX, int y) throws Exception {
        mouse("mousePressed", x, y);
        mouse("mouseMoved", toX, y);
        mouse("mouseReleased", toX, y);
    }

    private void mouse(String type, int x, int y) throws Exception {
        send("Input.dispatchMouseEvent", Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
    }

    void swipe(int x, int y, int across, int down) throws Exception {
        for (int step = 0; step <= 5; step++) {
            send(
                    "Input.dispatchTouchEvent",
                    "{\"type\":\"" + (step == 0 ? "touchStart" : "touchMove") + "\",\"touchPoints\":[{\"x\":"
                            + (x + across * step / 5) + ",\"y\":" + (y + down * step / 5) + "}]}");
        }
        send("Input.dispatchTouchEvent", "{\"type\":\"touchEnd\",\"touchPoints\":[]}");
    }

    void close() throws Exception {
        try {
            session = "";
            send("Browser.close", "{}");
            process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } finally {
            process.destroy();
            socket.abort();
        }
    }

    private String send(String method, Map<String, Object> parameters) throws Exception {
        return send(method, Json.of(parameters));
    }

    private String send(String method, String parameters) throws Exception {
        String tab = session.isEmpty() ? "" : ",\"sessionId\":\"" + session + "\"";
        socket.sendText("{\"id\":1,\"method\":\"" + method + "\",\"params\":" + parameters + tab + "}", true)
                .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        String reply = replies.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        if (reply == null || reply.startsWith("{\"id\":1,\"error\"") || reply.contains("\"exceptionDetails\"")) {
            throw new IOException(method + " failed: " + reply);
        }
        return reply;
    }

    /** The first field of this name, at any depth. */
    private static String field(String reply, String name) throws IOException {
        try (JsonParser json = new JsonFactory().createParser(reply)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue() && name.equals(json.currentName())) {
                    return json.getText();
                }
            }
        }
        throw new IOException("no " + name + " in " + reply);
    }

    /** Queues the replies to commands, and drops the events. */
    private static final class Replies implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();
        private final BlockingQueue<String> queue;

        Replies(BlockingQueue<String> queue) {
            this.queue = queue;
        }

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean isLast) {
            message.append(part);
            if (isLast) {
                if (message.indexOf("{\"id\"") == 0) {
                    queue.add(message.toString());
                }
                message.setLength(0);
            }
            from.request(1);
            return CompletableFuture.completedFuture("read");
        }
    }
}

package dev.hopstream.server.net;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.upstream.Upstream;
import dev.hopstream.server.commands.Capacity;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.jspecify.annotations.Nullable;

/** A real server with an empty graph, on a free loopback port. Closing it throws if the server has failed. */
final class RunningServer implements AutoCloseable {
    static final String HOST = "127.0.0.1";
    static final ServerSettings OPEN = settings(null, null, null);

    private final Server server;
    private final CompletableFuture<Void> served;
    private final List<Socket> sockets = new ArrayList<>();

    RunningServer(ServerSettings settings, ClientLimits limits, boolean hasNames, UnaryOperator<EngineSettings> engine)
            throws IOException {
        this(settings, limits, Capacity.UNLIMITED, hasNames, engine);
    }

    RunningServer(
            ServerSettings settings,
            ClientLimits limits,
            Capacity capacity,
            boolean hasNames,
            UnaryOperator<EngineSettings> engine)
            throws IOException {
        this(settings, null, limits, capacity, hasNames, engine);
    }

    RunningServer(
            ServerSettings settings,
            Upstream upstream,
            ClientLimits limits,
            Capacity capacity,
            boolean hasNames,
            UnaryOperator<EngineSettings> engine)
            throws IOException {
        server = new Server(settings, upstream, limits, settings.logins(), capacity);
        served = CompletableFuture.runAsync(() -> serve(hasNames, engine), task -> new Thread(task).start());
    }

    static RunningServer withNames() throws IOException {
        return limitedTo(ClientLimits.STATED);
    }

    static RunningServer of(boolean hasNames) throws IOException {
        return new RunningServer(OPEN, ClientLimits.STATED, hasNames, engine -> engine);
    }

    static RunningServer limitedTo(ClientLimits limits) throws IOException {
        return new RunningServer(OPEN, limits, true, engine -> engine);
    }

    static RunningServer withEngine(UnaryOperator<EngineSettings> engine) throws IOException {
        return new RunningServer(OPEN, ClientLimits.STATED, true, engine);
    }

    static ServerSettings settings(@Nullable Path password, @Nullable Path certificate, @Nullable Path key) {
        return new ServerSettings(
                HOST + ":0",
                null,
                password,
                null,
                certificate,
                key,
                null,
                ServerSettings.USUAL_SLOW_COMMAND,
                "1.2.3",
                warning -> {});
    }

    static ConditionFactory eventually() {
        return Awaitility.await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(2))
                .atMost(Duration.ofSeconds(30));
    }

    String metricsAddress() {
        return server.metricsAddress().orElseThrow();
    }

    int port() {
        return server.socketAddress().getPort();
    }

    /** Its receive buffer is small, so that unread replies soon stay in the server. */
    Wire connect() throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(1 << 16);
        socket.connect(server.socketAddress());
        return new Wire(socket);
    }

    void awaitEnd() {
        served.orTimeout(30, TimeUnit.SECONDS).join();
    }

    void stop() {
        server.stop();
    }

    @Override
    public void close() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        try (server) {
            server.stop();
            awaitEnd();
        }
    }

    private void serve(boolean hasNames, UnaryOperator<EngineSettings> engine) {
        try {
            server.serve(
                    (answers, clock) -> Engine.open(
                            engine.apply(new EngineSettings(1, answers)).wallClock(clock),
                            () -> new InitialGraph(new EdgeList(), hasNames ? new Dictionary() : null)),
                    () -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

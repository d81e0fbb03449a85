package dev.hopstream.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Footprint;
import dev.hopstream.ringbuffer.upstream.Upstream;
import dev.hopstream.server.buffers.Inbox;
import dev.hopstream.server.commands.Capacity;
import dev.hopstream.server.commands.Dispatcher;
import dev.hopstream.server.commands.Logins;
import dev.hopstream.server.commands.Reception;
import dev.hopstream.server.commands.ServiceSettings;
import dev.hopstream.server.metrics.MetricsListener;
import dev.hopstream.server.tls.Certificates;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.NetUtil;
import io.netty.util.ResourceLeakDetector;
import io.netty.util.internal.logging.InternalLoggerFactory;
import io.netty.util.internal.logging.JdkLoggerFactory;
import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/** Serves one engine to many clients. One thread opens, runs and closes it, and any may stop it. */
public final class Server implements Closeable {
    private static final int BACKLOG = 4096;

    /** The most that a connection holds while its handshake waits. */
    private static final int HANDSHAKE_BYTES = 1 << 16;

    // As Redis has them.
    private static final int KEEPALIVE_IDLE_SECONDS = 300;
    private static final int KEEPALIVE_PROBES = 3;

    /** After a failure the driver may be deep in a search or a load, and the process must not wait for that. */
    private static final long MILLIS_TO_LEAVE_ENGINE = 2000;

    private static final byte[] FULL = "-ERR max number of clients reached\r\n".getBytes(UTF_8);

    /** Netty's messages are of no use to users, and writing the first one opens files, when there may be no descriptor left. */
    private static final Logger NETTY_LOG = Logger.getLogger("io.netty");

    static {
        // Netty would otherwise use Unsafe, of which newer JDKs warn.
        System.setProperty("io.netty.noUnsafe", "true");
        NETTY_LOG.setLevel(Level.OFF);
        InternalLoggerFactory.setDefaultFactory(JdkLoggerFactory.INSTANCE);
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
    }

    private final Ending ending = new Ending();
    private final @Nullable Upstream upstream;
    private final @Nullable Tls tls;
    private final SocketLoop loop;
    private final Standby standby;
    private final Connections connections;
    private final Driver driver;
    private final Channel listener;
    private @Nullable MetricsListener metrics;
    private @Nullable Thread driverThread;
    private volatile @Nullable Dispatcher dispatcher;

    /** Takes the port, so that one in use is known before a graph is loaded or a log begun. Clients wait until {@link #serve}. With an upstream, the engine must start from what that loads, and the caller closes it after the server. */
    public Server(ServerSettings settings, @Nullable Upstream upstream) throws IOException {
        this(
                settings,
                upstream,
                ClientLimits.STATED.withinDescriptorLimit(
                        settings.metrics() == null ? 0 : MetricsListener.MOST_CONNECTIONS, settings.warnings()),
                settings.logins(),
                Capacity.of(
                        Runtime.getRuntime().maxMemory() - ClientLimits.STATED.sharedBytes(),
                        settings.log(),
                        settings.warnings()));
        // No client holds much before the engine is ready.
        Footprint.limitFirstIndexes(ClientLimits.STATED.sharedBytes());
    }

    Server(ServerSettings settings, @Nullable Upstream upstream, ClientLimits limits, Logins logins, Capacity capacity)
            throws IOException {
        this.upstream = upstream;
        InetSocketAddress address = settings.address();
        InetSocketAddress metricsAddress =
                settings.metrics() == null ? null : ServerSettings.parse("--metrics", settings.metrics());
        Certificates certificates = settings.certificates();
        tls = certificates == null
                ? null
                : new Tls(
                        certificates,
                        (int) Math.max(1, Math.min(limits.clients(), limits.sharedBytes() / HANDSHAKE_BYTES)),
                        ending);
        loop = new SocketLoop();
        standby = new Standby(loop, ending);
        Reception reception = new Reception(new ServiceSettings(
                logins,
                settings.version(),
                settings.log(),
                settings.slowCommand(),
                limits.pauseBytes(),
                limits.unsentBytes(),
                capacity,
                upstream));
        connections = new Connections(loop, reception, limits, ending);
        driver = new Driver(loop, standby, connections, ending, metricsAddress != null);
        standby.start();
        ChannelFuture bound = bootstrap(address).bind(address).awaitUninterruptibly();
        listener = bound.channel();
        if (!bound.isSuccess()) {
            throw closeForPort("--listen", address, bound.cause());
        }
        if (metricsAddress != null) {
            try {
                metrics = new MetricsListener(metricsAddress, reception.status);
            } catch (IOException e) {
                throw closeForPort("--metrics", metricsAddress, e);
            }
        }
    }

    /** HOST:PORT, with the port that was chosen if the settings had 0. */
    public String address() {
        return NetUtil.toSocketAddressString(socketAddress());
    }

    /** Likewise, if it serves metrics. */
    public Optional<String> metricsAddress() {
        return Optional.ofNullable(metrics).map(http -> NetUtil.toSocketAddressString(http.address()));
    }

    InetSocketAddress socketAddress() {
        return (InetSocketAddress) listener.localAddress();
    }

    /** Opens the engine, says when it is ready, and serves until it is stopped or any of its threads fails. It warms up if the engine has. */
    public void serve(Dispatcher.EngineOpener opener, Runnable onReady) throws IOException {
        serveWithoutWarmUp(
                (answers, wallClock) -> {
                    Engine engine = opener.open(answers, wallClock);
                    if (engine.isWarmedUp()) {
                        ServerWarmUp.run(engine.hasNames());
                    }
                    return engine;
                },
                onReady);
    }

    void serveWithoutWarmUp(Dispatcher.EngineOpener opener, Runnable onReady) throws IOException {
        loop.execute(() -> listener.config().setAutoRead(true));
        driverThread = ending.newThread("hopstream-server", () -> {
            Dispatcher opened = new Dispatcher(opener, connections.reception);
            dispatcher = opened;
            if (upstream != null) {
                upstream.follow(connections::noteUpstreamNews);
            }
            driver.run(opened);
        });
        driverThread.start();
        ending.awaitReady();
        onReady.run();
        ending.awaitEnd();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The loop's end closes it in any case.
    public void stop() {
        loop.execute(() -> {
            connections.reception.status.noteStopping();
            listener.close();
            driver.stop();
        });
    }

    /** Closes every socket that is left, and then the engine and its log. */
    @Override
    public void close() throws IOException {
        ending.end();
        standby.stop();
        if (tls != null) {
            tls.close();
        }
        if (metrics != null) {
            metrics.close();
        }
        if (driverThread != null && !hasEnded(driverThread)) {
            return;
        }
        loop.hold();
        loop.destroy();
        loop.release();
        if (dispatcher != null) {
            dispatcher.close();
        }
    }

    private IOException closeForPort(String option, InetSocketAddress address, Throwable cause) throws IOException {
        close();
        return new IOException(
                "cannot listen on " + NetUtil.toSocketAddressString(address) + ": " + cause.getMessage()
                        + "; stop what has that port, or give another with " + option,
                cause);
    }

    private static boolean hasEnded(Thread thread) {
        try {
            thread.join(MILLIS_TO_LEAVE_ENGINE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }

    private ServerBootstrap bootstrap(InetSocketAddress address) {
        SocketProtocolFamily family =
                address.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
        ChannelFactory<NioServerSocketChannel> sockets =
                () -> new NioServerSocketChannel(SelectorProvider.provider(), family);
        // One read of each socket at a time, so that none can keep the others waiting.
        RecvByteBufAllocator oneRead = new FixedRecvByteBufAllocator(Inbox.PIECE_BYTES);
        return new ServerBootstrap()
                .group(loop)
                .channelFactory(sockets)
                .option(ChannelOption.SO_BACKLOG, BACKLOG)
                .option(ChannelOption.AUTO_READ, false)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE), KEEPALIVE_IDLE_SECONDS)
                .childOption(
                        NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPINTERVAL),
                        KEEPALIVE_IDLE_SECONDS / KEEPALIVE_PROBES)
                .childOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPCOUNT), KEEPALIVE_PROBES)
                .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
                .childOption(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
                .childOption(ChannelOption.RECVBUF_ALLOCATOR, oneRead)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        accept(channel);
                    }
                });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The socket is closed in any case.
    private void accept(SocketChannel channel) {
        Optional<Connection> admitted = connections.admit(channel);
        if (admitted.isEmpty()) {
            channel.writeAndFlush(tls == null ? Unpooled.wrappedBuffer(FULL) : Unpooled.EMPTY_BUFFER)
                    .addListener(ChannelFutureListener.CLOSE);
            return;
        }
        if (tls != null) {
            tls.addTo(channel);
        }
        channel.pipeline().addLast(admitted.get());
    }
}

package dev.hopstream.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.server.commands.Dispatcher;
import dev.hopstream.server.commands.Password;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.util.NetUtil;
import io.netty.util.ResourceLeakDetector;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Serves one engine to many clients. One thread opens, runs and closes it, and any may stop it. */
public final class Server implements Closeable {
    private static final int BACKLOG = 4096;
    private static final int SECONDS_TO_SEND_LAST_REPLIES = 5;
    private static final byte[] FULL = "-ERR max number of clients reached\r\n".getBytes(UTF_8);

    static {
        // Netty would otherwise use Unsafe, of which newer JDKs warn.
        System.setProperty("io.netty.noUnsafe", "true");
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
    }

    private final ServerSettings settings;
    private final ClientLimits limits;
    private final @Nullable Password password;
    private final @Nullable SslContext tls;
    private final EventLoopGroup threads;
    private final Channel listener;
    private final CompletableFuture<Void> stopAsked = new CompletableFuture<>();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private @Nullable Dispatcher dispatcher;
    private volatile @Nullable Batches batches;

    /** Takes the port, so that one in use is known before a graph is loaded or a log begun. Clients wait until {@link #serve}. */
    public Server(ServerSettings settings) throws IOException {
        this(settings, ClientLimits.STATED);
    }

    Server(ServerSettings settings, ClientLimits limits) throws IOException {
        this(settings, limits, settings.password());
    }

    Server(ServerSettings settings, ClientLimits limits, @Nullable Password password) throws IOException {
        this.settings = settings;
        this.limits = limits;
        InetSocketAddress address = settings.address();
        this.password = password;
        tls = settings.tls();
        threads = new MultiThreadIoEventLoopGroup(
                1, new DefaultThreadFactory("hopstream-server", true), NioIoHandler.newFactory());
        ChannelFuture bound = bootstrap(address).bind(address).awaitUninterruptibly();
        listener = bound.channel();
        if (!bound.isSuccess()) {
            stopThreads();
            throw new IOException(
                    "cannot listen on " + settings.listen() + ": "
                            + bound.cause().getMessage() + "; stop what has that port, or give another with --listen",
                    bound.cause());
        }
    }

    /** HOST:PORT, with the port that was chosen if the settings had 0. */
    public String address() {
        return NetUtil.toSocketAddressString(socketAddress());
    }

    InetSocketAddress socketAddress() {
        return (InetSocketAddress) listener.localAddress();
    }

    /** Opens the engine, says when it is ready, and serves until it is stopped or the engine fails. It warms up if the engine has. */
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

    @SuppressWarnings("FutureReturnValueIgnored") // Every way of ending completes the one future that it waits for.
    void serveWithoutWarmUp(Dispatcher.EngineOpener opener, Runnable onReady) throws IOException {
        dispatcher = new Dispatcher(opener, password, settings.version(), settings.log());
        EventLoop loop = listener.eventLoop();
        Batches running = new Batches(loop, dispatcher, limits, ended);
        batches = running;
        loop.execute(running::schedule);
        listener.config().setAutoRead(true);
        stopAsked.thenRunAsync(
                () -> {
                    listener.close();
                    running.stop();
                    loop.schedule(() -> ended.complete(null), SECONDS_TO_SEND_LAST_REPLIES, TimeUnit.SECONDS);
                },
                loop);
        onReady.run();
        try {
            ended.join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof IOException cause) {
                throw cause;
            }
            if (wrapped.getCause() instanceof Error cause) {
                throw cause;
            }
            throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
        }
    }

    public void stop() {
        stopAsked.complete(null);
    }

    /** Closes every socket that is left, and then the engine and its log. */
    @Override
    public void close() throws IOException {
        stopThreads();
        if (dispatcher != null) {
            dispatcher.close();
        }
    }

    private void stopThreads() {
        threads.shutdownGracefully(0, 0, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    private ServerBootstrap bootstrap(InetSocketAddress address) {
        SocketProtocolFamily family =
                address.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
        ChannelFactory<NioServerSocketChannel> sockets =
                () -> new NioServerSocketChannel(SelectorProvider.provider(), family);
        // One read of each socket for each batch bounds what a client can put into it.
        RecvByteBufAllocator oneRead = new FixedRecvByteBufAllocator(1 << 15);
        return new ServerBootstrap()
                .group(threads)
                .channelFactory(sockets)
                .option(ChannelOption.SO_BACKLOG, BACKLOG)
                .option(ChannelOption.AUTO_READ, false)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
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
        Optional<Connection> admitted = Objects.requireNonNull(batches).admit(channel);
        if (admitted.isEmpty()) {
            channel.writeAndFlush(tls == null ? Unpooled.wrappedBuffer(FULL) : Unpooled.EMPTY_BUFFER)
                    .addListener(ChannelFutureListener.CLOSE);
            return;
        }
        if (tls != null) {
            channel.pipeline().addLast(tls.newHandler(channel.alloc()));
        }
        channel.pipeline().addLast(admitted.get());
    }
}

package dev.hopstream.server.net;

import dev.hopstream.server.commands.Dispatcher;
import dev.hopstream.server.commands.Outbox;
import dev.hopstream.server.commands.Session;
import dev.hopstream.server.resp.BrokenFraming;
import dev.hopstream.server.resp.CommandLimits;
import dev.hopstream.server.resp.CommandReader;
import dev.hopstream.server.resp.Words;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One client's socket, with its unread commands and unsent replies. Only the event loop's thread touches it. */
@SuppressWarnings({"FutureReturnValueIgnored", "ByteBufferBackingArray"
}) // A socket that fails is closed. A ReplyWriter's buffers start at offset 0.
final class Connection extends ChannelInboundHandlerAdapter implements Outbox {
    /** The commands with long replies that it may have in one batch, so that its replies cannot outrun the limits. */
    private static final int LARGE_REPLIES_PER_BATCH = 32;

    private static final int PIECE_BYTES = 1 << 16;
    private static final int PAUSE_BYTES_BEFORE_AUTH = 1 << 12;
    private static final int LINGER_MILLIS = 500;

    private final Batches batches;
    private final Dispatcher dispatcher;
    private final ClientLimits limits;
    private final SocketChannel channel;
    private final Session session;
    private final CommandReader reader = new CommandReader();
    /** Replies of the open batch, which no part of Netty may see yet. */
    private final Queue<ByteBuf> held = new ArrayDeque<>(1);

    /** Those, and what the socket has not yet taken. */
    private long unsentBytes;

    private long sentBytes;
    private long countedBytes;
    private boolean hasUnreadCommands;
    private boolean hasInputEnded;
    private boolean isClosing;
    private boolean isClosed;
    private boolean isWatched;
    private @Nullable Future<?> loginDeadline;

    // Whether it is in each of the lists of its Batches.
    boolean awaitsTurn;
    boolean isInBatch;

    Connection(Batches batches, Dispatcher dispatcher, ClientLimits limits, SocketChannel channel) {
        this.batches = batches;
        this.dispatcher = dispatcher;
        this.limits = limits;
        this.channel = channel;
        session = dispatcher.connect(this);
        if (!session.isAuthenticated()) {
            loginDeadline = channel.eventLoop()
                    .schedule(
                            () -> {
                                if (!session.isAuthenticated()) {
                                    drop();
                                }
                            },
                            limits.loginTime().toMillis(),
                            TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        try {
            if (!isClosing) {
                reader.add(bytes.nioBuffer());
                batches.giveTurn(this);
                recount();
                batches.dropLargestWhileOverLimit();
            }
        } finally {
            bytes.release();
        }
    }

    /** A client that has stopped sending still gets its replies. */
    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent) {
            hasInputEnded = true;
            if (channel.isOutputShutdown()) {
                close(false);
            } else {
                batches.giveTurn(this);
            }
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        close(false);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        close(false);
    }

    /** Puts its whole commands into the open batch, as far as its limits allow. */
    void takeTurn() throws IOException {
        hasUnreadCommands = true;
        try {
            for (int large = 0;
                    hasUnreadCommands
                            && large < LARGE_REPLIES_PER_BATCH
                            && !isPaused()
                            && !session.hasQuit()
                            && !isClosing; ) {
                Words command =
                        reader.next(session.isAuthenticated() ? CommandLimits.USUAL : CommandLimits.BEFORE_AUTH);
                hasUnreadCommands = command != null;
                large += command != null && dispatcher.execute(session, command) ? 1 : 0;
            }
        } catch (BrokenFraming fault) {
            dispatcher.refuse(session, fault);
        }
    }

    /** Call it once the batch is in the log. */
    void sendReplies() {
        for (ByteBuf piece = held.poll(); piece != null; piece = held.poll()) {
            int size = piece.readableBytes();
            channel.write(piece).addListener(written -> noteSent(size));
        }
        channel.flush();
        if (session.hasQuit() || (hasInputEnded && !hasUnreadCommands)) {
            closeAfterReplies();
        } else if (!isClosing) {
            // More input is taken only when all before it has been run, which bounds what waits here.
            channel.config().setAutoRead(!hasUnreadCommands);
            if (hasUnreadCommands && !isPaused()) {
                batches.giveTurn(this);
            }
        }
        watchIfStuck();
        recount();
    }

    /** Closing a socket that has unread input would reset it, and lose replies on their way. So it reads on for a moment. */
    void closeAfterReplies() {
        if (!isClosing) {
            isClosing = true;
            channel.config().setAutoRead(true);
            channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(written -> {
                if (hasInputEnded) {
                    close(false);
                } else {
                    endOutput();
                    channel.eventLoop().schedule(() -> close(false), LINGER_MILLIS, TimeUnit.MILLISECONDS);
                }
            });
        }
    }

    long heldBytes() {
        return countedBytes;
    }

    @Override
    public void hold(ByteBuffer replies) {
        batches.include(this);
        while (replies.hasRemaining() && !isClosing) {
            int size = Math.min(PIECE_BYTES, replies.remaining());
            held.add(channel.alloc().directBuffer(size).writeBytes(replies.array(), replies.position(), size));
            replies.position(replies.position() + size);
            unsentBytes += size;
        }
        recount();
        batches.dropLargestWhileOverLimit();
    }

    @Override
    public long room() {
        return isClosing ? 0 : Math.min(limits.unsentBytes() - unsentBytes, batches.sharedRoom());
    }

    @Override
    public void overflow() {
        if (!isClosing) {
            drop();
        }
    }

    void drop() {
        close(!isClosing);
    }

    private void endOutput() {
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        if (tls == null) {
            channel.shutdownOutput();
        } else {
            tls.closeOutbound().addListener(closeNotifySent -> channel.shutdownOutput());
        }
    }

    private boolean isPaused() {
        return unsentBytes > (session.isAuthenticated() ? limits.pauseBytes() : PAUSE_BYTES_BEFORE_AUTH);
    }

    private void noteSent(int size) {
        boolean wasPaused = isPaused();
        unsentBytes -= size;
        sentBytes += size;
        recount();
        if (wasPaused && !isPaused()) {
            batches.giveTurn(this);
        }
    }

    private void watchIfStuck() {
        if (!isWatched && !isClosed && unsentBytes > 0 && (isPaused() || isClosing)) {
            isWatched = true;
            long sentBefore = sentBytes;
            channel.eventLoop()
                    .schedule(
                            () -> {
                                isWatched = false;
                                if (sentBytes == sentBefore) {
                                    drop();
                                } else {
                                    watchIfStuck();
                                }
                            },
                            limits.patience().toMillis(),
                            TimeUnit.MILLISECONDS);
        }
    }

    private void recount() {
        long bytes = isClosed ? 0 : unsentBytes + reader.heldBytes() + session.heldBytes();
        batches.noteHeld(bytes - countedBytes);
        countedBytes = bytes;
    }

    private void close(boolean isDropped) {
        if (!isClosed) {
            isClosed = true;
            isClosing = true;
            held.forEach(ByteBuf::release);
            held.clear();
            if (loginDeadline != null) {
                loginDeadline.cancel(false);
            }
            recount();
            dispatcher.disconnect(session, isDropped);
            batches.forget(this);
            channel.close();
        }
    }
}

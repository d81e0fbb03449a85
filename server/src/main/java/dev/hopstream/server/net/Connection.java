package dev.hopstream.server.net;

import dev.hopstream.server.buffers.Inbox;
import dev.hopstream.server.commands.Peer;
import dev.hopstream.server.commands.Reception;
import dev.hopstream.server.commands.Session;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One client's socket, and the course of its session. It belongs to the socket's side. {@link Driver} has the argument. */
@SuppressWarnings("FutureReturnValueIgnored") // A socket that fails is closed.
final class Connection extends ChannelInboundHandlerAdapter {
    private static final int LINGER_MILLIS = 500;
    private static final int LOOK_MILLIS = 50;

    private enum Place {
        /** The socket's side owns the session, and may run its commands. */
        FREE,
        /** It is in the {@link Turns}. */
        AWAITING_TURN,
        /** The engine's side owns the session. */
        IN_BATCH,
        /** It has been forgotten, but may still be in the {@link Turns}. */
        ENDED
    }

    final Session session;
    private final Connections connections;
    private final SocketChannel channel;
    private final Sender sender;
    private final long startNanos = System.nanoTime();
    private Place place = Place.FREE;

    /** A copy of the session's, which can be read whoever owns that. */
    private boolean isAuthenticated;

    private boolean awaitsReading;
    private boolean hasInputEnded;

    /** No more of its commands will run. */
    private boolean isClosing;

    private boolean wasDropped;
    private boolean isAdvanceScheduled;
    private boolean isLookScheduled;
    private long receivedBytes;
    private long bytesAtProgress;
    private long progressNanos = startNanos;
    private @Nullable Future<?> loginDeadline;

    Connection(Connections connections, SocketChannel channel) {
        this.connections = connections;
        this.channel = channel;
        session = connections.reception.connect(
                new Peer(spell(channel.remoteAddress()), spell(channel.localAddress()), this::disconnectSoon),
                connections.memory.open());
        sender = new Sender(channel, session.outbox(), connections.ending, this::noteSent, this::noteGone);
        isAuthenticated = session.isAuthenticated();
        if (!isAuthenticated) {
            awaitLogin();
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        try {
            if (!isClosing) {
                receivedBytes += bytes.readableBytes();
                if (place == Place.FREE) {
                    session.inbox().add(bytes.nioBuffer());
                } else {
                    session.inbox().queue(bytes.nioBuffer());
                }
                advance();
                connections.dropLargestWhileOverLimit();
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
                noteGone();
            } else {
                advance();
            }
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        sender.send();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        noteGone();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof Error) {
            connections.ending.fail(cause);
        }
        // After any fault but the socket's own, the input cannot be trusted.
        isClosing |= !(cause instanceof IOException);
        noteGone();
    }

    boolean hasNotLoggedInFor(long nanos) {
        return !isAuthenticated && System.nanoTime() - startNanos > nanos;
    }

    void enterBatch() {
        if (place == Place.AWAITING_TURN) {
            if (session.inbox().topUp()) {
                session.recount();
            }
            place = Place.IN_BATCH;
            if (!session.hasGone()) {
                channel.config().setAutoRead(wantsInput());
            }
        }
    }

    /** Sends the batch's replies. Call {@link #advance} next. */
    void leaveBatch(boolean wasServed) {
        if (place == Place.IN_BATCH) {
            place = wasServed ? Place.FREE : Place.AWAITING_TURN;
            sender.release();
        }
    }

    void noteMessages(boolean hadRoom) {
        if (isClosing || session.hasQuit()) {
            session.outbox().keepOnly(0);
        } else if (hadRoom) {
            sender.release();
            lookLater();
        } else {
            drop();
        }
    }

    void advance() {
        advance(connections.areFiguresCurrent());
    }

    /** Runs what needs no engine, and sees to what the session needs next. */
    void advance(boolean takesFigures) {
        if (place == Place.FREE && !isClosing) {
            serve(takesFigures);
        }
        if (isClosing && session.hasGone()) {
            end();
        } else if (!session.hasGone()) {
            channel.config().setAutoRead(wantsInput());
            lookLater();
        }
    }

    /** Closing a socket that has unread input would reset it, and lose replies on their way. So it reads on for a moment. */
    void closeAfterReplies() {
        if (!isClosing) {
            isClosing = true;
            sender.finish(() -> {
                if (hasInputEnded || session.hasGone()) {
                    noteGone();
                } else {
                    sender.endOutput();
                    after(LINGER_MILLIS, this::noteGone);
                }
            });
            advance();
        }
    }

    /** Ends it at once, with whatever is unread or unsent. */
    void drop() {
        wasDropped |= !isClosing;
        isClosing = true;
        session.drop();
        noteGone();
        end();
    }

    /** The address is null if the client has gone already. */
    private static String spell(@Nullable InetSocketAddress address) {
        return address == null ? "?:0" : NetUtil.toSocketAddressString(address);
    }

    /** Any thread may call it. It is asked for, and so does not count as a drop. */
    private void disconnectSoon() {
        channel.eventLoop()
                .execute(() -> connections.ending.runOrFail(() -> {
                    isClosing = true;
                    drop();
                }));
    }

    private void awaitLogin() {
        if (loginDeadline != null) {
            loginDeadline.cancel(false);
        }
        loginDeadline = after(connections.limits.loginTime().toMillis(), () -> {
            if (!isAuthenticated) {
                drop();
            }
        });
    }

    private void serve(boolean takesFigures) {
        Reception.Need need;
        try {
            need = connections.reception.serve(session, takesFigures);
        } catch (IOException | RuntimeException | Error failure) {
            // Netty would swallow it.
            connections.ending.fail(failure);
            return;
        }
        if (isAuthenticated && !session.isAuthenticated()) {
            awaitLogin();
        }
        isAuthenticated = session.isAuthenticated();
        awaitsReading = need == Reception.Need.READING;
        sender.release();
        switch (need) {
            case ENGINE -> {
                place = Place.AWAITING_TURN;
                connections.turns.add(this);
            }
            case UPSTREAM -> connections.awaitUpstream(this);
            case FIGURES -> connections.askForFigures(this);
            case ANOTHER_CALL -> advanceSoon();
            case NOTHING -> closeAfterReplies();
            case INPUT -> {
                if (hasInputEnded || session.hasGone()) {
                    closeAfterReplies();
                }
            }
            case READING -> {}
        }
    }

    private boolean wantsInput() {
        long queued = session.inbox().queuedBytes();
        // A client may write all of a pipeline before it reads any reply. And only reading on shows that it has gone
        // during a long batch.
        boolean readsAhead = awaitsReading || (place == Place.IN_BATCH && queued < connections.limits.pauseBytes());
        return isClosing
                || queued == 0
                || (isAuthenticated && (queued < Inbox.PIECE_BYTES || (readsAhead && !connections.memory.isShort())));
    }

    private void noteSent() {
        if (awaitsReading && (!session.isPaused() || session.hasGone())) {
            advanceSoon();
        }
    }

    private void noteGone() {
        session.leave();
        sender.close();
        advanceSoon();
    }

    /** After the other sockets have been looked at, and never within one of Netty's calls. */
    private void advanceSoon() {
        if (!isAdvanceScheduled && place != Place.ENDED) {
            isAdvanceScheduled = true;
            after(0, () -> {
                isAdvanceScheduled = false;
                advance();
            });
        }
    }

    private boolean owesReading() {
        return session.isBehind() || (isClosing && session.outbox().unsentBytes() > 0);
    }

    private void lookLater() {
        if (!isLookScheduled && place != Place.ENDED && (owesReading() || hasInputEnded)) {
            isLookScheduled = true;
            after(LOOK_MILLIS, this::look);
        }
    }

    /** No event tells that a client is stuck, that it has gone after its last command, or that others have given memory back. */
    private void look() {
        isLookScheduled = false;
        long now = System.nanoTime();
        long bytes = receivedBytes + sender.sentBytes();
        if (bytes != bytesAtProgress || place == Place.IN_BATCH || !owesReading()) {
            bytesAtProgress = bytes;
            progressNanos = now;
        } else if (now - progressNanos > connections.limits.patience().toNanos()
                && (isClosing || connections.memory.isShort())) {
            drop();
        }
        if (hasInputEnded && place == Place.IN_BATCH) {
            sender.probe();
        }
        advance();
    }

    /** It waits for the end of any batch that has the session. */
    private void end() {
        if (place != Place.IN_BATCH && place != Place.ENDED) {
            place = Place.ENDED;
            session.drop();
            if (loginDeadline != null) {
                loginDeadline.cancel(false);
            }
            connections.forget(this, wasDropped);
        }
    }

    private Future<?> after(long millis, Runnable task) {
        return channel.eventLoop().schedule(() -> connections.ending.runOrFail(task), millis, TimeUnit.MILLISECONDS);
    }
}

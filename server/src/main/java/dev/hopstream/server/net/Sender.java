package dev.hopstream.server.net;

import dev.hopstream.server.buffers.Outbox;
import io.netty.buffer.Unpooled;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.Future;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Writes one client's released replies, as fast as its socket takes them. So few are ever off the heap. It belongs to the socket's side. */
@SuppressWarnings("FutureReturnValueIgnored") // A socket that fails is closed.
final class Sender {

    private final SocketChannel channel;
    private final Outbox outbox;
    private final Ending ending;
    private final Runnable onSent;
    private final Runnable onFailure;
    private final Deque<byte[]> sendable = new ArrayDeque<>(1);
    private @Nullable Runnable afterLast;
    private long sentBytes;
    private boolean isClosed;

    /** How many bytes of the first held page have gone already. */
    private int earlyBytes;

    private int probes;

    Sender(SocketChannel channel, Outbox outbox, Ending ending, Runnable onSent, Runnable onFailure) {
        this.channel = channel;
        this.outbox = outbox;
        this.ending = ending;
        this.onSent = onSent;
        this.onFailure = onFailure;
    }

    long sentBytes() {
        return sentBytes;
    }

    /** Takes the held replies. The socket's side must own the session. */
    void release() {
        outbox.releaseTo(sendable);
        probes = 0;
        if (earlyBytes > 0 && !sendable.isEmpty()) {
            // Nothing was sendable when those went, so the page is now the first.
            byte[] page = sendable.remove();
            sendable.addFirst(Arrays.copyOfRange(page, earlyBytes, page.length));
            outbox.noteBytesGone(earlyBytes);
            earlyBytes = 0;
        }
        send();
    }

    void send() {
        if (isClosed) {
            sendable.forEach(page -> outbox.notePageGone(page.length));
            sendable.clear();
        } else if (!sendable.isEmpty()) {
            // Netty calls this again once the socket has taken enough.
            while (!sendable.isEmpty() && channel.isWritable()) {
                write(sendable.remove());
            }
            channel.flush();
        }
        Runnable last = afterLast;
        if (last != null && sendable.isEmpty()) {
            afterLast = null;
            channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(written -> ending.runOrFail(last));
        }
    }

    /** Closes the socket, and from now on throws away what is released. */
    void close() {
        if (!isClosed) {
            isClosed = true;
            channel.close();
            send();
        }
    }

    /** Runs the action once all that has been released has gone. */
    void finish(Runnable action) {
        afterLast = action;
        send();
    }

    /**
     * Finds out whether a client that has stopped sending has gone, or still waits for a long command. Only writing can tell: the
     * first byte draws a reset, and one that follows the reset fails. So it sends the start of the next reply early, at ever longer intervals, but never the end of a line.
     */
    void probe() {
        byte[] opening = outbox.opening();
        if (opening != null && sendable.isEmpty() && opening[earlyBytes] != '\n' && Integer.bitCount(++probes) == 1) {
            channel.writeAndFlush(Unpooled.wrappedBuffer(opening, earlyBytes++, 1))
                    .addListener(written -> ending.runOrFail(() -> check(written)));
        }
    }

    /** Ends the output alone, so that the input can still be read. */
    void endOutput() {
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        if (tls == null) {
            channel.shutdownOutput();
        } else {
            tls.closeOutbound().addListener(closeNotifySent -> channel.shutdownOutput());
        }
    }

    private void write(byte[] page) {
        int size = page.length;
        channel.write(channel.alloc().directBuffer(size).writeBytes(page))
                .addListener(written -> ending.runOrFail(() -> {
                    outbox.notePageGone(size);
                    sentBytes += size;
                    check(written);
                    onSent.run();
                }));
    }

    private void check(Future<?> written) {
        if (!written.isSuccess()) {
            onFailure.run();
        }
    }
}

package dev.hopstream.server.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import java.util.concurrent.Executor;

/**
 * Passes one socket's handshake work to another thread, and reads nothing from the socket meanwhile. Netty would otherwise keep all
 * that arrives, where no limit counts it. It belongs to the socket's side.
 */
final class HandshakeGate extends ChannelOutboundHandlerAdapter implements Executor {
    private final Channel channel;
    private final Executor handshakes;
    private int unfinished;

    HandshakeGate(Channel channel, Executor handshakes) {
        this.channel = channel;
        this.handshakes = handshakes;
    }

    @Override
    public void execute(Runnable work) {
        handshakes.execute(() -> {
            work.run();
            channel.eventLoop().execute(this::finish);
        });
        unfinished++;
        channel.config().setAutoRead(false);
    }

    @Override
    public void read(ChannelHandlerContext context) {
        if (unfinished == 0) {
            context.read();
        }
    }

    /** The connection stops the reading again at its next input, if it wants none. */
    private void finish() {
        if (--unfinished == 0) {
            channel.config().setAutoRead(true);
            channel.read();
        }
    }
}

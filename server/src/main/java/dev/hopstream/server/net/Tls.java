package dev.hopstream.server.net;

import dev.hopstream.ringbuffer.threads.Daemons;
import dev.hopstream.server.tls.Certificates;
import io.netty.channel.Channel;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Puts TLS on sockets. A handshake takes milliseconds, so its work has a thread of its own, and so has looking for a renewed certificate. */
@SuppressWarnings("FutureReturnValueIgnored") // The task fails the server itself.
final class Tls implements AutoCloseable {
    private final Certificates certificates;
    private final ExecutorService handshakes;
    private final ScheduledExecutorService renewals =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("hopstream-certificates"));

    /** A handshake that finds this many waiting ends its connection. */
    Tls(Certificates certificates, int mostWaiting, Ending ending) {
        this.certificates = certificates;
        handshakes = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(mostWaiting),
                work -> ending.newThread("hopstream-handshakes", work::run));
        renewals.scheduleWithFixedDelay(() -> ending.runOrFail(certificates::renew), 1, 1, TimeUnit.SECONDS);
    }

    void addTo(Channel channel) {
        HandshakeGate gate = new HandshakeGate(channel, handshakes);
        channel.pipeline().addLast(gate, certificates.current().newHandler(channel.alloc(), gate));
    }

    @Override
    public void close() {
        handshakes.shutdownNow();
        renewals.shutdown();
    }
}

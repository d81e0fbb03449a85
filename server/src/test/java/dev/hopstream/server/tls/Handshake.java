package dev.hopstream.server.tls;

import static javax.net.ssl.SSLEngineResult.HandshakeStatus.NOT_HANDSHAKING;

import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.nio.ByteBuffer;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;

/** A handshake in memory, with a client that trusts only {@link Issued#AUTHORITY}. */
final class Handshake {
    private static final int MOST_TURNS = 50;
    private static final int BUFFER_BYTES = 1 << 16;

    private Handshake() {}

    static List<Certificate> chainFrom(SslContext context) throws SSLException {
        return chainFrom(context, "TLSv1.3");
    }

    static List<Certificate> chainFrom(SslContext context, String protocol) throws SSLException {
        SSLEngine server = context.newEngine(UnpooledByteBufAllocator.DEFAULT);
        SSLEngine client = SslContextBuilder.forClient()
                .sslProvider(SslProvider.JDK)
                .trustManager((X509Certificate) Issued.AUTHORITY.certificate())
                .endpointIdentificationAlgorithm("")
                .protocols(protocol)
                .build()
                .newEngine(UnpooledByteBufAllocator.DEFAULT);
        ByteBuffer toServer = ByteBuffer.allocate(BUFFER_BYTES);
        ByteBuffer toClient = ByteBuffer.allocate(BUFFER_BYTES);
        client.beginHandshake();
        server.beginHandshake();
        for (int turn = 0; turn < MOST_TURNS; turn++) {
            step(client, toClient, toServer);
            step(server, toServer, toClient);
            if (client.getHandshakeStatus() == NOT_HANDSHAKING && server.getHandshakeStatus() == NOT_HANDSHAKING) {
                return List.of(client.getSession().getPeerCertificates());
            }
        }
        throw new AssertionError("the handshake did not end");
    }

    private static void step(SSLEngine engine, ByteBuffer in, ByteBuffer out) throws SSLException {
        engine.unwrap(in.flip(), ByteBuffer.allocate(BUFFER_BYTES));
        in.compact();
        Runnable task = engine.getDelegatedTask();
        if (task != null) {
            task.run();
        }
        engine.wrap(ByteBuffer.allocate(0), out);
    }
}

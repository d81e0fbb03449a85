package dev.hopstream.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.server.commands.Capacity;
import dev.hopstream.server.commands.Logins;
import dev.hopstream.server.commands.Password;
import dev.hopstream.server.resp.ReplyWriter;
import dev.hopstream.solver.edges.EdgeList;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Sends made-up commands to a server of its own, on a loopback port with a scratch graph and a password that nobody else has, until the JIT has compiled their way through the
 * sockets. Without it the first hundred thousand commands go at half speed.
 */
final class ServerWarmUp {
    private static final long NANOS = 1_200_000_000;
    private static final int CLIENTS = 8;
    private static final int VERTICES = 500;
    private static final int PATIENCE_MILLIS = 1000;

    private final SplittableRandom random = new SplittableRandom(0);
    private final List<Socket> clients = new ArrayList<>();
    private final ReplyWriter writer = new ReplyWriter();
    private final byte[] replies = new byte[1 << 12];

    private final byte[] login;

    private ServerWarmUp(String password) {
        login = ("AUTH " + password + "\r\n").getBytes(UTF_8);
    }

    /** A failure costs only speed, so it is not reported. */
    static void run(boolean hasNames) {
        ServerSettings scratch = ServerSettings.plain(
                NetUtil.toSocketAddressString(InetAddress.getLoopbackAddress().getHostAddress(), 0));
        String password = UUID.randomUUID().toString();
        try (Server server = new Server(
                scratch,
                null,
                ClientLimits.STATED,
                new Logins(new Password(password.getBytes(UTF_8)), null),
                Capacity.UNLIMITED)) {
            server.serveWithoutWarmUp(
                    (answers, clock) -> Engine.open(
                            new EngineSettings(1, answers),
                            () -> new InitialGraph(new EdgeList(), hasNames ? new Dictionary() : null)),
                    () -> new ServerWarmUp(password).exerciseAndStop(server));
        } catch (IOException e) {
            // The real server will meet the same trouble, if it matters.
        }
    }

    private void exerciseAndStop(Server server) {
        try {
            exercise(server.socketAddress());
        } catch (IOException e) {
            // As above.
        }
        server.stop();
    }

    private void exercise(InetSocketAddress address) throws IOException {
        long end = System.nanoTime() + NANOS;
        List<byte[]> commands = Stream.generate(this::command).limit(VERTICES).toList();
        try {
            while (clients.size() < CLIENTS) {
                clients.add(new Socket(address.getAddress(), address.getPort()));
                clients.get(clients.size() - 1).setSoTimeout(PATIENCE_MILLIS);
                clients.get(clients.size() - 1).getOutputStream().write(login);
            }
            while (System.nanoTime() - end < 0) {
                for (Socket client : clients) {
                    client.getOutputStream().write(commands.get(random.nextInt(commands.size())));
                }
                for (Socket client : clients) {
                    if (client.getInputStream().read(replies) < 0) {
                        return;
                    }
                }
            }
        } finally {
            for (Socket client : clients) {
                client.close();
            }
        }
    }

    private byte[] command() {
        Operation operation = List.of(Operation.QUERY, Operation.QUERY, Operation.ADD, Operation.DELETE, Operation.PATH)
                .get(random.nextInt(5));
        ReplyWriter command = writer.array(3).bulk(operation.command());
        return command.bulk("" + random.nextInt(VERTICES / 10))
                .bulk("" + random.nextInt(VERTICES / 10))
                .take();
    }
}

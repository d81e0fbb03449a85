package dev.hopstream.cli.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.RespClient;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sends random commands on its own thread until the server dies, and records them with their replies. All clients share one small graph,
 * but the first vertex of each operation leaves its client's number when divided by {@link #CLIENTS}, so the log shows who sent it.
 */
final class ServerClient {
    static final int CLIENTS = 16;
    static final int VERTICES = 3 * CLIENTS;

    /** Orders the sending and the receiving of all clients. */
    private static final AtomicLong TICKS = new AtomicLong();

    /** A command's name, and its vertices before and after WITHOUT. */
    record Command(String name, List<Integer> vertices, List<Integer> avoided) {
        String text(String prefix) {
            return "HOP." + name + spell(vertices, prefix) + without(prefix);
        }

        /** What a dump of the log must show for it. */
        List<String> lines(String prefix) {
            return switch (name) {
                case "DISTS" ->
                    vertices.stream()
                            .skip(1)
                            .map(to -> "Q" + spell(List.of(vertices.get(0), to), prefix))
                            .toList();
                case "DIST" -> List.of("Q" + spell(vertices, prefix) + without(prefix));
                case "DELVERTEX" -> List.of("X" + spell(vertices, prefix));
                default -> List.of(name.charAt(0) + spell(vertices, prefix) + without(prefix));
            };
        }

        private String without(String prefix) {
            return avoided.isEmpty() ? "" : " without" + spell(avoided, prefix);
        }

        private static String spell(List<Integer> vertices, String prefix) {
            return vertices.stream().map(vertex -> " " + prefix + vertex).collect(Collectors.joining());
        }
    }

    /** One command or one transaction, with a reply for each command, or with none if the kill came first. */
    static final class Exchange {
        final List<Command> commands;
        final boolean isTransaction;
        final long sentTick = TICKS.incrementAndGet();
        long answeredTick = Long.MAX_VALUE;
        List<?> replies = List.of();

        Exchange(List<Command> commands, boolean isTransaction) {
            this.commands = commands;
            this.isTransaction = isTransaction;
        }

        /** Whether it was refused whole, for want of heap. Then the log must have none of it. */
        boolean wasRefused() {
            return replies.size() == 1 && replies.get(0).toString().startsWith("-OOM");
        }
    }

    private final int number;
    private final String prefix;
    private final SplittableRandom random;

    ServerClient(int number, String prefix, SplittableRandom random) {
        this.number = number;
        this.prefix = prefix;
        this.random = random;
    }

    /** Counts the latch down for each answered exchange, and returns all that it began to send. */
    List<Exchange> runUntilKilled(RespClient connection, CountDownLatch answered) throws IOException {
        List<Exchange> all = new ArrayList<>();
        try (connection) {
            while (true) {
                List<Exchange> pipeline = Stream.generate(this::nextExchange)
                        .limit(random.nextInt(3) == 0 ? 2 + random.nextInt(20) : 1)
                        .toList();
                all.addAll(pipeline);
                send(connection, pipeline);
                for (Exchange exchange : pipeline) {
                    exchange.replies = receive(connection, exchange);
                    exchange.answeredTick = TICKS.incrementAndGet();
                    if (exchange.wasRefused()) {
                        all.remove(all.lastIndexOf(exchange));
                    }
                    answered.countDown();
                }
            }
        } catch (EOFException | SocketException ended) {
            assertThat(answered.getCount())
                    .as("replies still awaited when client " + number + " met " + ended)
                    .isZero();
            return all;
        }
    }

    /** Half the time each command has a write of its own, so that a transaction arrives over several batches. */
    private void send(RespClient connection, List<Exchange> pipeline) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Exchange exchange : pipeline) {
            texts.addAll(exchange.isTransaction ? List.of("MULTI") : List.of());
            exchange.commands.forEach(command -> texts.add(command.text(prefix)));
            texts.addAll(exchange.isTransaction ? List.of("EXEC") : List.of());
        }
        int perWrite = random.nextBoolean() ? 1 : texts.size();
        for (int first = 0; first < texts.size(); first += perWrite) {
            connection.send(texts.subList(first, first + perWrite));
        }
    }

    private static List<?> receive(RespClient connection, Exchange exchange) throws IOException {
        if (!exchange.isTransaction) {
            return List.of(connection.receive());
        }
        assertThat(connection.receive()).isEqualTo("+OK");
        for (int i = 0; i < exchange.commands.size(); i++) {
            assertThat(connection.receive()).isEqualTo("+QUEUED");
        }
        Object reply = connection.receive();
        if (!(reply instanceof List<?> replies)) {
            assertThat(reply).asString().startsWith("-OOM");
            return List.of(reply);
        }
        assertThat(replies).hasSameSizeAs(exchange.commands);
        return replies;
    }

    private Exchange nextExchange() {
        boolean isTransaction = random.nextInt(4) == 0;
        return new Exchange(
                Stream.generate(this::nextCommand)
                        .limit(isTransaction ? 2 + random.nextInt(7) : 1)
                        .toList(),
                isTransaction);
    }

    /** The mix leaves each vertex a few edges, so that distances vary and some pairs have no path. */
    private Command nextCommand() {
        int choice = random.nextInt(100);
        if (choice < 50) {
            String name = choice < 30 ? "ADD" : choice < 45 ? "DEL" : "DELVERTEX";
            return new Command(name, ownVertexAnd(choice < 45 ? 1 : 0), List.of());
        }
        if (choice < 60) {
            return new Command("DISTS", ownVertexAnd(1 + random.nextInt(4)), List.of());
        }
        return new Command(
                choice < 80 ? "DIST" : "PATH",
                ownVertexAnd(1),
                random.ints(random.nextInt(3), 0, VERTICES).boxed().toList());
    }

    private List<Integer> ownVertexAnd(int others) {
        return IntStream.concat(
                        IntStream.of(number + CLIENTS * random.nextInt(VERTICES / CLIENTS)),
                        random.ints(others, 0, VERTICES))
                .boxed()
                .toList();
    }
}

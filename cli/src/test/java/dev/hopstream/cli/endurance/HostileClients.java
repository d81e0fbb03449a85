package dev.hopstream.cli.endurance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Clients that each do, again and again, one of the things that could take a server down. Their vertices all start with {@link #MARK}. */
final class HostileClients {
    static final String MARK = "h";

    private static final int LARGE_SIDE = 500;
    private static final int SMALL_SIDE = 15;
    private static final String MANY_PATHS = "HOP.PATHS hs0 hs" + (SMALL_SIDE * SMALL_SIDE - 1) + " 340000\n";
    private static final String WHOLE_GRID = "HOP.NEAR hg0 5000\n";
    private static final String FAR = "HOP.DIST hg0 hg" + (LARGE_SIDE * LARGE_SIDE - 1) + " 900 WITHOUT hg1\n";
    private static final String SMALL_LIST = "HOP.NEAR hg7 2\n";

    /** How often each has finished its round, and the kinds of error that they got. */
    final Map<String, Integer> tally = new ConcurrentSkipListMap<>();

    private final int port;

    @FunctionalInterface
    interface Round {
        void run() throws IOException, InterruptedException;
    }

    HostileClients(int port) {
        this.port = port;
    }

    /** Two grids. */
    static Path writeGraph(Path file) throws IOException {
        return Files.writeString(file, grid("hg", LARGE_SIDE) + grid("hs", SMALL_SIDE));
    }

    Map<String, Round> rounds() {
        return Map.of(
                "idle crowd",
                this::crowd,
                "pipelined paths",
                () -> writeAllThenRead(MANY_PATHS.repeat(8)),
                "transaction of paths",
                () -> writeAllThenRead("MULTI\n" + MANY_PATHS.repeat(100) + "EXEC\n"),
                "slow reads",
                () -> writeAllThenRead(FAR.repeat(200) + "MULTI\n" + FAR.repeat(1000) + "EXEC\n"),
                "transaction and hang-up",
                () -> writeAndHangUp("MULTI\n" + WHOLE_GRID.repeat(1000) + "EXEC\n", 300),
                "long pipeline",
                () -> writeAllThenRead(SMALL_LIST.repeat(200_000)),
                "never reads",
                () -> writeAndHangUp(WHOLE_GRID.repeat(100), 12_000),
                "deaf subscriber",
                () -> writeAndHangUp("HOP.WATCH hx hy 1\nSUBSCRIBE hop:changes\n", 5000),
                "repeated watches",
                () -> writeAllThenRead("HOP.ADD hx hy\nHOP.WATCH hx hy 1\nHOP.DEL hx hy\n".repeat(1000)),
                "fills the heap",
                this::fillHeap);
    }

    /** Repeats the round until the thread is interrupted. Being refused or dropped is one way for it to end. */
    Void repeat(String name, Round round) {
        try {
            while (true) {
                try {
                    round.run();
                    tally.merge(name, 1, Integer::sum);
                } catch (IOException ended) {
                    tally.merge(name + ", cut off", 1, Integer::sum);
                }
                Thread.sleep(100);
            }
        } catch (InterruptedException stopped) {
            return null;
        }
    }

    private void crowd() throws IOException, InterruptedException {
        Thread.sleep(4000);
        List<Socket> idle = new ArrayList<>();
        try {
            while (idle.size() < 300) {
                idle.add(connect());
            }
            Thread.sleep(500);
            countErrors(idle.get(idle.size() - 1));
        } finally {
            for (Socket socket : idle) {
                socket.close();
            }
        }
    }

    /** Its names are long, so that few adds are needed. */
    private void fillHeap() throws IOException, InterruptedException {
        String leaf = "h" + "f".repeat(500);
        int refused = tally.getOrDefault("-OOM", 0);
        for (int first = 0; tally.getOrDefault("-OOM", 0) == refused; first += 10_000) {
            writeAllThenRead(IntStream.range(first, first + 10_000)
                    .mapToObj(i -> "HOP.ADD hub " + leaf + i + "\n")
                    .collect(Collectors.joining()));
        }
        Thread.sleep(1000);
        writeAllThenRead("HOP.DELVERTEX hub\n");
    }

    private void writeAllThenRead(String commands) throws IOException {
        try (Socket socket = connect()) {
            socket.getOutputStream().write(commands.getBytes(UTF_8));
            countErrors(socket);
        }
    }

    private void writeAndHangUp(String commands, long millis) throws IOException, InterruptedException {
        try (Socket socket = connect()) {
            socket.getOutputStream().write(commands.getBytes(UTF_8));
            Thread.sleep(millis);
        }
    }

    private void countErrors(Socket socket) throws IOException {
        socket.shutdownOutput();
        BufferedReader replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        for (String line = replies.readLine(); line != null; line = replies.readLine()) {
            if (line.startsWith("-")) {
                tally.merge(line.replaceAll("^(-ERR \\w+ \\w+|-\\w+).*", "$1"), 1, Integer::sum);
            }
        }
    }

    private Socket connect() throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), port);
    }

    private static String grid(String prefix, int side) {
        StringBuilder edges = new StringBuilder();
        for (int vertex = 0; vertex < side * side; vertex++) {
            edges.append(vertex % side < side - 1 ? prefix + vertex + " " + prefix + (vertex + 1) + "\n" : "");
            edges.append(vertex + side < side * side ? prefix + vertex + " " + prefix + (vertex + side) + "\n" : "");
        }
        return edges.toString();
    }
}

package dev.hopstream.cli.endurance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopstream.cli.RespClient;
import dev.hopstream.cli.endurance.ServerClient.Exchange;
import dev.hopstream.logs.files.RolledFiles;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.ringbuffer.feedback.Progress;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real server under many clients. A seed repeats each client's commands, but not how they interleave. */
class ServerCheck {
    private static final int LIVES_PER_LOG = 25;
    private static final int MOST_EXCHANGES_PER_LIFE = 3000;
    private static final int IDLE_CLIENTS = 5000;

    private final Map<String, Integer> tally = new TreeMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @TempDir
    Path folder;

    @AfterEach
    void endThreads() {
        threads.shutdownNow();
    }

    @Test
    void answersAsASerialRunOfItsLogThroughKills() throws Exception {
        long seed = Long.getLong("seed", 1);
        int kills = Integer.getInteger("kills", 200);
        for (int done = 0; done < kills; done += LIVES_PER_LOG) {
            runOneLog(seed++, Math.min(LIVES_PER_LOG, kills - done));
        }

        System.out.println(tally);
        assertThat(tally).containsKeys("transactions", "paths of several edges", "sent but not logged");
        if (kills >= 4 * LIVES_PER_LOG) {
            assertThat(tally).containsKeys("kills with names", "kills with ids", "rolls", "logged but not answered");
        }
    }

    @Test
    void servesOthersBesideIdleClientsAndOneThatNeverReads() throws Exception {
        List<RespClient> idle = new ArrayList<>();
        Process server = start(List.of());
        try (RespClient client = new RespClient(awaitPort(server))) {
            int port = awaitPort(server);
            while (idle.size() < IDLE_CLIENTS) {
                idle.add(new RespClient(port));
            }
            for (int leaf = 0; leaf < 1000; leaf++) {
                assertThat(client.call("HOP.ADD hub leaf" + leaf)).isEqualTo("+OK");
            }
            await().until(() -> client.info("connected_clients") == IDLE_CLIENTS + 1);

            Future<Long> neverReads = threads.submit(() -> sendUntilDropped(port));
            await().atMost(Duration.ofMinutes(2))
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> {
                        client.send(List.of("HOP.ADD a hub", "HOP.DIST a leaf7", "HOP.DEL a hub", "HOP.DIST a leaf7"));
                        for (Object expected : List.of("+OK", 2, "+OK", -1)) {
                            assertThat(client.receive()).isEqualTo(expected);
                            tally.merge("replies beside the client that never reads", 1, Integer::sum);
                        }
                        return neverReads.isDone();
                    });

            System.out.println(tally + "; that client sent " + neverReads.get() + " commands");
            // A server that stalled until the drop would have answered only a few.
            assertThat(tally.get("replies beside the client that never reads")).isGreaterThan(400);
            assertThat(client.info("dropped_clients")).isOne();
            for (RespClient other : idle) {
                assertThat(other.call("HOP.DIST hub leaf7")).isEqualTo(1);
            }
            assertThat(errors()).hasLineCount(1);
        } finally {
            server.destroyForcibly().waitFor();
            for (RespClient other : idle) {
                other.close();
            }
        }
    }

    /** It prints the longest waits, which depend on the machine. */
    @Test
    void answersAsASerialRunOfItsLogBesideHostileClients() throws Exception {
        Path log = folder.resolve("log");
        Path graph = HostileClients.writeGraph(folder.resolve("grids.txt"));
        Process server = start(
                List.of("prlimit", "--nofile=256"),
                "-Xmn4m",
                List.of("--graph", graph.toString(), "--names", "--log", log.toString(), "--timeout", "200ms"));
        try (RespClient pinging = new RespClient(awaitPort(server));
                RespClient asking = new RespClient(awaitPort(server))) {
            long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Integer.getInteger("seconds", 60));
            CountDownLatch answered = new CountDownLatch(1);
            List<Future<List<Exchange>>> checked =
                    startClients(awaitPort(server), "v", new SplittableRandom(Long.getLong("seed", 1)), answered);
            HostileClients hostile = new HostileClients(awaitPort(server));
            List<Future<?>> rounds = new ArrayList<>();
            hostile.rounds().forEach((name, round) -> rounds.add(threads.submit(() -> hostile.repeat(name, round))));
            Future<Long> ping = threads.submit(() -> longestWaitMillis(pinging, "PING", "+PONG", end));
            Future<Long> query = threads.submit(() -> longestWaitMillis(asking, "HOP.DIST hs0 hs2", 2, end));

            System.out.println("the longest wait was " + ping.get() + " ms for PING, and " + query.get()
                    + " ms for a cheap query");
            assertThat(server.isAlive()).as(errors()).isTrue();
            rounds.forEach(round -> round.cancel(true));
            List<List<Exchange>> exchanges = kill(server, checked);
            List<String> logged = dump(log)
                    .lines()
                    .filter(line -> !line.startsWith(" " + HostileClients.MARK, 1) && !line.equals("C"))
                    .toList();
            new SerialRun("v", tally).checkLife(logged, exchanges, "beside hostile clients");
            System.out.println(hostile.tally + "\n" + tally);
            assertThat(hostile.tally)
                    .containsKeys("-TIMEOUT", "-OOM", "-ERR max number", "-ERR the reply", "long pipeline");
        } catch (ExecutionException failure) {
            throw new AssertionError(errors(), failure);
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    private static long longestWaitMillis(RespClient client, String command, Object reply, long endNanos)
            throws Exception {
        long longest = 0;
        for (long start = System.nanoTime(); start - endNanos < 0; start = System.nanoTime()) {
            assertThat(client.call(command)).isEqualTo(reply);
            longest = Math.max(longest, System.nanoTime() - start);
            Thread.sleep(5);
        }
        return TimeUnit.NANOSECONDS.toMillis(longest);
    }

    private static long sendUntilDropped(int port) throws IOException {
        List<String> commands = Collections.nCopies(100, "HOP.NEAR hub 1");
        long sent = 0;
        try (RespClient client = new RespClient(port)) {
            while (true) {
                client.send(commands);
                sent += commands.size();
            }
        } catch (SocketException dropped) {
            return sent;
        }
    }

    private void runOneLog(long seed, int kills) throws Exception {
        SplittableRandom random = new SplittableRandom(seed);
        Path log = Files.createDirectory(folder.resolve("seed" + seed)).resolve("log");
        String prefix = seed % 2 == 0 ? "v" : "";
        List<String> options = new ArrayList<>(List.of("--log", log.toString(), "--resume", "--create"));
        options.addAll(prefix.isEmpty() ? List.of("--ids") : List.of());
        options.addAll(seed % 4 < 2 ? List.of("--roll", "100k") : List.of());
        // Each life starts with a query that no client asks, which marks its place in the log.
        String mark = " " + prefix + ServerClient.VERTICES + " " + prefix + ServerClient.VERTICES;
        List<List<List<Exchange>>> lives = new ArrayList<>();
        while (lives.size() < kills) {
            Process server = start(options);
            try (RespClient first = new RespClient(awaitPort(server))) {
                assertThat(first.call("HOP.DIST" + mark)).isEqualTo(0);
                lives.add(live(server, prefix, random));
            } catch (Exception | AssertionError failure) {
                throw new AssertionError("seed " + seed + ", life " + lives.size() + ": " + errors(), failure);
            } finally {
                server.destroyForcibly().waitFor();
            }
            tally.merge(prefix.isEmpty() ? "kills with ids" : "kills with names", 1, Integer::sum);
        }

        List<String> logged = List.of(dump(log).split("Q" + mark + "\n", -1));
        assertThat(logged).as("seed " + seed).hasSize(kills + 1);
        SerialRun serial = new SerialRun(prefix, tally);
        for (int life = 0; life < kills; life++) {
            serial.checkLife(logged.get(life + 1).lines().toList(), lives.get(life), "seed " + seed + ", life " + life);
        }
    }

    /** Kills the server while all its clients are busy, and returns each client's exchanges. */
    private List<List<Exchange>> live(Process server, String prefix, SplittableRandom random) throws Exception {
        CountDownLatch answered = new CountDownLatch(1 + random.nextInt(MOST_EXCHANGES_PER_LIFE));
        List<Future<List<Exchange>>> running = startClients(awaitPort(server), prefix, random, answered);
        boolean wasAnswered = answered.await(1, MINUTES);
        List<List<Exchange>> exchanges = kill(server, running);
        assertThat(wasAnswered).isTrue();
        return exchanges;
    }

    private List<Future<List<Exchange>>> startClients(
            int port, String prefix, SplittableRandom random, CountDownLatch answered) throws IOException {
        List<RespClient> connections = new ArrayList<>();
        while (connections.size() < ServerClient.CLIENTS) {
            connections.add(new RespClient(port));
        }
        List<Future<List<Exchange>>> running = new ArrayList<>();
        for (RespClient connection : connections) {
            ServerClient client = new ServerClient(running.size(), prefix, random.split());
            running.add(threads.submit(() -> client.runUntilKilled(connection, answered)));
        }
        return running;
    }

    private static List<List<Exchange>> kill(Process server, List<Future<List<Exchange>>> running) throws Exception {
        assertThat(server.destroyForcibly().waitFor()).as("ended by SIGKILL").isEqualTo(137);
        List<List<Exchange>> exchanges = new ArrayList<>();
        for (Future<List<Exchange>> client : running) {
            exchanges.add(client.get(1, MINUTES));
        }
        return exchanges;
    }

    /** The batches of the log and of the files that it has closed, as protocol text. */
    private String dump(Path log) throws IOException {
        List<Path> files;
        try (LogReader live = LogReader.openWhole(log, "log", Progress.NONE)) {
            files = new ArrayList<>(RolledFiles.before(log, live.start().batches() + 1));
        }
        files.forEach(file -> tally.merge("rolls", 1, Integer::sum));
        Collections.reverse(files);
        files.add(log);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (Path file : files) {
            try (LogReader reader = LogReader.openWhole(file, "log", Progress.NONE)) {
                reader.summary().requireUndamaged();
                reader.readGraph((from, to) -> {});
                reader.readBatches(new ProtocolWriter(text, reader.names()));
            }
        }
        return text.toString(UTF_8);
    }

    /** Without the launcher's optimising compiler, which would take most of each short life. */
    private Process start(List<String> options) throws IOException {
        return start(List.of(), "-XX:TieredStopAtLevel=1", options);
    }

    private Process start(List<String> wrapper, String javaOption, List<String> options) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                javaOption,
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                "target/dist/lib/*",
                "dev.hopstream.cli.Main",
                "serve",
                "--listen",
                "127.0.0.1:0"));
        command.addAll(options);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectError(folder.resolve("errors").toFile());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        return builder.start();
    }

    private int awaitPort(Process server) throws IOException {
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(5))
                .until(() ->
                        !server.isAlive() || RespClient.READY.matcher(errors()).find());
        Matcher ready = RespClient.READY.matcher(errors());
        assertThat(ready.find()).as(errors()).isTrue();
        return Integer.parseInt(ready.group(1));
    }

    private String errors() throws IOException {
        return Files.readString(folder.resolve("errors"));
    }
}

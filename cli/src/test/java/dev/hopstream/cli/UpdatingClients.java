package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Clients that add and delete edges of their own through either of two servers, and check that they see each acknowledged update on both. */
final class UpdatingClients implements AutoCloseable {
    private static final int UPDATES_PER_PIPELINE = 20;

    private final List<Integer> ports;
    /** By edge, whether its last acknowledged update added it. An edge with an update of unknown fate is left out, and never used again. */
    private final Map<String, Boolean> acknowledged = new ConcurrentHashMap<>();

    private final AtomicLong updates = new AtomicLong();
    private final AtomicLong unknown = new AtomicLong();
    private final AtomicLong carried = new AtomicLong();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<?>> running = new ArrayList<>();
    private volatile boolean isStopped;

    UpdatingClients(int count, List<Integer> ports) {
        this.ports = new CopyOnWriteArrayList<>(ports);
        IntStream.rangeClosed(1, count).forEach(number -> running.add(threads.submit(() -> run(number))));
    }

    void moveServer(int which, int port) {
        ports.set(which, port);
    }

    void awaitProgress() throws Exception {
        long goal = updates.get() + 20_000;
        Child.until(() -> updates.get() > goal || running.stream().anyMatch(Future::isDone));
        for (Future<?> client : running) {
            if (client.isDone()) {
                client.get();
            }
        }
    }

    void stop() throws Exception {
        isStopped = true;
        for (Future<?> client : running) {
            client.get();
        }
    }

    void checkAgainst(Set<String> edges) {
        assertThat(acknowledged)
                .isNotEmpty()
                .allSatisfy((edge, isAdded) ->
                        assertThat(edges.contains(edge)).as(edge).isEqualTo(isAdded));
        assertThat(carried).hasPositiveValue();
    }

    @Override
    public void close() {
        isStopped = true;
        threads.shutdownNow();
    }

    @Override
    public String toString() {
        return updates + " updates were acknowledged, " + carried
                + " pipelines were also read on the other server, and " + unknown + " were cut off";
    }

    private void run(int number) {
        SplittableRandom random = new SplittableRandom(number);
        for (int target = 1000; !isStopped; target += UPDATES_PER_PIPELINE) {
            int home = random.nextInt(2);
            try (RespClient client = new RespClient(ports.get(home))) {
                for (int round = 0;
                        round < 10 && updateAndRead(client, ports.get(1 - home), number, target, random);
                        round++) {
                    updates.addAndGet(UPDATES_PER_PIPELINE);
                }
            } catch (IOException killed) {
                // The next round may choose the other server.
            }
        }
    }

    /** Returns whether every update was acknowledged. */
    private boolean updateAndRead(
            RespClient client, int otherPort, int source, int firstTarget, SplittableRandom random) throws IOException {
        Map<String, Boolean> wanted = new LinkedHashMap<>();
        IntStream.range(0, UPDATES_PER_PIPELINE)
                .forEach(i -> wanted.put(source + " " + (firstTarget + i), random.nextInt(4) == 0));
        String read = "HOP.DISTS " + source
                + IntStream.range(0, UPDATES_PER_PIPELINE)
                        .mapToObj(i -> " " + (firstTarget + i))
                        .collect(Collectors.joining());
        List<Integer> distances =
                wanted.values().stream().map(isAdded -> isAdded ? 1 : -1).toList();
        wanted.keySet().forEach(acknowledged::remove);

        unknown.incrementAndGet();
        client.send(Stream.concat(
                        wanted.entrySet().stream()
                                .map(edge -> (edge.getValue() ? "HOP.ADD " : "HOP.DEL ") + edge.getKey()),
                        Stream.of(read, "HOP.VERSION"))
                .toList());
        boolean isWhole = true;
        for (Map.Entry<String, Boolean> edge : wanted.entrySet()) {
            Object reply = client.receive();
            if (reply.equals("+OK")) {
                acknowledged.put(edge.getKey(), edge.getValue());
            } else {
                assertThat(reply).asString().matches("-(TIMEOUT|TRYAGAIN) .*");
                isWhole = false;
            }
        }
        Object seen = client.receive();
        Object version = client.receive();
        if (!isWhole) {
            return false;
        }
        unknown.decrementAndGet();
        assertThat(seen).isEqualTo(distances);
        if (random.nextInt(4) == 0) {
            try (RespClient other = new RespClient(otherPort)) {
                if (other.call("HOP.AFTER " + version).equals("+OK")) {
                    assertThat(other.call(read)).isEqualTo(distances);
                    carried.incrementAndGet();
                }
            }
        }
        return true;
    }
}

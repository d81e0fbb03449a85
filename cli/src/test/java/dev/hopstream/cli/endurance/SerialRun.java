package dev.hopstream.cli.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.endurance.ServerClient.Command;
import dev.hopstream.cli.endurance.ServerClient.Exchange;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a server's log on a plain graph, one line at a time, and compares it with what each client sent and received. */
final class SerialRun {
    private final PlainGraph graph = new PlainGraph();
    private final String prefix;
    private final Map<String, Integer> tally;

    SerialRun(String prefix, Map<String, Integer> tally) {
        this.prefix = prefix;
        this.tally = tally;
    }

    /**
     * The lines must be an interleaving of whole exchanges: for each client, the first of those that it sent, up to its last reply or
     * beyond. A batch's end is a line too, so it cannot fall within a transaction.
     */
    void checkLife(List<String> lines, List<List<Exchange>> clients, String life) {
        List<Queue<Exchange>> waiting =
                clients.stream().<Queue<Exchange>>map(ArrayDeque::new).toList();
        long latestSentTick = 0;
        for (int at = 0; at < lines.size(); ) {
            if (lines.get(at).equals("F")) {
                at++;
                continue;
            }
            String where = life + ", line " + at + ": " + lines.get(at);
            Queue<Exchange> sent = waiting.get(vertex(lines.get(at).split(" ", -1)[1]) % ServerClient.CLIENTS);
            assertThat(sent).as(where + " was sent").isNotEmpty();
            Exchange exchange = sent.remove();
            List<String> expected = exchange.commands.stream()
                    .flatMap(command -> command.lines(prefix).stream())
                    .toList();
            assertThat(lines.subList(at, Math.min(lines.size(), at + expected.size())))
                    .as(where)
                    .isEqualTo(expected);
            assertThat(exchange.answeredTick)
                    .as(where + " was answered after all before it were sent")
                    .isGreaterThan(latestSentTick);
            latestSentTick = Math.max(latestSentTick, exchange.sentTick);
            run(exchange, where);
            at += expected.size();
        }
        for (Queue<Exchange> unlogged : waiting) {
            assertThat(unlogged).as(life + ": not in the log").allMatch(exchange -> exchange.replies.isEmpty());
            unlogged.forEach(exchange -> count("sent but not logged"));
        }
    }

    private void run(Exchange exchange, String where) {
        for (int i = 0; i < exchange.commands.size(); i++) {
            Command command = exchange.commands.get(i);
            Object expected = run(command);
            if (!exchange.replies.isEmpty()) {
                Object reply = exchange.replies.get(i);
                if (expected == null) {
                    checkPath(command, (List<?>) reply, where);
                } else {
                    assertThat(reply).as(where).isEqualTo(expected);
                }
                count(command.name() + (command.avoided().isEmpty() ? "" : " WITHOUT"));
                count("replies");
            }
        }
        if (exchange.isTransaction) {
            count("transactions");
        }
        if (exchange.replies.isEmpty()) {
            count("logged but not answered");
        }
    }

    /** Returns the right reply, or null for a path, where several may be right. */
    private @Nullable Object run(Command command) {
        List<Integer> vertices = command.vertices();
        int from = vertices.get(0);
        switch (command.name()) {
            case "ADD" -> graph.add(from, vertices.get(1));
            case "DEL" -> graph.delete(from, vertices.get(1));
            case "DELVERTEX" -> {
                Arrays.stream(graph.targetsOf(from)).forEach(to -> graph.delete(from, to));
                IntStream.range(0, ServerClient.VERTICES).forEach(other -> graph.delete(other, from));
            }
            case "DIST" -> {
                return distance(command);
            }
            case "DISTS" -> {
                return vertices.stream()
                        .skip(1)
                        .map(to -> graph.distance(from, to))
                        .toList();
            }
            default -> {
                return null;
            }
        }
        return "+OK";
    }

    private void checkPath(Command command, List<?> reply, String where) {
        List<Integer> path = reply.stream().map(this::vertex).toList();
        assertThat(path).as(where).hasSize(distance(command) + 1).noneMatch(command.avoided()::contains);
        if (!path.isEmpty()) {
            assertThat(List.of(path.get(0), path.get(path.size() - 1)))
                    .as(where)
                    .isEqualTo(command.vertices());
            assertThat(IntStream.range(1, path.size()))
                    .as(where)
                    .allMatch(step -> graph.hasEdge(path.get(step - 1), path.get(step)));
        }
        count(path.size() > 2 ? "paths of several edges" : "shorter paths or none");
    }

    private int distance(Command command) {
        return graph.distance(
                command.vertices().get(0),
                command.vertices().get(1),
                command.avoided().stream().mapToInt(Integer::intValue).toArray());
    }

    private int vertex(Object spelling) {
        return Integer.parseInt(spelling.toString().substring(prefix.length()));
    }

    private void count(String what) {
        tally.merge(what, 1, Integer::sum);
    }
}

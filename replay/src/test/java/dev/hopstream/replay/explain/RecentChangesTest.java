package dev.hopstream.replay.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.paths.Route;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RecentChangesTest {
    private static final int VERTICES = 6;
    private static final int UPDATES = 40;

    /** Some ids are negative, as those from 2^31 up are. */
    private record Edge(int from, int to) {
        static Edge random(SplittableRandom random) {
            return new Edge(random.nextInt(VERTICES) - 2, random.nextInt(VERTICES) - 2);
        }
    }

    @Test
    void findsTheCutThatASearchAtEveryVersionFinds() throws IOException {
        for (int seed = 0; seed < 1000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int kept = 1 + random.nextInt(UPDATES);
            int hops = random.nextBoolean() ? Operation.ANY_HOPS : random.nextInt(4);
            Set<Edge> edges = new HashSet<>();
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < 12; i++) {
                Edge edge = Edge.random(random);
                edges.add(edge);
                text.append(new Line(Operation.ADD, edge.from(), edge.to())
                                .toString()
                                .substring(2) + "\n");
            }
            text.append("S\n");
            long cut = 0;
            int changesSinceCut = 0;
            for (int number = 1; number <= UPDATES; number++) {
                Set<Edge> before = Set.copyOf(edges);
                text.append(update(edges, random) + "\n");
                cut = hasPath(before, hops) ? number : cut;
                changesSinceCut = cut == number ? 0 : changesSinceCut + (before.equals(edges) ? 0 : 1);
            }
            RecentChanges recent = new RecentChanges(kept, null);
            State state = FastForward.forReading(
                            new ProtocolReader(
                                    new ByteArrayInputStream(text.toString().getBytes(UTF_8)), "text", null),
                            Cores.ONE)
                    .observedBy(recent)
                    .toEnd();

            if (!hasPath(edges, hops)) {
                assertThat(recent.lastCut(new Route(-1, 1, hops), state.edges().list())
                                .map(Cut::operation)
                                .orElse(0L))
                        .as("seed %d", seed)
                        .isEqualTo(changesSinceCut < kept ? cut : 0);
            }
        }
    }

    private static Line update(Set<Edge> edges, SplittableRandom random) {
        Edge edge = Edge.random(random);
        int kind = random.nextInt(20);
        if (kind == 0) {
            edges.removeIf(other -> other.from() == edge.from() || other.to() == edge.from());
            return new Line(Operation.DELETE_VERTEX, edge.from(), edge.from());
        }
        if (kind < 7) {
            edges.add(edge);
        } else {
            edges.remove(edge);
        }
        return new Line(kind < 7 ? Operation.ADD : Operation.DELETE, edge.from(), edge.to());
    }

    private static boolean hasPath(Set<Edge> edges, int hops) {
        Set<Integer> reached = new HashSet<>(List.of(-1));
        for (int step = 0; step < Math.min(hops, VERTICES); step++) {
            reached.addAll(edges.stream()
                    .filter(edge -> reached.contains(edge.from()))
                    .map(Edge::to)
                    .toList());
        }
        return reached.contains(1);
    }
}

package dev.hopstream.replay.questions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.paths.Route;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RecentUpdatesTest {
    private static final int VERTICES = 6;
    private static final int UPDATES = 40;

    /** Some ids are negative, as those from 2^31 up are. */
    private record Edge(int from, int to) {
        static Edge random(SplittableRandom random) {
            return new Edge(random.nextInt(VERTICES) - 2, random.nextInt(VERTICES) - 2);
        }
    }

    @Test
    void findsTheCutThatASearchAtEveryVersionFinds() {
        for (int seed = 0; seed < 2000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int window = 1 + random.nextInt(2 * UPDATES);
            int hops = random.nextBoolean() ? Operation.ANY_HOPS : random.nextInt(4);
            RecentUpdates recent = new RecentUpdates(window);
            Set<Edge> edges = new HashSet<>();
            for (int i = 0; i < 12; i++) {
                Edge edge = Edge.random(random);
                edges.add(edge);
                recent.baseEdge(edge.from(), edge.to());
            }
            long cut = 0;
            for (int number = 1; number <= UPDATES; number++) {
                boolean hadPath = hasPath(edges, hops);
                Edge edge = Edge.random(random);
                int kind = random.nextInt(20);
                if (kind == 0) {
                    edges.removeIf(other -> other.from() == edge.from() || other.to() == edge.from());
                    recent.operation(number, new Line(Operation.DELETE_VERTEX, edge.from(), edge.from()));
                } else if (kind < 7) {
                    edges.add(edge);
                    recent.operation(number, new Line(Operation.ADD, edge.from(), edge.to()));
                } else {
                    edges.remove(edge);
                    recent.operation(number, new Line(Operation.DELETE, edge.from(), edge.to()));
                }
                cut = hadPath ? number : cut;
            }
            if (!hasPath(edges, hops)) {
                assertThat(recent.lastCut(new Route(-1, 1, hops))
                                .map(Cut::operation)
                                .orElse(0L))
                        .as("seed %d", seed)
                        .isEqualTo(cut > UPDATES - window ? cut : 0);
            }
        }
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

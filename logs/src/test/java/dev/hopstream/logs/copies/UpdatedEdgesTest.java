package dev.hopstream.logs.copies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.Weights;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class UpdatedEdgesTest {
    @Property(tries = 300, seed = "1")
    void hasTheEdgesThatTheUpdatesLeave(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        UpdatedEdges edges = new UpdatedEdges(false);
        Set<List<Integer>> expected = new HashSet<>();
        for (int i = 0; i < 12; i++) {
            List<Integer> edge = List.of(random.nextInt(5), random.nextInt(5));
            edges.base().edge(edge.get(0), edge.get(1));
            expected.add(edge);
        }
        for (long number = 1; number <= 60; number++) {
            int from = random.nextInt(5);
            int to = random.nextInt(5);
            Operation operation = Operation.of(random.nextBoolean() ? 1 : random.nextInt(5));
            edges.apply(operation.effect(), from, operation.has(Operand.TO) ? to : from, Weights.NONE);
            switch (operation) {
                case ADD -> expected.add(List.of(from, to));
                case DELETE -> expected.remove(List.of(from, to));
                case DELETE_VERTEX -> expected.removeIf(edge -> edge.contains(from));
                default -> {}
            }
            if (random.nextInt(10) == 0) {
                Set<List<Integer>> found = new HashSet<>();
                edges.list().forEach((one, other) -> found.add(List.of(one, other)));
                assertThat(found).isEqualTo(expected);
            }
        }
    }
}

package dev.hopstream.solver.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private final Delta delta = new Delta();

    @Test
    void givesNewVerticesNoInlineNeighboursWhenItIsWidened() {
        Layout layout =
                Layout.of(new EdgeList(), ListLayout.INLINE, true, delta).widened();

        assertThat(layout.out().base().inlineCells())
                .isEqualTo(IntStream.range(0, InlineAdjacency.WIDTH * layout.vertexCapacity())
                        .map(cell -> cell / InlineAdjacency.WIDTH)
                        .toArray());
    }

    @Test
    void hasADeltaThatTakesAWholeEpochOfNewEdges() {
        IntStream.rangeClosed(1, Delta.EPOCH).forEach(version -> delta.open(version, 0, version));
        assertThat(delta.changedAt(Delta.EPOCH)).isEqualTo(delta.latest(Delta.EPOCH, 0));

        delta.clear();

        assertThat(List.of(delta.changedAt(1), delta.latest(Delta.EPOCH, 0))).containsOnly(Delta.NONE);
    }
}

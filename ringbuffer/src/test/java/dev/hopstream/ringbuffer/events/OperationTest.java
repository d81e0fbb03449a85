package dev.hopstream.ringbuffer.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.solver.edges.VertexList;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What keeps a new entry in the table from being taken for an old one. */
class OperationTest {
    @Test
    void aNewKindOfDistanceIsAnsweredByItsOwnAlgorithm() {
        Operation.Algorithm another = (search, line, version, most) -> new VertexList.Distance(7);

        assertThat(Algorithms.isPlainDistance(Effect.QUERY, another)).isFalse();
        assertThat(Arrays.stream(Operation.values())
                        .filter(operation -> operation.isQuery() && !new Line(operation, 1, 2).isAnsweredAlone()))
                .containsExactly(Operation.QUERY, Operation.WATCH);
    }

    @Test
    void aLineNeedsTheLaterOfItsOperationsReleaseAndItsOperands() {
        assertThat(Line.since(Release.V0_5, Operation.ANY_HOPS, 1)).isEqualTo(Release.V0_5);
        assertThat(Line.since(Release.V0_5, 3, 0)).isEqualTo(Release.V0_5);
        assertThat(Line.since(Release.V0_1, 3, 1)).isEqualTo(Release.V0_4);
        assertThat(Line.since(Release.V0_1, 3, 0)).isEqualTo(Release.V0_3);
        assertThat(Line.since(Release.V0_1, Operation.ANY_HOPS, 0)).isEqualTo(Release.V0_1);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 12, 14, 15, 16, 17, 127})
    void noEntryMayTakeACodeThatALogUsesOtherwise(int code) {
        assertThatThrownBy(() -> LogCodes.requireFree(code, Operation::isCode))
                .isInstanceOf(IllegalArgumentException.class);
    }
}

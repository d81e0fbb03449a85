package dev.hopstream.replay.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputKindTest {
    @ParameterizedTest
    @EnumSource(Operation.class)
    void aWorkloadMayHoldEveryOperationAsItIsSpelled(Operation operation) throws IOException {
        Line bare = new Line(operation, 1, 2);
        Line full = new Line(operation, 1, 2, 3, 4, new int[] {5, 6}, 1_500_000);

        assertThat(isWorkloadWith(bare.toString())).isTrue();
        assertThat(isWorkloadWith(full.toString())).isTrue();
        assertThat(isWorkloadWith(full.spell(id -> "\"name " + id + "\""))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"A note to myself", "Q", "Q 1", "Q 1 2 far", "X a b", "T soon", "W 1 2", "C major"})
    void textThatOnlyBeginsWithAnOperationsLetterIsNoWorkload(String line) throws IOException {
        assertThat(isWorkloadWith(line)).isFalse();
    }

    private static boolean isWorkloadWith(String line) throws IOException {
        String text = "1 2\nS\n" + line + "\nF\n";
        return OutputKind.WORKLOAD.describes(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }
}

package dev.hopstream.ingest.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.names.Dictionary;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class NameSpellingTest {
    @Test
    void saysThatALimitIsWrong() {
        for (String line : List.of("Q a b c", "P a b c", "N a c", "N a c in")) {
            ProtocolReader reader = new ProtocolReader(
                    new ByteArrayInputStream((line + "\nF\n").getBytes(UTF_8)), "test", new Dictionary());

            assertThatThrownBy(() -> reader.readBatches(OperationSink.NONE))
                    .hasMessageContainingAll("'c' is not a number of hops", "put quotes around");
        }
    }

    @Test
    void keepsNoNameThatWasOnlyAskedAbout() throws IOException {
        Dictionary names = new Dictionary();
        ProtocolReader reader = new ProtocolReader(
                new ByteArrayInputStream("Q a b\nD c d\nF\nA e f\nF\n".getBytes(UTF_8)), "test", names);

        reader.readBatches(OperationSink.NONE);

        assertThat(List.of(names.knownNames().size(), names.unknownNames().size()))
                .containsExactly(2, 0);
    }
}

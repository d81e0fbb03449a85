package dev.hopstream.kafka.edges;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.Dictionary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeDecoderTest {
    private static final int PARTITIONS = 3;

    private final List<String> updates = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final EdgeDecoder.Target graph = new EdgeDecoder.Target() {
        @Override
        public boolean has(int from, int to) {
            return updates.lastIndexOf("A " + from + " " + to) > updates.lastIndexOf("D " + from + " " + to);
        }

        @Override
        public void update(Operation operation, int from, int to, int weight) {
            updates.add(operation.letter() + " " + from + " " + to);
        }
    };

    private EdgeDecoder decoder = new EdgeDecoder(new Vertices(null), false, PARTITIONS, warnings::add);

    @Test
    void takesAnyValueForAnAddAndATombstoneForADelete() throws IOException {
        apply('A', "1 2", 0);
        apply('D', "1 2", 0);

        assertThat(updates).containsExactly("A 1 2", "D 1 2");
        assertThat(warnings).isEmpty();
    }

    @Test
    void skipsAMisspelledKeyAndSaysWhereItIs() throws IOException {
        decoder.apply(new ConsumerRecord<>("edges", 2, 9, "01 2".getBytes(UTF_8), new byte[0]), graph);

        assertThat(updates).isEmpty();
        assertThat(warnings).singleElement().asString().contains("edges partition 2 offset 9", "no leading zeros");
    }

    @Test
    void learnsNamesOnlyFromAdds() throws IOException {
        Dictionary names = new Dictionary();
        decoder = new EdgeDecoder(new Vertices(names), false, PARTITIONS, warnings::add);

        apply('A', "Oslo\tLa Paz", 0);
        apply('D', "Oslo\tLima", 0);
        apply('D', "Oslo\tLa Paz", 0);

        assertThat(updates).containsExactly("A 0 1", "D 0 1");
        assertThat(names.id("Lima")).isEmpty();
        assertThat(names.unknownNames().size()).isZero();
    }

    @Test
    void acceptsAnotherPartitionerThatKeepsAnEdgeInOnePlace() throws IOException {
        apply('A', "1 2", 1);
        apply('D', "1 2", 1);
        apply('A', "1 2", 1);

        assertThat(updates).containsExactly("A 1 2", "D 1 2", "A 1 2");
    }

    @ParameterizedTest
    @CsvSource({"A, 0, 1", "D, 0, 1", "A, 1, 0", "D, 1, 0", "A, 1, 2"})
    void refusesAnEdgeThatIsInTwoPartitions(char first, int firstShift, int secondShift) throws IOException {
        apply(first, "1 2", firstShift);

        assertThatIOException()
                .isThrownBy(() -> apply('A', "1 2", secondShift))
                .withMessageContaining("is in another partition too");
        assertThat(updates).hasSize(1);
    }

    @Test
    void forgetsOldDeletesOfDisplacedEdgesButNoEdgeOfTheGraph() throws IOException {
        decoder = new EdgeDecoder(new Vertices(null), false, PARTITIONS, 10, warnings::add);
        apply('A', "0 0", 1);
        for (int i = 1; i <= 200; i++) {
            apply('A', "1 " + i, 1);
            apply('D', "1 " + i, 1);
        }

        assertThat(decoder.remembered()).isLessThanOrEqualTo(21);
        assertThatIOException().isThrownBy(() -> apply('A', "1 195", 0));
        assertThatIOException().isThrownBy(() -> apply('D', "0 0", 0));
    }

    /** The shift counts partitions from the one that the Java client would choose. */
    private void apply(char letter, String key, int shift) throws IOException {
        byte[] bytes = key.getBytes(UTF_8);
        int partition = (Utils.toPositive(Utils.murmur2(bytes)) % PARTITIONS + shift) % PARTITIONS;
        decoder.apply(new ConsumerRecord<>("edges", partition, 0, bytes, letter == 'A' ? new byte[0] : null), graph);
    }
}

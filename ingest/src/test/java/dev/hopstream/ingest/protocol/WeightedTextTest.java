package dev.hopstream.ingest.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ingest.graphfile.GraphFile;
import dev.hopstream.ingest.graphfile.ReadOptions;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedTextTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsWeightsOfEdgesAndAdds(boolean hasNames) throws IOException {
        assertThat(read("1 2 0\n2\t3\t1000000000\nS\nA 1 3 7\na 3 1 8 KEEP\nD 1 2\nQ 1 3 5\nF\n", hasNames))
                .containsExactly("1 2 0", "2 3 1000000000", "A 1 3 7", "A 3 1 8 keep", "D 1 2", "Q 1 3 5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 2|the weight is missing",
                "1 2 -3|is negative",
                "1 2 2.5|use a smaller unit",
                "1 2 1000000001|use a larger unit",
                "1 2 99999999999999999999|use a larger unit",
                "1 2 far|is not a weight",
                "1 2 keep|is not a weight"
            })
    void saysWhatToDoAboutABadWeight(String operands, String advice) {
        for (boolean hasNames : new boolean[] {false, true}) {
            assertThatThrownBy(() -> read(operands + "\nS\n", hasNames))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("line 1", advice);
            assertThatThrownBy(() -> read("S\nA " + operands + "\nF\n", hasNames))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("line 2", advice);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void refusesToListSeveralPaths(boolean hasNames) {
        assertThatThrownBy(() -> read("S\nL 1 2 3\nF\n", hasNames))
                .hasMessageContaining("L does not work with weights");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2 3\nS\n", "S\nA 1 2 3\nF\n"})
    void namesTheOptionThatAWeightNeeds(String text) {
        assertThatThrownBy(() -> Texts.dump(new ProtocolReader(bytes(text), "test", null)))
                .hasMessageContaining("needs --weighted");
    }

    @ParameterizedTest
    @CsvSource({"Q a 1;N b 2;S;F,true", "Q a 1;N b 2;F,false", "a b 1;S;F,true", "A a b 1;F,false", "X a;F,false"})
    void tellsAGraphOfNamesFromABatch(String lines, boolean isGraph) throws IOException {
        ProtocolReader reader =
                new ProtocolReader(bytes(lines.replace(';', '\n') + "\n"), "test", new Dictionary(), true);
        List<Line> batch = new ArrayList<>();

        assertThat(reader.skipAnyGraph()).isEqualTo(isGraph);
        reader.readBatch(OperationSink.of(batch::add, () -> {}));
        assertThat(batch).hasSize(isGraph ? 0 : lines.split(";", -1).length - 1);
    }

    private static List<String> read(String text, boolean hasNames) throws IOException {
        ProtocolReader reader = new ProtocolReader(bytes(text), "test", hasNames ? new Dictionary() : null, true);
        VertexNames names = reader.names();
        List<String> lines = new ArrayList<>();
        reader.readGraph(WeightedEdgeSink.of(
                (from, to, weight) -> lines.add(names.name(from) + " " + names.name(to) + " " + weight)));
        reader.readBatches(OperationSink.of(line -> lines.add(line.spell(names::name)), () -> {}));
        return lines;
    }

    private static InputStream bytes(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    @Test
    void aLongRecordingGetsNoNoticeAboutColumns(@TempDir Path folder) throws IOException {
        String edges = IntStream.range(0, 500)
                .mapToObj(i -> i + " " + (i + 1) + " 7\n")
                .collect(Collectors.joining());
        List<String> notices = new ArrayList<>();

        assertThat(GraphFile.read(
                        Files.writeString(folder.resolve("recording"), edges + "S\n"), ReadOptions.NONE, notices::add))
                .isEmpty();
        assertThat(notices).isEmpty();
    }

    @Test
    void onlyWeightedAnswersMayBeTooFar(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("answers"), "-2\n");
        List<Integer> answers = new ArrayList<>();

        AnswerFile.read(file, true, answers::add);

        assertThat(answers).containsExactly(-2);
        assertThatThrownBy(() -> AnswerFile.read(file, false, answers::add)).hasMessageContaining("is not an answer");
    }
}

package dev.hopstream.ingest.protocol;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.testkit.Script;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolReaderTest {
    private final StringBuilder seen = new StringBuilder();
    private final OperationSink sink = new OperationSink() {
        @Override
        public void operation(Line line) {
            seen.append(line.operation().letter()).append(' ');
            edge(line.from(), line.to());
        }

        @Override
        public void endBatch() {
            seen.append("F\n");
        }
    };

    @Property(tries = 300, seed = "1")
    void readsTheSameWhateverTheSpellingAndHoweverTheBytesArrive(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        String clean = Script.random(seed).text();
        String lineEnd =
                List.of("\n", "\r\n", "\r", " \t\n\n  ", "\r\n# Zoë's note\r\n").get(random.nextInt(5));
        String text = clean.replace(" ", List.of(" ", "\t", "  \t ", " 000").get(random.nextInt(4)))
                .replace("\n", lineEnd)
                .replace('Q', random.nextBoolean() ? 'q' : 'Q')
                .replace('S', random.nextBoolean() ? 's' : 'S')
                .replace('F', random.nextBoolean() ? 'f' : 'F');
        text = random.nextBoolean() ? text.stripTrailing() : text;
        byte[] bytes = random.nextBoolean()
                ? text.getBytes(UTF_8)
                : ("\uFEFF" + text).getBytes(List.of(UTF_8, UTF_16LE, UTF_16BE).get(random.nextInt(3)));
        seen.setLength(0);
        read(new FilterInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(30)));
            }
        });
        assertThat(seen).hasToString(clean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Z 1 2                       | unknown operation 'Z'
            Q1 2                        | unknown operation 'Q1'
            Flush                       | unknown operation 'Flush'
            1 2                         | unknown operation '1'
            Q 1                         | an id is missing
            A 1 2 3                     | extra field '3'
            Q 1 2 x                     | 'x' is not a number of hops
            F 1                         | extra field '1'
            A -1 2                      | '-1' is negative
            A 1 4294967296              | '4294967296' is too large
            A 1 36893488147419103233    | '36893488147419103233' is too large
            D 1 2x                      | '2x' is not an id
            """)
    void endsTheBatchBeforeABadLineAndNamesIt(String line, String cause) {
        assertThatThrownBy(() -> read(bytes("1 2\r\n\r\nS\r\nQ 1 2\r\n" + line + "\r\nQ 2 1\r\n")))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("test, line 5: " + cause);
        assertThat(seen).hasToString("1 2\nS\nQ 1 2\nF\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1 2\n", "# S"})
    void saysThatTheInputEndedBeforeS(String text) {
        assertThatThrownBy(() -> read(bytes(text))).hasMessageContaining("ended before S");
    }

    @ParameterizedTest
    @CsvSource({
        "Q 1 2, false, true",
        "a 1 2 keep, false, true",
        "F, false, true",
        "C, false, true",
        "X 1, false, true",
        "A B, false, false",
        "Oslo Lima, false, false",
        "Q a b, true, true",
        "f, true, true",
        "New York Lima, true, false",
        "Oslo, true, false"
    })
    void tellsAForgottenSFromABadEdge(String line, boolean hasNames, boolean isForgotten) {
        ProtocolReader reader =
                new ProtocolReader(bytes("1 2\n" + line + "\n"), "test", hasNames ? new Dictionary() : null);

        assertThatThrownBy(() -> reader.readGraph(this::edge))
                .hasMessageStartingWith("test, line 2: ")
                .matches(fault -> fault.getMessage().contains("S before the first batch") == isForgotten);
    }

    @Test
    void closesAnOpenBatchAtTheEndOfInput() throws IOException {
        read(bytes("S\nF\nQ 0 4294967295"));
        assertThat(seen).hasToString("S\nF\nQ 0 4294967295\nF\n");
    }

    @Test
    void takesALineOf64KiBButNoLonger() throws IOException {
        read(bytes("#" + "x".repeat(65_535) + "\nS\n"));
        assertThatThrownBy(() -> read(bytes("1 2\n#" + "x".repeat(65_536) + "\nS\n")))
                .hasMessageContaining("line 2: the line is longer than 64 KiB");
    }

    @Test
    void refusesBinaryInput() {
        assertThatThrownBy(() -> read(bytes("\177ELF\2\1\0\n"))).hasMessageContaining("binary");
        assertThatThrownBy(() -> read(bytes("\0".repeat(100_000)))).hasMessageContaining("binary");
    }

    @ParameterizedTest
    @ValueSource(strings = {"S\n", "S\r", "\uFEFFS\r\n", "1 2\nS\n"})
    void neverReadsPastTheLineThatNeedsAReply(String text) throws IOException {
        InputStream silent = new ByteArrayInputStream(new byte[0]) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                seen.append("blocked");
                return -1;
            }
        };
        new ProtocolReader(new SequenceInputStream(bytes(text), silent), "test", null).readGraph(this::edge);
        assertThat(seen).doesNotContain("blocked");
    }

    private void read(InputStream in) throws IOException {
        ProtocolReader reader = new ProtocolReader(in, "test", null);
        reader.readGraph(this::edge);
        seen.append("S\n");
        reader.readBatches(sink);
    }

    private void edge(int from, int to) {
        seen.append(Integer.toUnsignedString(from) + " " + Integer.toUnsignedString(to) + "\n");
    }

    private static InputStream bytes(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }
}

package dev.hopstream.kafka.topics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeKeyTest {
    @ParameterizedTest
    @CsvSource({"0, 4294967295, ' ', false", "São Paulo, 007, '\t', true"})
    void readsWhatItWrites(String from, String to, String gap, boolean hasNames) {
        EdgeKey edge = new EdgeKey(from, to);

        assertThat(edge.bytes(hasNames)).isEqualTo((from + gap + to).getBytes(UTF_8));
        assertThat(EdgeKey.parse(edge.bytes(hasNames), hasNames)).contains(edge);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "1", "01 2", "1  2", " 1 2", "1 2 ", "1\t2", "+1 2", "-1 2", "1 4294967296", "a b", "1 2 3"})
    void refusesAnyOtherSpellingOfIds(String key) {
        assertThat(EdgeKey.parse(key.getBytes(UTF_8), false)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b", "a\t", "\tb", "a\tb\tc", "a\tb\n", "Sa\u0303o\tb"})
    void refusesAnyOtherSpellingOfNames(String key) {
        assertThat(EdgeKey.parse(key.getBytes(UTF_8), true)).isEmpty();
    }

    @Test
    void refusesAKeyThatIsMissingOrNotUtf8() {
        assertThat(EdgeKey.parse(null, false)).isEmpty();
        assertThat(EdgeKey.parse("São\tb".getBytes(ISO_8859_1), true)).isEmpty();
    }

    @Test
    void boundsANameInBytes() {
        assertThat(EdgeKey.isName("é".repeat(8000))).isTrue();
        assertThat(EdgeKey.isName("é".repeat(8000) + "e")).isFalse();
    }
}

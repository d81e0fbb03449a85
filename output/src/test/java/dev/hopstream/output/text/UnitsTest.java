package dev.hopstream.output.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
    @ParameterizedTest
    @CsvSource({
        "edges, edge",
        "batches, batch",
        "watches, watch",
        "queries, query",
        "entries, entry",
        "vertices, vertex"
    })
    void givesOneOfAThingInTheSingular(String plural, String singular) {
        assertThat(List.of(Units.of(1, plural), Units.of(2, plural))).containsExactly("1 " + singular, "2 " + plural);
    }
}

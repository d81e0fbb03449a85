package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    @ParameterizedTest
    @ValueSource(strings = {"--threads 0", "--threads many", "--fast", "walk", "--threads 2 run"})
    void reportsAMistakeInOneLine(String arguments) {
        Result result = Result.of("S\n", (Object[]) arguments.split(" "));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).hasLineCount(1).contains("--help");
    }

    @Test
    void explainsTheProtocolAndListsTheCommandsBeforeTheOptions() {
        assertThat(Result.of("", "--help").out())
                .containsSubsequence(
                        "Q a b",
                        "Commands:",
                        "distances",
                        "Options:",
                        "--threads",
                        "for the log:",
                        "--roll",
                        "graph file:",
                        "--columns");
        assertThat(Result.of("", "path", "--help").out())
                .containsSubsequence("Options:", "--all", "graph file:", "--columns")
                .doesNotContain("Q a b");
    }

    @Test
    void keepsControlCharactersInTheInputOffTheTerminal() {
        assertThat(Result.of("S\nX\u009B31m 1 2\n").err()).contains("'X?31m'");
    }
}

package dev.hopstream.cli;

import static dev.hopstream.cli.Result.answers;
import static dev.hopstream.cli.Result.info;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code log} commands, on a log with weights. */
class WeightedLogCommandsTest {
    private static final String TEXT = """
            1 2 9
            1 2 5
            2 3 0
            S
            T 100
            A 3 4 1000000000 keep
            W 1 4 2147483647
            P 1 3
            F
            T 105
            A 1 2 7
            A 4 5 1
            Q 1 3
            F
            """;

    private Path folder;
    private Path log;

    @BeforeEach
    void record(@TempDir Path temporary) {
        folder = temporary;
        log = folder.resolve("log");
        assertThat(answers(TEXT, "--weighted", "--window", "10s", "--log", log)).isEqualTo("-2\n5 1 2 3\n7\n");
    }

    @Test
    void infoSaysWhetherALogHasWeights() {
        Path plain = folder.resolve("plain");
        answers("1 2\nS\n", "--log", plain);

        assertThat(info(log)).contains("\"format_version\":7", "\"weighted\":true");
        assertThat(Result.of("", "log", "info", log).out()).containsIgnoringWhitespaces("weighted: yes");
        assertThat(info(plain)).contains("\"format_version\":1", "\"weighted\":false");
    }

    @Test
    void checkAcceptsItAndDumpGivesItsTextBack() {
        assertThat(Result.of("", "log", "check", log).out()).startsWith("ok: 2 batches");
        assertThat(Result.of("", "log", "dump", log).out()).isEqualTo(TEXT);
    }

    @Test
    void aCopyResumesWithTheWeightsOfItsBatchAndItsWatchStillTooFar() {
        Path copy = folder.resolve("copy");

        Result.of("", "log", "copy", log, copy, "--to-batch", 1);

        assertThat(answers("Q 1 3\nC\nA 3 4 1\nC\nF\n", "--log", copy, "--resume"))
                .isEqualTo("5\n0\n1 1 4 6\n");
    }

    @Test
    void aCopyWithAnotherWindowKeepsTheWeightsOfTimedAndPermanentEdges() {
        Path copy = folder.resolve("copy");

        Result.of("", "log", "copy", log, copy, "--window", "20s");

        assertThat(answers("T 120\nQ 1 3\nQ 3 4\nQ 4 5\nT 125\nQ 4 5\nF\n", "--log", copy, "--resume"))
                .isEqualTo("7\n1000000000\n1\n-1\n");
    }
}

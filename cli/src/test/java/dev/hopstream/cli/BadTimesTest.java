package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One bad time must not ruin a window. */
class BadTimesTest {
    private static final String JUMPING = "S\nT 2024-03-01\nA 1 2\nF\nA 2 3\nT 2204-03-01\nQ 1 2\nF\nQ 1 2\nQ 2 3\nF\n";

    @TempDir
    Path folder;

    @Test
    void aJumpPastTheLimitIsABadLineAndChangesNothing() {
        Path log = folder.resolve("log");
        Result result = Result.of(JUMPING, "--window", "10s", "--max-jump", "1d", "--log", log);

        assertThat(result.status()).isEqualTo(3);
        assertThat(result.err()).contains("line 6", "2204-03-01", "--max-jump 1d");
        assertThat(Result.answers("Q 1 3\nT 2024-03-01T00:00:10\nQ 1 3\nF\n", "--log", log, "--resume"))
                .isEqualTo("2\n-1\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--names", "--quiet"})
    void withAcknowledgementsItsBatchIsRefusedWholeAndTheRunGoesOn(String option) {
        assertThat(Result.answers(JUMPING, "--window", "10s", "--max-jump", "1d", "--ack", option))
                .matches("F 1\nE .*--max-jump.*\n1\n-1\nF 2\n");
    }

    @Test
    void eachStepIsMeasuredFromTheLastThatRan() {
        String refusedSteps = "T 60\nT 120\nQ\nF\n";

        assertThat(Result.answers(
                        "S\nT 0\nF\n" + refusedSteps + "T 120\nF\nT 60\nT 120\nF\n",
                        "--window",
                        "1s",
                        "--max-jump",
                        "1m",
                        "--ack"))
                .matches("F 1\nE .*\nE .*--max-jump.*\nF 2\n");
    }

    @Test
    void theFirstTimeIsMeasuredFromTheMachines() {
        assertThat(Result.of("S\nT 2204-03-01\nF\n", "--window", "10s", "--max-jump", "1d")
                        .err())
                .contains("the machine's clock");
        assertThat(Result.of("S\n", "--max-jump", "1d").status()).isEqualTo(2);
    }

    @Test
    void withNoLimitItWarnsAndACopyGoesBackToBeforeIt() {
        Path log = folder.resolve("log");
        Path copy = folder.resolve("copy");

        assertThat(Result.of(JUMPING, "--window", "10s", "--log", log).err())
                .containsOnlyOnce("--max-jump")
                .contains("log copy");
        assertThat(Result.of("", "--log", log, "--resume").err()).contains("--max-jump", "log copy");
        assertThat(Result.of("", "log", "copy", log, copy, "--to-batch", 1).status())
                .isZero();
        assertThat(Result.answers("Q 1 2\nT 2024-03-02\nQ 1 2\nF\n", "--log", copy, "--resume"))
                .isEqualTo("1\n-1\n");
    }

    @Test
    void underTheWallClockARowFromTheFutureCountsAsNow() throws IOException {
        Path file = Files.writeString(
                folder.resolve("edges.csv"),
                "from,to,time\n1,2," + Instant.now() + "\n2,3,2204-03-01\n3,4,2004-03-01\n");
        Path log = folder.resolve("log");
        Result result =
                Result.of("Q 1 3\nQ 3 4\nF\n", "--graph", file, "--window", "1h", "--clock", "wall", "--log", log);

        assertThat(result.out()).isEqualTo("R\n2\n-1\n");
        assertThat(result.err()).contains("counts as now");
        assertThat(Result.answers(
                        "T " + Instant.now().plusSeconds(3600) + "\nQ 2 3\nF\n",
                        "--log",
                        log,
                        "--resume",
                        "--clock",
                        "stream"))
                .isEqualTo("-1\n");
    }
}

package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RaceTest {
    @ParameterizedTest
    @ValueSource(strings = {"--quiet", "--whole"})
    void timesEachRightProgramInEveryRoundAndDropsAWrongOne(String mode, @TempDir Path folder) throws IOException {
        Path workload = Files.writeString(folder.resolve("workload"), "1 2\nS\nQ 1 2\nP 1 2\nF\n");
        Path runs = folder.resolve("runs");
        Path program = Files.writeString(
                folder.resolve("program"),
                "echo $1 >> " + runs
                        + "; while read -r line; do case $line in S) echo R;; F) echo 1; echo 1 1 $2;; esac; done");

        Result race = Result.of(
                "",
                "judge",
                workload,
                mode,
                "--rounds",
                3,
                "--against",
                "sh " + program + " b 1",
                "--against",
                "sh " + program + " c 2",
                "--",
                "sh",
                program,
                "a",
                2);

        assertThat(race.status()).isZero();
        assertThat(race.out())
                .matches(
                        " +ms +ratio +program\n +[\\d.]+ +1.00 .* a 2\n +failed +- .* b 1 \\(wrong vertices.*\n +[\\d.]+ +[\\d.]+ .* c 2\n");
        assertThat(Files.readAllLines(runs)).containsExactly("a", "b", "c", "c", "a", "c", "a");
        assertThat(Result.of("", "judge", workload, mode, "--rounds", 1, "--", "sh", program, "b", 1)
                        .status())
                .isOne();
    }
}

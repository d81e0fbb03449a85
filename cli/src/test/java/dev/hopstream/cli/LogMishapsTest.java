package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.Hopstream;
import dev.hopstream.ringbuffer.events.Unfinished;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients that die, and logs that are cut or damaged, through the commands. */
class LogMishapsTest {
    private static final String CUT = "1 2\n7 3\nS\nQ 1 2\nF\nD 1 2\nA 2 7";

    private Path folder;
    private Path log;

    @BeforeEach
    void chooseFiles(@TempDir Path temporary) {
        folder = temporary;
        log = folder.resolve("run.hoplog");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\nA 2\n", "\nF"})
    void marksABatchThatItsClientDidNotFinish(String ending) {
        Result.of(CUT + ending, "--log", log);

        assertThat(List.of(
                        Result.of("", "--log", log, "--resume").err(),
                        Result.of("", "log", "info", log).out(),
                        Result.of("", "log", "check", log).out()))
                .allSatisfy(text -> assertThat(text).contains("batch 2 is not whole", "2 operations"));
        assertThat(Result.of("", "log", "info", log, "--format", "json").out())
                .contains("\"batches\":2,\"last_batch_whole\":false");
        Result.of("F\n", "--log", log, "--resume");
        assertThat(Result.of("", "log", "info", log, "--format", "json").out())
                .contains("\"batches\":3,\"last_batch_whole\":true");
    }

    @ParameterizedTest
    @CsvSource({"0, ''", "0, x", "100000, ''"})
    void neitherAnswersNorKeepsSuchABatchIfAsked(int queries, String ending) {
        Result result = Result.of(
                CUT.replace("D 1", "Q 1 2\n".repeat(queries) + "D 1") + ending, "--log", log, "--whole-batches");

        assertThat(result.status()).isEqualTo(3);
        assertThat(result.out()).isEqualTo("R\n1\n");
        assertThat(Result.of("", "log", "dump", log)).isEqualTo(new Result(0, "1 2\n7 3\nS\nQ 1 2\nF\n", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\nF"})
    void refusesSuchABatchAndFailsWithAcknowledgementsToo(String ending) {
        Result result = Result.of(CUT + ending, "--ack", "--whole-batches");

        assertThat(result.status()).isEqualTo(3);
        assertThat(result.out()).startsWith("R\n1\nF 1\nE ").hasLineCount(4);
    }

    @Test
    void repairsALogWithoutTouchingIt() throws IOException {
        Result.of("1 2\nS\nQ 1 2\nF\n", "--log", log);
        int timings = (int) Files.size(log) - 5;
        Result.of("A 2 3\nQ 1 3\nF\n", "--log", log, "--resume");
        byte[] bytes = Files.readAllBytes(log);
        bytes[timings] ^= 1;
        Files.write(log, bytes);
        Path repaired = folder.resolve("new");

        assertThat(Result.of("", "replay", log).err()).contains("log repair DAMAGED NEW");
        for (int twice = 0; twice < 2; twice++) {
            assertThat(Result.of("", "log", "repair", log, repaired).out())
                    .contains("no batch is lost", "holds 2 batches");
        }
        assertThat(Result.of("", "replay", repaired)).isEqualTo(new Result(0, "1\n2\n", ""));
        assertThat(Result.of("", "log", "repair", log, log).status()).isEqualTo(2);
        assertThat(Result.of("", "log", "repair", repaired, log).status()).isEqualTo(2);
        assertThat(log).hasBinaryContent(bytes);
    }

    @Test
    void neverRepairsACutBatchIntoAWholeOne() throws IOException {
        Result.of(CUT, "--log", log);
        byte[] bytes = Files.readAllBytes(log);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("\u00A5Z\u0082") + 2] ^= 1;

        Result.of("", "log", "repair", Files.write(log, bytes), folder.resolve("new"));

        assertThat(Result.of("", "log", "check", folder.resolve("new")).out()).contains("batch 2 is not whole");
    }

    @Test
    void buildsASoundLogOnAnInterruptedThread() {
        Thread.currentThread().interrupt();

        Hopstream.builder().edge(1, 2).log(log).build().close();

        assertThat(Thread.interrupted()).isTrue();
        assertThat(Result.of("Q 1 2\nF\n", "--log", log, "--resume").out()).isEqualTo("R\n1\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--updates-only", "--roll=1M"})
    void marksAnUnfinishedBatchAndSaysWhyWhateverElseTheLogDoes(String option) {
        Result.of(CUT + "\n", "--log", log, option);
        Result.of("A 5 6\nF", "--log", log, option, "--resume");

        assertThat(Result.of("", "log", "check", log).out().lines().filter(line -> line.contains("is not whole")))
                .satisfiesExactly(
                        first -> assertThat(first).contains(Unfinished.NO_F.reason()),
                        second -> assertThat(second).contains(Unfinished.NO_LINE_END.reason()));
    }

    @Test
    void warnsOfTheTailThatItCutsEvenIfItThenRefusesToResume() throws IOException {
        Result.of("S\nF\n", "--log", log);
        Files.write(log, new byte[] {3}, StandardOpenOption.APPEND);

        assertThat(Result.of("", "--log", log, "--resume", "--names").err())
                .contains("ignoring the last 1 bytes", "has plain ids");
    }

    @Test
    void startsAfreshOnlyIfToldToAndTheLogNeverGotItsGraph() throws IOException {
        Result.of("1 2\nS\n", "--log", log);
        byte[] stub = Arrays.copyOf(Files.readAllBytes(log), (int) Files.size(log) - 1);

        assertThat(Result.of("", "--log", Files.write(log, stub), "--resume").status())
                .isEqualTo(3);
        assertThat(log).hasBinaryContent(stub);
        assertThat(Result.of("2 3\nS\nQ 1 2\nQ 2 3\nF\n", "--log", log, "--resume", "--create")
                        .out())
                .isEqualTo("R\n-1\n1\n");

        byte[] damaged = Files.readAllBytes(log);
        damaged[34] ^= 1;
        assertThat(Result.of("S\n", "--log", Files.write(log, damaged), "--resume", "--create")
                        .status())
                .isEqualTo(3);
        assertThat(log).hasBinaryContent(damaged);
    }

    @Test
    void countsEachKindOfUpdateAcrossResumesAndRolls() {
        Result.of("S\n" + "A 1 2\nA 2 3\nQ 1 3\nD 1 2\nF\n".repeat(9), "--log", log);
        Result.of("A 1 2\nQ 1 3\nF\n", "--log", log, "--resume", "--roll", "1");

        assertThat(Result.of("", "log", "info", log, "--format", "json").out())
                .contains("\"first_batch\":11,", "\"queries\":10,\"adds\":19,\"deletes\":9,");
    }

    @Test
    void keepsTheGraphOfALogOfUpdatesThatRolls() {
        String adds = IntStream.range(0, 300)
                .mapToObj(id -> "A " + id + " " + (id + 1) + "\nQ 0 1\nF\n")
                .collect(Collectors.joining());
        Result.of("S\n" + adds, "--log", log, "--updates-only", "--roll", "500", "--keep", "1");

        assertThat(Result.of("Q 0 300\nF\n", "--log", log, "--resume").out()).isEqualTo("R\n300\n");
        assertThat(folder.toFile().list()).hasSize(2).doesNotContain("run.hoplog.000000000001");
    }

    @Test
    void repairsANamedLogFromTheNamesThatItsSnapshotRepeats() throws IOException {
        String graph = IntStream.range(0, 900)
                .mapToObj(id -> "v" + id + " v" + (id + 1) + "\n")
                .collect(Collectors.joining());
        Result.of(
                graph + "S\n" + "Q v1 v1\n".repeat(100_000) + "F\n" + "A v900 v0\nF\n".repeat(3),
                "--log",
                log,
                "--names");
        byte[] bytes = Files.readAllBytes(log);
        bytes[40] ^= 1;

        assertThat(Result.of("", "log", "repair", Files.write(log, bytes), folder.resolve("new"))
                        .out())
                .contains("no batch is lost");
        assertThat(Result.of("", "log", "dump", folder.resolve("new")).out()).startsWith(graph);
    }
}

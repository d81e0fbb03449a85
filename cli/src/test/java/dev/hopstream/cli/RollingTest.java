package dev.hopstream.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.testkit.FreshFile;
import dev.hopstream.testkit.MixedScript;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Thinning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A log of many files, and one of updates alone, through the commands. */
class RollingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void makesFilesThatAreEachAWholeLogAndTogetherHoldEveryBatch(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        MixedScript script = MixedScript.of(Script.random(random, 400, 900, 400, 30), random);
        String spelling = seed % 2 == 0 ? "--names" : "--whole-batches";

        String answers = run(script.graphText() + script.batchText(0, 200), "--roll", "8k", spelling)
                + run(script.batchText(200, 400), "--resume", "--roll", "8k", spelling);

        if (seed % 2 == 1) {
            script.check(answers);
        } else {
            assertThat(inAnyOrder(answers))
                    .isEqualTo(inAnyOrder(Result.of(script.text()).out().substring(2)));
        }
        assertThat(files()).hasSizeGreaterThan(3);
        assertThat(files().stream()
                        .map(file -> Result.of("", "replay", file).out())
                        .collect(Collectors.joining()))
                .isEqualTo(answers);
        assertThat(files().stream()
                        .map(file -> Result.of("", "log", "dump", file).out().replaceFirst("(?s).*?S\n", ""))
                        .collect(Collectors.joining()))
                .isEqualTo(script.batchText(0, 400));
        assertThat(files())
                .allMatch(file -> Result.of("", "replay", file, "--verify").status() == 0)
                .allMatch(file ->
                        Result.of("", "profile", file, "--against", file).status() == 0);
        for (Path closed : files().subList(0, files().size() - 1)) {
            long firstBatch = Long.parseLong(closed.getFileName().toString().substring("log.".length()));
            assertThat(info(closed)).contains("\"first_batch\":" + firstBatch + ",");
        }
        assertThat(Result.of("", "profile", files().get(1)).out()).contains("timings as recorded");
        assertThat(info(log()))
                .contains(
                        "\"batches\":400,",
                        "\"operations\":"
                                + script.batches().stream().mapToInt(List::size).sum() + ",");
    }

    @Test
    void namesTheEarlierFileThatHoldsWhatWasAskedAndKeepsOnlySoMany() throws IOException {
        run("1 2\nS\n" + "A 2 3\nQ 1 3\nF\n".repeat(40), "--roll", "1k");
        String first = log() + ".000000000001";

        for (List<Object> command : List.of(
                List.<Object>of("replay", log(), "--from-batch", 2),
                List.<Object>of("replay", log(), "--to-batch", 2),
                List.<Object>of("explain", log(), "--query", 1),
                List.<Object>of("path", log(), 1, 3, "--at", 1),
                List.<Object>of("path", log(), 1, 3, "--as-of", "2001-01-01T00:00"))) {
            Result result = Result.of("", command.toArray());
            assertThat(result.status()).isEqualTo(2);
            assertThat(result.err()).contains("earlier file " + first);
        }
        assertThat(Result.of("", "log", "dump", log()).err()).contains("the file before it is");

        run("A 3 4\nQ 1 4\nF\n".repeat(40), "--resume", "--roll", "1k", "--keep", "1");
        assertThat(files()).hasSize(2);
        assertThat(Result.of("", "explain", log(), "--query", 1).err()).contains("no longer beside it");
        Path holder = files().stream()
                .filter(file -> Result.of("", "explain", file, "--query", 80).status() == 0)
                .findFirst()
                .orElseThrow();
        assertThat(Result.of("", "explain", holder, "--query", 80).out())
                .containsIgnoringWhitespaces("batch: 80", "version: 160", "recorded: 3");
    }

    @Test
    void doesNotRollOverAnotherLogsFiles() throws IOException {
        Files.writeString(folder.resolve("log.000000000001"), "precious");

        Result result = Result.of("S\n", "--log", log(), "--roll", "1k");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("from another log");
        assertThat(folder.resolve("log.000000000001")).hasContent("precious");
        assertThat(log()).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void saysHowToRecoverALostLiveFileAndStartsNoEmptyGraph(boolean isEmptied, boolean copies) throws IOException {
        run("1 2\nS\n" + "A 2 3\nF\n".repeat(60), "--roll", "500");
        Path latest = files().get(files().size() - 2);
        Files.delete(log());
        if (isEmptied) {
            Files.createFile(log());
        }

        for (Result refused : List.of(
                Result.of("S\n", "--log", log(), "--resume"),
                Result.of("S\n", "--log", log(), "--resume", "--create"),
                Result.of("S\n", "--log", log(), "--resume", "--create", "--roll", "500"),
                Result.of("", "log", "check", log()))) {
            assertThat(refused.status()).isEqualTo(3);
            assertThat(refused.err()).contains("rename the latest, " + latest).doesNotContain("another log");
        }
        assertThat(Result.of("S\n", "--log", log()).status()).isNotZero();
        assertThat(Files.exists(log())).isEqualTo(isEmptied);

        Files.copy(latest, log(), StandardCopyOption.REPLACE_EXISTING);
        if (!copies) {
            Files.delete(latest);
        }
        assertThat(run("Q 1 3\nF\n".repeat(30), "--resume", "--roll", "500")).isEqualTo("2\n".repeat(30));
        assertThat(files()).allMatch(file -> Result.of("", "log", "check", file).status() == 0);
    }

    @Test
    void callsAClosedFileDamagedIfTheNextShowsThatItLostBatches() throws IOException {
        run("1 2\nS\n" + "A 2 3\nF\n".repeat(100), "--roll", "1k");

        for (Path closed : files().subList(0, files().size() - 1)) {
            byte[] whole = Files.readAllBytes(closed);
            Files.write(closed, Arrays.copyOf(whole, whole.length / 2));

            Result check = Result.of("", "log", "check", closed);
            assertThat(check.status()).isEqualTo(3);
            assertThat(check.out()).isEmpty();
            assertThat(check.err()).contains("damaged", "missing, since the next file");
            assertThat(info(closed)).contains("\"damaged\":true");
            assertThat(Result.of("", "log", "repair", closed, folder.resolve("new-" + closed.getFileName()))
                            .out())
                    .contains("missing, since the next file")
                    .doesNotContain("no batch is lost");
        }
    }

    @Test
    void resumesAfterAKillBetweenTheTwoStepsOfARoll() throws IOException {
        run("1 2\nS\nA 2 3\nF\n");
        Files.createLink(folder.resolve("log.000000000001"), log());
        Files.writeString(folder.resolve(".log.hopstream-next"), "half");

        assertThat(run("Q 1 3\nF\n".repeat(20), "--resume", "--roll", "500")).isEqualTo("2\n".repeat(20));

        assertThat(files().stream()
                        .map(file -> Result.of("", "replay", file).out())
                        .collect(Collectors.joining()))
                .isEqualTo("2\n".repeat(20));
        assertThat(folder.resolve(".log.hopstream-next")).doesNotExist();
    }

    @Test
    void rollsOnlyTheNamesThatStillHaveAnEdge() throws IOException {
        StringBuilder batches = new StringBuilder();
        for (int i = 0; i < 20_000; i++) {
            batches.append("A user-" + i + " user-" + (i + 1) + "\nX user-" + (i - 20) + "\n"
                    + (i % 100 == 99 ? "P user-" + (i - 1) + " user-" + (i + 1) + "\nF\n" : ""));
        }

        String answers = run("S\n" + batches, "--names", "--roll", "20k", "--keep", "0");

        assertThat(answers.lines())
                .hasSize(200)
                .allMatch(line -> line.matches("2 user-\\d*98 user-\\d*99 user-\\d+00"));
        assertThat(files()).containsExactly(log());
        assertThat(Files.size(log())).isLessThan(100_000);
        assertThat(run("A user-20000 user-0\nP user-19999 user-0\nQ user-0 user-1\nF\n", "--resume"))
                .isEqualTo("2 user-19999 user-20000 user-0\n-1\n");
    }

    @Test
    void repairsAnyChangedByteOfARolledFileWithoutAWrongAnswer() throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        MixedScript script = MixedScript.of(Script.random(random, 12, 20, 30, 8), random);
        run(script.text(), "--roll", "1", "--names");
        Path rolled = files().get(1);
        byte[] whole = Files.readAllBytes(rolled);
        String answers = Result.of("", "replay", rolled).out();
        int keptWhole = 0;

        for (int at = 0; at < whole.length; at += Thinning.FACTOR * (1 + whole.length / 150)) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 4;
            Path repaired = folder.resolve("repaired" + at);
            Result repair =
                    Result.of("", "log", "repair", FreshFile.write(folder.resolve("damaged"), damaged), repaired);
            if (repair.status() == 0) {
                assertThat(Result.of("", "replay", repaired, "--verify").status())
                        .isZero();
                assertThat(answers).startsWith(Result.of("", "replay", repaired).out());
                keptWhole += repair.out().contains("no batch is lost") ? 1 : 0;
            }
        }
        assertThat(keptWhole).isPositive();
    }

    @Test
    void finishesASnapshotOrARollThatAShortRunBegins() throws IOException {
        String graph = IntStream.range(0, 5000)
                .mapToObj(id -> id + " " + (id + 1) + "\n")
                .collect(Collectors.joining());
        run(graph + "S\n" + "Q 1 1\n".repeat(100_000) + "F\n");

        run("A 9 1\nF\n", "--resume");
        assertThat(info(log())).contains("\"snapshots\":1,");

        run("A 8 1\nF\n", "--resume", "--roll", "100k");
        assertThat(info(log())).contains("\"first_batch\":4,", "\"initial_edges\":5002,");
    }

    @Test
    void repairsLostNamesFromASnapshotThatTookSeveralBatches() throws IOException {
        String graph = IntStream.range(0, 5000)
                .mapToObj(id -> "v" + id + " v" + (id + 1) + "\n")
                .collect(Collectors.joining());
        run(graph + "S\nA v9 v1\n" + "Q v1 v1\n".repeat(100_000) + "F\n" + "Q v0 v5000\nF\n".repeat(200), "--names");
        assertThat(info(log())).contains("\"snapshots\":1,");
        byte[] bytes = Files.readAllBytes(log());
        bytes[new String(bytes, ISO_8859_1).indexOf("v5000")] ^= 1;
        Path repaired = folder.resolve("repaired");

        assertThat(Result.of("", "log", "repair", Files.write(log(), bytes), repaired)
                        .out())
                .contains("no batch is lost");
        assertThat(Result.of("", "replay", repaired).out()).endsWith("0\n" + "5000\n".repeat(200));
    }

    @Test
    void logsOnlyUpdatesAndNumbersOnlyThose() throws IOException {
        assertThat(run(
                        "a b\nS\nQ a x\nF\nQ y b\nD z a\nA b c\nP a c\nF\nF\n",
                        "--names",
                        "--updates-only",
                        "--ack",
                        "--sync"))
                .isEqualTo("-1\nF 0\n-1\n2 a b c\nF 1\nF 1\n");
        byte[] before = Files.readAllBytes(log());

        assertThat(run("Q a c\nN w 1\nF\n", "--resume", "--updates-only", "--ack"))
                .isEqualTo("2\n0\nF 1\n");

        assertThat(log()).hasBinaryContent(before);
        assertThat(Result.of("", "log", "dump", log()).out()).isEqualTo("a b\nS\nD z a\nA b c\nF\n");
    }

    /** Names are numbered as they come, so their order within a distance, and the choice among paths, may differ. */
    private static List<String> inAnyOrder(String answers) {
        return answers.lines()
                .map(line -> line.split(" ", 2)[0] + "/" + line.split(" ", -1).length)
                .toList();
    }

    private Path log() {
        return folder.resolve("log");
    }

    /** The closed files in order, and then the live one. */
    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return Stream.concat(
                            all.filter(file -> file.getFileName().toString().startsWith("log."))
                                    .sorted(),
                            Stream.of(log()))
                    .toList();
        }
    }

    private static String info(Path log) {
        return Result.of("", "log", "info", log, "--format", "json").out();
    }

    private String run(String input, String... options) {
        Result result = Result.of(
                input,
                Stream.concat(Stream.of("--log", log().toString()), Arrays.stream(options))
                        .toArray());
        assertThat(result.status()).as(result.err()).isZero();
        return result.out().substring("R\n".length());
    }
}

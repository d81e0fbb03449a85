package dev.hopstream.cli;

import static dev.hopstream.cli.Result.answers;
import static dev.hopstream.cli.Result.info;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.testkit.MixedScript;
import dev.hopstream.testkit.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths, neighbourhoods, bounds and vertex deletes, through the protocol, the log and the tools. */
class OperationsTest {
    private static final String DIAMOND = "1 2\n1 3\n2 4\n3 4\n4 5\nS\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void recordsResumesReplaysAndRepairsEveryKind(long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        MixedScript script = seed % 2 == 0
                ? MixedScript.onMap(seed, 6)
                : MixedScript.of(Script.random(random, 60, 150, 6, 200), random);
        Path log = folder.resolve("log");

        String answers = answers(script.graphText() + script.batchText(0, 3), "--log", log)
                + answers(script.batchText(3, 6), "--log", log, "--resume");

        script.check(answers);
        assertThat(Result.of("", "replay", log, "--threads", 1).out()).isEqualTo(answers);
        assertThat(Result.of("", "replay", log, "--verify").status()).isZero();
        assertThat(Result.of("", "log", "dump", log).out()).isEqualTo(script.text());
        assertThat(Result.of("", "profile", log).status()).isZero();
        Result.of("", "log", "repair", log, folder.resolve("repaired"));
        assertThat(folder.resolve("repaired")).hasSameBinaryContentAs(log);
    }

    @Test
    void resumesFromASnapshotThatVertexDeletesRanThrough() {
        SplittableRandom random = new SplittableRandom(7);
        MixedScript script = MixedScript.of(Script.random(random, 300, 3000, 900, 60), random);
        Path log = folder.resolve("log");

        String answers = answers(script.graphText() + script.batchText(0, 890), "--log", log);
        assertThat(Result.of("", "log", "info", log, "--format", "json").out()).doesNotContain("\"snapshots\":0");

        script.check(answers + answers(script.batchText(890, 900), "--log", log, "--resume"));
    }

    @Test
    void keepsAPathThatIsLongerThanARecord() {
        String chain = IntStream.range(0, 50_000)
                .mapToObj(id -> id + " " + (id + 1) + "\n")
                .collect(Collectors.joining());
        Path log = folder.resolve("log");

        String answers = answers(chain + "S\nP 0 50000\nF\n", "--log", log);

        assertThat(answers).startsWith("50000 0 1 2").endsWith(" 50000\n");
        assertThat(Result.of("", "replay", log).out()).isEqualTo(answers);
    }

    @ParameterizedTest
    @CsvSource({
        "version-1, P 1 1, 0 1, 3",
        "version-2, P Oslo Oslo, 0 Oslo, 4",
        "version-1, L 1 1 3, 0 1 1, 5",
        "version-2, Q Oslo Oslo without Oslo, -1, 6"
    })
    void letsAnOldLogTakeThemAndOnlyThenRaisesItsVersion(String fixture, String line, String answer, int version)
            throws IOException {
        Path log = Files.copy(Path.of("../replay/src/test/resources", fixture + ".hoplog"), folder.resolve("log"));

        answers("Q 1 2\nF\n", "--log", log, "--resume");
        assertThat(info(log)).contains("\"format_version\":" + (2 - version % 2));
        assertThat(answers(line + "\nF\n", "--log", log, "--resume")).isEqualTo(answer + "\n");

        assertThat(info(log)).contains("\"format_version\":" + version);
        assertThat(Result.of("", "replay", log, "--verify").status()).isZero();
    }

    @Test
    void quotesNamesInAnswersAsInQueries() {
        String text =
                "\"São Paulo\" \"a \"\"b\"\"\"\nS\nP\tSão Paulo\t\"a \"\"b\"\"\"\t1\nP nobody nobody\nF\nN \"a \"\"b\"\"\" 2 IN\nX \"São Paulo\"\nN else 1\nF\n";

        assertThat(answers(text, "--names"))
                .isEqualTo("1 \"São Paulo\" \"a \"\"b\"\"\"\n0 nobody\n1 \"São Paulo\"\n0\n");
    }

    @Test
    void makesEveryUpdateGoBothWaysAndRemembersThat() {
        Path log = folder.resolve("log");
        Path plain = folder.resolve("plain");
        answers("S\n", "--log", plain);

        assertThat(answers("1 2\nS\nA 2 3\nQ 3 1\nF\n", "--symmetric", "--log", log))
                .isEqualTo("2\n");
        assertThat(answers("D 2 1\nA 3 4\nQ 1 2\nQ 4 2\nF\n", "--log", log, "--resume"))
                .isEqualTo("-1\n2\n");
        assertThat(Result.of("", "--log", plain, "--resume", "--symmetric").status())
                .isEqualTo(2);
        Result.of("", "log", "repair", log, folder.resolve("repaired"));
        assertThat(info(folder.resolve("repaired"))).contains("\"symmetric\":true");
    }

    @Test
    void saysSoIfARepairMayHaveLostThatALogWasSymmetric() throws IOException {
        Path log = folder.resolve("log");
        answers("1 2\nS\nA 2 3\nF\n", "--symmetric", "--log", log);
        byte[] bytes = Files.readAllBytes(log);
        Arrays.fill(bytes, 32, 40, (byte) 0);

        assertThat(Result.of("", "log", "repair", Files.write(log, bytes), folder.resolve("new"))
                        .out())
                .contains("perhaps lost: that the log was symmetric, had a window")
                .doesNotContain("no batch is lost");
    }

    @Test
    void tellsAVertexDeleteFromAnEdgeAtTheStartOfAResumedRun() {
        Object[] supervised = {"--names", "--log", folder.resolve("log"), "--resume", "--create", "--whole-batches"};
        answers("X b\nb c\nc d\nS\n", supervised);

        assertThat(answers("X b\nb c\nS\nQ X d\nF\n", supervised)).isEqualTo("3\n");
        assertThat(answers("X d\nx nobody\nQ X c\nQ X d\nF\n", supervised)).isEqualTo("2\n-1\n");
        assertThat(answers("X b\nF\nQ X c\nF\n", supervised)).isEqualTo("-1\n");
    }

    @Test
    void saysOnceThatAnUndirectedGraphsUpdatesGoOneWay() throws IOException {
        Path graph = Files.writeString(folder.resolve("graph"), "1 2\n");

        assertThat(Result.of("Q 2 1\nF\n", "--graph", graph, "--undirected").err())
                .isEmpty();
        Result updated = Result.of("D 1 2\nQ 2 1\nF\nA 3 4\nF\n", "--graph", graph, "--undirected");
        assertThat(updated.out()).isEqualTo("R\n1\n");
        assertThat(updated.err()).hasLineCount(1).contains("--symmetric");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Q 1",
                "Z 1 2",
                "N 1",
                "N 1 2 out",
                "X",
                "X 1 2",
                "Q 1 2 -1",
                "P 1 2 3 4",
                "A 1 2 3",
                "L 1 2",
                "Q 1 2 without",
                "N 1 2 without 3",
                "Q 1 2 3 4 without 5",
                "long"
            })
    void refusesABadBatchWholeAndGoesOn(String line) {
        String bad = line.equals("long") ? "Q 1 " + "2".repeat(200_000) : line;
        for (String spelling : List.of("--whole-batches", "--names")) {
            Path log = folder.resolve(spelling.substring(2));

            Result result = Result.of(
                    "1 2\nS\nA 2 3\nF\nD 1 2\n" + bad + "\nQ 1 2\n" + bad + "\nF\nF x\nQ 1 3\nF\n",
                    "--ack",
                    spelling,
                    "--log",
                    log);

            assertThat(result.out()).matches("R\nF 1\nE stdin, line 6: .*\nE stdin, line 10: .*\n2\nF 2\n");
            assertThat(result.status()).isZero();
            assertThat(answers("F\n", "--ack", "--log", log, "--resume")).isEqualTo("F 3\n");
        }
    }

    @Test
    void explainsEachKindOfQuery() {
        Path log = folder.resolve("log");
        answers(DIAMOND + "Q 1 5 2\nN 4 2 in\nX 2\nA 1 2\nP 1 5\nF\n", "--log", log);

        assertThat(Result.of("", "explain", log, "--query", 1).out()).contains("(Q 1 5 2)", "none within 2");
        assertThat(Result.of("", "explain", log, "--query", 2).out())
                .contains("(N 4 2 in)", "at distance 1, 2 vertices: 2, 3");
        assertThat(Result.of("", "explain", log, "--query", 3).out()).contains("(P 1 5)", "1 of 1", "3 -> 4");
        assertThat(Result.of("", "path", log, 1, 5, "--max-depth", 2).out()).contains("none within 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 1 2 4 5 | 3 2 3 4 | all right
            3 1 3 4 5 | 3 3 2 4 | all right
            3 1 4 3 5 | 3 2 3 4 | query 1: its path has no edge to '4'
            3 2 3 4 5 | 3 2 3 4 | query 1: its path has other ends
            3 1 2 4   | 3 2 3 4 | query 1: its line should have 3, and then 4 vertices
            3 1 2 4 5 | 3 4 2 3 | query 2: '2' comes after a farther vertex
            3 1 2 4 5 | 3 2 3 5 | query 2: '5' does not belong
            3 1 2 4 5 | 3 2 2 4 | query 2: '2' does not belong
            3 1 2 4 5 | 2 2 3   | query 2: expected 3, got 2
            """)
    void judgesAnyRightListRightAndNoOther(String path, String neighbourhood, String verdict) throws IOException {
        Path workload = Files.writeString(folder.resolve("workload"), DIAMOND + "P 1 5\nN 1 2\nF\n");
        String program = "while read -r line; do case $line in S) echo R;; F) echo \"$0\"; echo \"$1\";; esac; done";

        assertThat(Result.of("", "judge", workload, "--", "sh", "-c", program, path, neighbourhood)
                        .out())
                .contains(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 2 1 3 4 1 2 4 | 1 3 4 | all right
            2 2 1 2 4 1 2 4 | 1 3 4 | query 1: its path is listed twice
            2 1 1 2 4       | 1 3 4 | query 1: its line should have 2 2
            2 3 1 3 4 1 2 4 | 1 3 4 | query 1: its line should have 2 2
            2 2 1 3 4 1 5 4 | 1 3 4 | query 1: its path has no edge to '5'
            2 2 1 3 4 1 2 4 | 1 2 4 | query 2: its path has a vertex that is to be avoided
            """)
    void judgesListsOfPathsAndDetours(String paths, String detour, String verdict) throws IOException {
        Path workload = Files.writeString(folder.resolve("workload"), DIAMOND + "L 1 4 9\nP 1 4 without 2\nF\n");
        String program = "while read -r line; do case $line in S) echo R;; F) echo \"$0\"; echo \"2 $1\";; esac; done";
        assertThat(Result.of("", "judge", workload, "--", "sh", "-c", program, paths, detour)
                        .out())
                .contains(verdict);
    }

    @Test
    void explainsADetourByWhatCutItAndNotByWhatItAvoids() {
        Path log = folder.resolve("log");
        assertThat(answers(
                        DIAMOND + "L 1 5 9 without 3 nobody\nD 2 4\nD 3 4\nQ 1 5 without 3\nP 1 5 without 5\nF\n",
                        "--names",
                        "--log",
                        log))
                .isEqualTo("3 1 1 2 4 5\n-1\n-1\n");
        assertThat(Result.of("", "explain", log, "--query", 1).out())
                .contains("(L 1 5 9 without 3 nobody)", "1 of 1", "2 -> 4");
        assertThat(Result.of("", "explain", log, "--query", 2).out()).contains("operation 2, which deleted 2 -> 4");
        assertThat(Result.of("", "explain", log, "--query", 3).out()).contains("5: the query avoids it");
    }
}

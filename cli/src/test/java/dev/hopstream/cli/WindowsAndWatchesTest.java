package dev.hopstream.cli;

import static dev.hopstream.cli.Result.answers;
import static dev.hopstream.cli.Result.info;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.endurance.TimedStream;
import dev.hopstream.testkit.SharedCases;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Time and watches, through the protocol, the log and the tools. */
class WindowsAndWatchesTest {
    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, 32);
    }

    /** Each bit of the seed turns one option on. A life may end as a killed one does, in the middle of writing a batch. */
    @ParameterizedTest
    @MethodSource("seeds")
    void agreeWithAPlainModelThroughKillsRollsAndResumes(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Path log = folder.resolve("log");
        int window = 1 + random.nextInt(60);
        boolean rolls = (seed & 1) != 0;
        TimedStream stream = new TimedStream(random, 10 + random.nextInt(120), window, (seed & 2) != 0);
        List<Object> always = new ArrayList<>(List.of("--log", log, "--threads", 1 + random.nextInt(2)));
        always.addAll(rolls ? List.of("--roll", "2k") : List.of());
        always.addAll((seed & 4) != 0 ? List.of("--updates-only") : List.of());
        List<Object> first = new ArrayList<>(List.of("--window", window + "s"));
        first.addAll((seed & 2) != 0 ? List.of("--symmetric") : List.of());
        first.addAll((seed & 8) != 0 ? List.of("--names") : List.of());
        String graph = stream.initialGraph((seed & 16) != 0 ? 20 : 0);

        for (int life = 0; life < 6; life++) {
            List<TimedStream.Batch> batches = Stream.generate(() -> stream.nextBatch(random.nextInt(120)))
                    .limit(12)
                    .toList();
            check(
                    life == 0 ? graph : "",
                    batches,
                    Stream.concat(always.stream(), life == 0 ? first.stream() : Stream.of("--resume"))
                            .toArray());
            if (!rolls && random.nextBoolean()) {
                tearABatch(log);
            }
        }

        assertThat(Result.of("", "replay", log, "--verify").status()).isZero();
        assertThat(Result.of("", "stats", log).out()).containsPattern("edges: +" + stream.edgeCount() + "\n");
        assertThat(info(log).contains("\"first_batch\":1,")).isNotEqualTo(rolls);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void surviveASnapshotAndARepair(boolean hasNames) throws IOException {
        TimedStream stream = new TimedStream(new SplittableRandom(1), 40, 20, false);
        Path log = folder.resolve("log");
        String graph = stream.initialGraph(10);
        List<TimedStream.Batch> early =
                Stream.generate(() -> stream.nextBatch(200)).limit(260).toList();
        check(graph, early, "--log", log, "--window", "20s", hasNames ? "--names" : "--quiet");
        assertThat(info(log)).doesNotContain("\"snapshots\":0");
        assertThat(TimedStream.inOneOrder(
                        Result.of("", "replay", log, "--from-batch", 260).out()))
                .isEqualTo(early.get(259).answers());
        byte[] bytes = Files.readAllBytes(log);
        Arrays.fill(bytes, 20_000, 24_000, (byte) 1);
        Path repaired = folder.resolve("repaired");
        assertThat(Result.of("", "log", "repair", Files.write(folder.resolve("damaged"), bytes), repaired)
                        .out())
                .contains("lost");

        List<TimedStream.Batch> late =
                Stream.generate(() -> stream.nextBatch(200)).limit(10).toList();
        check("", late, "--log", log, "--resume");
        check("", late, "--log", repaired, "--resume");
        assertThat(Result.of("", "replay", repaired, "--verify").out()).contains("270 batches", "every answer matches");
        assertThat(Result.of("", "log", "dump", repaired).err()).contains("leaves out what its lost batches did");
    }

    @Test
    void aDumpHasTheExpiriesAndSoNeedsNoWindow() throws IOException {
        Path log = folder.resolve("log");
        String answers = answers(
                "S\nA 1 2\nT 2020-01-01T00:00:00Z\nA 2 3 KEEP\nT 1577836809.5\nQ 1 3\nT 1577836810\nQ 1 3\nF\n",
                "--window",
                "10s",
                "--log",
                log);

        assertThat(answers).isEqualTo("2\n-1\n");
        String dump = Result.of("", "log", "dump", log).out();
        assertThat(dump)
                .isEqualTo(
                        "S\nA 1 2\nT 1577836800\nA 2 3 keep\nT 1577836809.5\nQ 1 3\nD 1 2\nT 1577836810\nQ 1 3\nF\n");
        assertThat(answers(dump)).isEqualTo(answers);
        assertThat(Result.of("", "explain", log, "--query", 2).out())
                .contains("operation 6, when 1 -> 2 expired at 2020-01-01T00:00:10Z");
        assertThat(info(log)).contains("\"operations\":8,", "\"adds\":2,", "\"deletes\":1,");
    }

    @Test
    void warnsOnceOfAnEarlierTimeAndRefusesMilliseconds() {
        assertThat(Result.of("S\nT 9\nT 8\nF\nT -7\nF\n", "--window", "1d").err())
                .hasLineCount(1)
                .contains("'T 8'", "'T 9'");
        assertThat(Result.of("S\nT 1577836800000\nF\n", "--window", "1d").err()).contains("Unix time in seconds");
        assertThat(answers("S\nA 1 2\nT 1\nT 99999999\nQ 1 2\nF\n")).isEqualTo("1\n");
    }

    @Test
    void warnsIfTheFirstTimeLooksLikeADateWithoutHyphens() {
        assertThat(Result.of("S\nT 20240301\nT 20250301\nF\n", "--window", "1d").err())
                .hasLineCount(1)
                .contains("'T 20240301' for Unix time", "'T 2024-03-01'");
        assertThat(Result.of("S\nT 0\nT 20240301\nF\n", "--window", "1d").err()).isEmpty();
        assertThat(Result.of("S\nT 20241301\nF\n", "--window", "1d").err()).isEmpty();
    }

    @Test
    void aLogKeepsItsOwnWindowOrItsLackOfOne() {
        Path timed = folder.resolve("timed");
        Path plain = folder.resolve("plain");
        answers("S\n", "--log", timed, "--window", "30d");
        answers("S\nA 1 2\nF\n", "--log", plain);

        Result other = Result.of("", "--log", timed, "--resume", "--window", "36h");
        Result none = Result.of("A 2 3\nT 1\nT 99\nQ 1 3\nF\n", "--log", plain, "--resume", "--window", "1s");

        assertThat(other.status()).isEqualTo(2);
        assertThat(other.err()).contains("30d", "36h");
        assertThat(none.out()).isEqualTo("R\n2\n");
        assertThat(none.err()).contains("never expire");
    }

    @Test
    void initialEdgesKeepTheirTimesBothWaysOrArePermanent() throws IOException {
        Path timed = Files.writeString(folder.resolve("timed.csv"), "from,to,at\nb,a,100\nb,c,102\na,b,105\nc,d,200\n");
        String asked = "Q a c\nT 111\nQ c a\nT 112\nQ a c\nQ b a\nT 115\nQ b a\nQ c d\nF\n";

        assertThat(answers(
                        asked,
                        "--graph",
                        timed,
                        "--time",
                        "at",
                        "--time-format",
                        "seconds",
                        "--as-of",
                        "106",
                        "--window",
                        "10s",
                        "--symmetric"))
                .isEqualTo("2\n2\n-1\n1\n-1\n-1\n");
        Result untimed = Result.of(
                asked, "--graph", Files.writeString(folder.resolve("plain.csv"), "from,to\nb,a\n"), "--window", "1s");
        assertThat(untimed.out()).endsWith("\n1\n1\n-1\n");
        assertThat(untimed.err()).contains("never expire");
    }

    @Test
    void warnsThatTheWallClockExpiresAnOldFileAtOnce() throws IOException {
        Path old = Files.writeString(folder.resolve("old.csv"), "from,to,at\na,b,2004-03-01\n");

        Result run = Result.of("Q a b\nF\n", "--graph", old, "--time", "at", "--window", "30d", "--clock", "wall");

        assertThat(run.out()).isEqualTo("R\n-1\n");
        assertThat(run.err()).contains("over 30d old expire at once");
    }

    @Test
    void tellsAMoveOfTheClockFromAnEdgeAtTheStartOfAResumedRun() {
        Object[] supervised = {"--names", "--window", "5s", "--log", folder.resolve("log"), "--resume", "--create"};
        answers("T 7\nS\nT 1\nA a b\nW a b 1\nF\n", supervised);

        assertThat(answers("T 7\nS\nC\nF\n", supervised)).isEqualTo("0\n");
        assertThat(answers("T 7\nC\nQ T 7\nF\n", supervised)).isEqualTo("1 a b -1\n1\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 1 3 2 1 2 1 | all right
            2 1 2 1 1 3 2 | all right
            2 1 2 1 1 3 1 | '1 3 1' is no change
            2 1 2 1       | should have 2 changes
            """)
    void areJudgedInAnyOrder(String changes, String verdict) throws IOException {
        Path workload = Files.writeString(folder.resolve("workload"), "2 3\nS\nW 1 2 5\nW 1 3 5\nA 1 2\nC\nF\n");
        String program =
                "while read -r line; do case $line in S) echo R;; F) echo -1; echo -1; echo \"$0\";; esac; done";

        assertThat(Result.of("", "judge", workload, "--", "sh", "-c", program, changes)
                        .out())
                .contains(verdict);
    }

    @Test
    void giveThePublishedFiguresForAStreamOfMessages() throws IOException {
        List<String[]> rows;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(SharedCases.file("timed/CollegeMsg.txt.gz")))) {
            rows = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(" ", -1))
                    .toList();
        }
        for (String figures : List.of(
                "2004-05-01 9999d 1993 4",
                "2004-05-01 7d 1749 4",
                "2004-06-01 9999d 14687 3",
                "2004-06-01 7d 3509 5",
                "2005-01-01 9999d 20296 2")) {
            String[] expected = figures.split(" ", -1);
            long end = Instant.parse(expected[0] + "T00:00:00Z").getEpochSecond();
            String stream = rows.stream()
                    .filter(row -> Long.parseLong(row[2]) <= end)
                    .map(row -> "T " + row[2] + "\nA " + row[0] + " " + row[1] + "\n")
                    .collect(Collectors.joining());
            Path log = folder.resolve(expected[2]);

            assertThat(answers(
                            "S\n" + stream + "T " + expected[0] + "\nQ 101 377\nF\n",
                            "--window",
                            expected[1],
                            "--log",
                            log))
                    .isEqualTo(expected[3] + "\n");
            assertThat(Result.of("", "stats", log, "--format", "json").out())
                    .contains("\"edges\":" + expected[2] + ",");
        }
    }

    private static void tearABatch(Path log) throws IOException {
        long whole = Files.size(log);
        answers("T 999999\nU 1 2\nW 1 2 3\nA 1 2 keep\nC\nF\n", "--log", log, "--resume");
        try (FileChannel file = FileChannel.open(log, StandardOpenOption.WRITE)) {
            file.truncate(whole + 45);
        }
    }

    private static void check(String graph, List<TimedStream.Batch> batches, Object... arguments) {
        assertThat(TimedStream.inOneOrder(answers(
                        graph + batches.stream().map(TimedStream.Batch::text).collect(Collectors.joining()),
                        arguments)))
                .isEqualTo(batches.stream().map(TimedStream.Batch::answers).collect(Collectors.joining()));
    }
}

package dev.hopstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.logs.write.LogWriter;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.testkit.Script;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Doubts and the options that settle them, names, and times. */
class RealDataTest {
    private static final String NAMED = "Oslo \"São Paulo\"\n\"São Paulo\" 9223372036854775807\nS\n"
            + "Q Oslo 9223372036854775807\nQ nobody nobody\nQ nobody Oslo\nD nobody \"#1\"\nF\n"
            + "Q \"a \"\"b\"\"\" Oslo\nA \"a \"\"b\"\"\" Oslo\nQ \"a \"\"b\"\"\" \"São Paulo\"\nF\n";

    private Path folder;
    private Path file;

    @BeforeEach
    void chooseFile(@TempDir Path temporary) {
        folder = temporary;
        file = folder.resolve("file");
    }

    @Test
    void takesALoneFieldWithAQuoteInItForAName() throws IOException {
        Files.writeString(file, "7,8\n\"\"\"9\"\n8,6\n");

        Result result = Result.of("", "stats", file, "--adjacency-list", "--format", "json");

        assertThat(result.status()).isZero();
        assertThat(result.out()).contains("\"edges\":2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
        when,a,b/1,7,8/2,8,9       ! --columns a,b      ! 7 ! 9 ! 2
        when,a,b/1,7,8/2,8,9       ! --columns 3,2      ! 9 ! 7 ! 2
        who,whom,w/x,y,1/y,z,2     ! --columns who,whom ! x ! z ! 2
        a,b/1,7,8/2,8,9            ! --columns 2,3      ! 7 ! 9 ! 2
        7 8 9/8 6/6                ! --adjacency-list   ! 7 ! 6 ! 2
        7: 8 9/9: 6                ! --adjacency-list   ! 7 ! 6 ! 2
        1 2 5/2 3 5/3 4 5          ! --columns 1,2      ! 1 ! 4 ! 3
        4 4 3/1 2 1.0/2 3 1/3 4 1  ! --header           ! 1 ! 4 ! 3
        3 2/1 2/2 1                ! --no-header        ! 3 ! 1 ! 2
        one,other/a,b/b,c          ! --header           ! a ! c ! 2
        from,to/a,NA/NA,b/a,c/b,c  ! --missing NA       ! a ! b ! -1
        from,to/a,NA/NA,b          ! --names            ! a ! b ! 2
        a x|b y/b y|c z            ! --delimiter |      ! a x ! c z ! 2
        """)
    void namesTheOptionThatSettlesEachDoubtAndIsThenQuiet(
            String rows, String option, String from, String to, int distance) throws IOException {
        Files.writeString(file, rows.replace('/', '\n') + "\n");

        assertThat(Result.of("", "path", file, from, to).err()).contains(option.split(" ", -1)[0]);
        Result settled = Result.of(
                "",
                Stream.concat(Stream.of("path", file, from, to), Arrays.stream(option.split(" ")))
                        .toArray());
        assertThat(settled.err()).isEmpty();
        assertThat(settled.out()).startsWith("distance: " + distance);
    }

    @Test
    void doubtsAMatrixOrARaggedRowAtAnySize() throws IOException {
        assertThat(Result.of("", "stats", Files.writeString(file, ("0 2 ".repeat(250) + "\n").repeat(500)))
                        .err())
                .contains("adjacency matrix");
        assertThat(Result.of("", "stats", Files.writeString(file, "1 2\n".repeat(5000) + "2 3 4\n"))
                        .err())
                .contains("line 5001: rows differ");
    }

    @Test
    void bringsNamesBackOutOfALog() {
        Path log = folder.resolve("log");
        assertThat(Result.of(NAMED, "--names", "--log", log)).isEqualTo(new Result(0, "R\n2\n0\n-1\n-1\n2\n", ""));

        assertThat(Result.of("", "log", "dump", log).out()).isEqualTo(NAMED);
        assertThat(Result.of("", "replay", log, "--verify").status()).isZero();
        assertThat(Result.of("", "explain", log, "--query", 3).out()).contains("Q nobody Oslo");
        assertThat(Result.of("", "explain", log, "--query", 5, "--format", "json")
                        .out())
                .contains("\"to\":\"São Paulo\"");
        assertThat(Result.of("", "path", log, "Oslo", "São Paulo").out()).contains("Oslo -> São Paulo");
        assertThat(Result.of("Q\ta \"b\"\tSa\u0303o Paulo\nF\n", "--log", log, "--resume")
                        .out())
                .isEqualTo("R\n2\n");
        Result.of("", "profile", log, "--csv", file);
        assertThat(file).content(UTF_8).contains("\"Oslo\",\"9223372036854775807\"");
    }

    /** The fixture is never regenerated: every release must read it as it is. */
    @Test
    void readsAndResumesTheVersionTwoLog() throws IOException {
        Path log = Files.copy(Path.of("src/test/resources/version-2.hoplog"), folder.resolve("log"));

        assertThat(Result.of("", "log", "dump", log))
                .isEqualTo(new Result(0, Files.readString(Path.of("src/test/resources/version-2.txt")), ""));
        assertThat(Result.of("", "log", "info", log, "--format", "json").out())
                .contains("\"format_version\":2", "\"snapshots\":2");
        assertThat(Result.of("Q Oslo Lima\nF\n", "--log", log, "--resume").out())
                .isEqualTo("R\n2\n");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void givesJGraphTsAnswersUnderAnyNames(long seed) throws IOException {
        Script script = Script.random(new SplittableRandom(seed), 60, 80, 5, 400);
        String text = script.text().replaceAll("(\\d+)", seed % 2 == 0 ? "user-$1" : "\"é $1\"");

        assertThat(Result.of(text, "--names", "--log", folder.resolve("log")).out())
                .isEqualTo("R\n" + script.answerText());
        assertThat(Result.of("", "replay", folder.resolve("log")).out()).isEqualTo(script.answerText());
        assertThat(Result.of("", "replay", Files.writeString(file, text)).out()).isEqualTo(script.answerText());
    }

    @Test
    void keepsNoNameThatWasOnlyAskedAbout() throws IOException {
        Dictionary names = new Dictionary();
        ProtocolReader reader = new ProtocolReader(
                new ByteArrayInputStream("Q a b\nD c d\nF\nA e f\nF\n".getBytes(UTF_8)), "test", names);

        reader.readBatches(OperationSink.NONE);

        assertThat(List.of(names.knownNames().size(), names.unknownNames().size()))
                .containsExactly(2, 0);
    }

    @Test
    void repairsANamedLogFromTheNamesThatItsSnapshotRepeats() throws IOException {
        byte[] bytes = Files.readAllBytes(Path.of("src/test/resources/version-2.hoplog"));
        bytes[36] ^= 1;

        assertThat(Result.of("", "log", "repair", Files.write(file, bytes), folder.resolve("new"))
                        .out())
                .contains("no batch is lost");
        assertThat(Result.of("", "log", "dump", folder.resolve("new")).out())
                .isEqualTo(Files.readString(Path.of("src/test/resources/version-2.txt")));
    }

    @Test
    void generatesAndJudgesWithNames() throws IOException {
        Files.writeString(
                file,
                Result.of("", "generate", "--graph", "../examples/flights.csv", "--operations", 30)
                        .out());
        Path small = folder.resolve("small");

        Result.of(
                "",
                "judge",
                file,
                "--shrink",
                small,
                "--",
                "sh",
                "-c",
                "while read a; do case $a in S) echo R;; Q*) echo 0;; esac; done");

        assertThat(file).content(UTF_8).contains("\"São Paulo\"");
        assertThat(Files.readString(small)).matches("S\nQ \\D+\nF\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1586000000                | 1587000000
        1586000000000             | 1587000000000
        2020-04-04                | 2020-04-16T01:20:00Z
        2020-04-10T02:00:00+03:00 | 2020-04-09 23:00:00.5-02:00
        20200404                  | 20200416
        04/04/2020                | 16/04/2020
        04/04/2020                | 04/16/2020 1:20 PM
        """)
    void readsTimesInAnyOrderAndSpelling(String early, String late) throws IOException {
        Files.writeString(file, "from,to,at\n2,3," + late + "\n1,2," + early + "\n");

        assertThat(Result.of("", "path", file, 1, 2, "--time", "at", "--as-of", "2020-04-10")
                        .out())
                .startsWith("distance: 1");
        assertThat(Result.of("", "path", file, 1, 3, "--time", "at", "--as-of", "2020-04-10")
                        .out())
                .startsWith("distance: -1");
        assertThat(Result.of("", "generate", "--graph", file, "--time", "at", "--window", "1h", "--mix", "0:1:1")
                        .out())
                .isEqualTo("S\nA 1 2\nD 1 2\nA 2 3\nF\n");
    }

    @Test
    void refusesADateThatDoesNotShowItsMonth() throws IOException {
        Result result = Result.of("", "stats", Files.writeString(file, "from,to,at\n1,2,03/04/2020\n"), "--time", "at");

        assertThat(result.status()).isEqualTo(3);
        assertThat(result.err()).contains("whether the month in '03/04/2020' comes first");
    }

    @Test
    void doubtsASpreadsheetsDayNumbers() throws IOException {
        assertThat(Result.of("", "stats", Files.writeString(file, "from,to,at\n1,2,43922\n"), "--time", "at")
                        .err())
                .contains("day numbers");
    }

    @Test
    void goesByArrivalOnALog() throws IOException {
        Path log = folder.resolve("log");
        Result.of("1 2\nS\n", "--log", log);
        try (LogWriter writer = LogWriter.resume(log, false, Progress.NONE)) {
            for (int batch = 1; batch <= 2; batch++) {
                writer.journal().operation(Operation.ADD, batch + 1, batch + 2, 0);
                writer.journal().endBatch(Duration.ofHours(13 + batch).toNanos());
            }
        }

        assertThat(Stream.of("13:59", "14:03", "1970-01-01T15:00")
                        .map(time -> Result.of("", "stats", log, "--as-of", time, "--format", "json")
                                .out()))
                .extracting(json -> json.substring(0, json.indexOf(',')))
                .containsExactly("{\"vertices\":2", "{\"vertices\":3", "{\"vertices\":4");
    }
}

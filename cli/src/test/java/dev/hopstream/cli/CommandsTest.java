package dev.hopstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.replay.generator.Family;
import dev.hopstream.replay.generator.Generator;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.testkit.LogFiles;
import dev.hopstream.testkit.Script;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each option reaches what it steers, and each outcome has its exit status. The modules test the work itself. */
class CommandsTest {
    private static final String TWO_PATHS = "1 2\n2 3\n1 9\nS\nQ 1 3\nF\nA 9 3\nA 3 4\nQ 1 4\nF\n";

    private Path folder;
    private Path file;
    private Path log;

    @BeforeEach
    void chooseFiles(@TempDir Path temporary) {
        folder = temporary;
        file = folder.resolve("file");
        log = folder.resolve("log");
    }

    @Test
    void runsBatchesOnAGraphFile() throws IOException {
        Path graph = Files.writeString(folder.resolve("graph"), "src,dst\n1,2\n2,3\n");
        assertThat(Result.of("Q 3 1\n", "run", "--graph", graph, "--undirected"))
                .isEqualTo(new Result(0, "R\n2\n", ""));
        assertThat(Result.of("Q Oslo\tSão Paulo\n", "--graph", "../examples/flights.csv"))
                .isEqualTo(new Result(0, "R\n2\n", ""));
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
        4 4 3/1 2 1.0/2 3 1/3 4 1  ! --header --columns 1,2 ! 1 ! 4 ! 3
        3 2/1 2/2 1                ! --no-header        ! 3 ! 1 ! 2
        one,other/a,b/b,c          ! --header           ! a ! c ! 2
        callee,caller/2,1/3,2      ! --columns 2,1      ! 1 ! 3 ! 2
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

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3})
    void answersTheSameLiveAndReplayed(long seed) {
        Script script = Script.random(seed);

        assertThat(Result.of(script.text(), "--log", log)).isEqualTo(new Result(0, "R\n" + script.answerText(), ""));
        assertThat(Result.of("", "replay", log, "--threads", 1 + seed))
                .isEqualTo(new Result(0, script.answerText(), ""));
    }

    @Test
    void runsResumesAndProfilesWithNames() {
        String text =
                "Oslo \"São Paulo\"\n\"São Paulo\" 9223372036854775807\nS\nQ Oslo 9223372036854775807\nF\nA \"a \"\"b\"\"\" Oslo\nF\n";

        assertThat(Result.of(text, "--names", "--log", log)).isEqualTo(new Result(0, "R\n2\n", ""));
        Result resumed = Result.of("Q\ta \"b\"\tSa\u0303o Paulo\n", "--log", log, "--resume");
        assertThat(resumed.out()).isEqualTo("R\n2\n");
        assertThat(resumed.err()).contains("holds 2 batches");
        Result.of("", "profile", log, "--csv", file);
        assertThat(file).content(UTF_8).contains("\"Oslo\",\"9223372036854775807\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        replay LOG --verify                        | 0 | every answer matches
        replay LOG --verify --from-batch 2         | 0 | replayed 1 batch
        replay LOG --verify --to-batch 1           | 0 | replayed 1 batch
        replay LOG --from-batch 3                  | 2 | its last is 2
        log info LOG                               | 0 | format version: 1
        log info LOG --format json                 | 0 | "format_version":1
        log repair LOG NEW                         | 0 | no batch is lost
        explain LOG --query 2 --format json        | 0 | "recorded":3
        explain LOG --query 3                      | 2 | the recording has 2
        path LOG 1 4 --all --limit 1               | 0 | stopped after 1
        path LOG 1 4 --all --format dot            | 0 | "9" -> "3"
        path LOG 1 4 --without 2                   | 0 | 1 -> 9 -> 3 -> 4
        path LOG 4 1 --undirected                  | 0 | distance: 3
        path LOG 1 4 --at 0                        | 0 | vertex '4'
        path LOG 1 4 --at 9                        | 2 | its last is 4
        roundtrip LOG 1 3 --undirected --format json | 0 | "count":3
        stats TIMED --time at --as-of 2020-04-10 --format json | 0 | "edges":1,
        stats TIMED --time at --window 1h --format json        | 0 | "edges":1,
        stats TIMED --time vague                   | 3 | whether the month
        generate --graph TIMED --time at --window 1h --mix 0:1:1 | 0 | D 1 2
        generate --graph LOG --operations 50 --mix 0:0:1         | 0 | D 3 4
        generate --graph ../examples/flights.csv --operations 30 | 0 | "São Paulo"
        judge LOG -- false                         | 1 | crash
        judge LOG --timeout 0.2 -- sleep 60        | 1 | silent past the timeout
        judge LOG --shrink NEW --budget 0.000001 -- false | 1 | when the budget ran out
        judge LOG --shrink LOG -- false            | 2 | log
        """)
    void passesOnItsOptionsAndExitsByTheOutcome(String command, int status, String text) throws IOException {
        Result.of(TWO_PATHS, "--log", log);
        Files.writeString(file, "from,to,at,vague\n2,3,2020-04-16,03/04/2020\n1,2,2020-04-04,03/04/2020\n");
        Map<String, Object> files = Map.of("LOG", log, "TIMED", file, "NEW", folder.resolve("new"));

        Result result = Result.of(
                "",
                Arrays.stream(command.split(" "))
                        .map(word -> files.getOrDefault(word, word))
                        .toArray());

        assertThat(result.status()).as(result.err()).isEqualTo(status);
        assertThat(result.out() + result.err()).contains(text);
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void generatesByThePlanThatItsOptionsGive(Family family) throws IOException {
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        ProtocolWriter.copy(
                Generator.on(family, 300, new Generator.Plan(250, new Generator.Mix(3, 2, 1), 100, 5)), expected);
        String command = "generate --vertices 300 --operations 250 --batch 100 --mix 3:2:1 --seed 5 --family "
                + family.name().toLowerCase(Locale.ROOT);

        assertThat(Result.of("", (Object[]) command.split(" "))).isEqualTo(new Result(0, expected.toString(UTF_8), ""));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "7, 1", "'', 3"})
    void judgesByTheContestsThreeFiles(String answer, int status) throws IOException {
        Path init = Files.writeString(folder.resolve("init"), "1 2\n");
        Path operations = Files.writeString(folder.resolve("ops"), "Q 1 1\n");
        String solver = "while read a; do case $a in S) echo R;; Q*) echo 0;; esac; done";

        Result result = Result.of(
                "",
                "judge",
                "--init",
                init,
                "--ops",
                operations,
                "--answers",
                Files.writeString(file, answer),
                "--",
                "sh",
                "-c",
                solver);

        assertThat(result.status()).isEqualTo(status);
    }

    @Test
    void exitsWithOneWhenALogHoldsAWrongAnswer() throws IOException {
        Result.of(TWO_PATHS, "--log", log);
        try (JournalFile writer = LogFiles.resume(log)) {
            writer.journal().operation(Operation.QUERY, 1, 4, 7);
            writer.journal().endBatch(0);
        }

        Result result = Result.of("", "replay", log, "--verify");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).contains("recorded 7, replayed 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"replay", "log check", "log dump"})
    void reportsDamageInOneLineAndExitsWithThree(String command) throws IOException {
        Result.of(TWO_PATHS, "--log", log);
        byte[] bytes = Files.readAllBytes(log);
        bytes[bytes.length - 1] ^= 1;
        Files.write(log, bytes);

        Result result = Result.of(
                "",
                Stream.concat(Arrays.stream(command.split(" ")), Stream.of(log)).toArray());

        assertThat(result.status()).isEqualTo(3);
        assertThat(result.err()).hasLineCount(1).contains("log dump");
    }
}

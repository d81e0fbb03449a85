package dev.hopstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.Hopstream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the model of every face does not try of these two commands: their refusals, their notices and a change of window. */
class CopyAndExportTest {
    private Path folder;
    private Path log;
    private Path copy;

    @BeforeEach
    void record(@TempDir Path temporary) {
        folder = temporary;
        log = folder.resolve("log");
        copy = folder.resolve("copy");
        Result.answers(
                "a b\nS\nT 100\nA b =c\nW a d 5\nF\nT 105.5\nA =c d\nA gone b\nX gone\nF\n",
                "--names",
                "--window",
                "10s",
                "--log",
                log);
    }

    @Test
    void aCopyNeverOverwritesAndLeavesNothingElseBehind() throws IOException {
        Files.createFile(copy);
        Files.createFile(folder.resolve(".second.999999999999.partial"));

        assertThat(Result.of("", "log", "copy", log, copy).status()).isEqualTo(2);
        assertThat(Result.of("", "log", "copy", log, log).status()).isEqualTo(2);
        assertThat(Result.of("", "log", "copy", log, folder.resolve("second"), "--to-batch", 3)
                        .err())
                .contains("its last is 2");
        assertThat(Result.of("", "log", "copy", log, folder.resolve("second")).out())
                .contains("batch 3");
        assertThat(copy).isEmptyFile();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("log", "copy", "second");
    }

    @Test
    void aCopyIsNoMoreOpenToOthersThanItsLogAndHasOnlyTheNamesInUse() throws IOException {
        Files.setPosixFilePermissions(log, PosixFilePermissions.fromString("rw-------"));
        Result.of("", "log", "copy", log, copy);

        assertThat(Files.getPosixFilePermissions(copy)).isEqualTo(Files.getPosixFilePermissions(log));
        assertThat(new String(Files.readAllBytes(copy), UTF_8)).contains("=c").doesNotContain("gone");
    }

    @ParameterizedTest
    @CsvSource({"5s, -1 -1", "10s, 2 -1", "1m, 2 2"})
    void aCopyHasTheWindowThatItIsGiven(String window, String answers) {
        Result.of("", "log", "copy", log, copy, "--window", window);

        assertThat(Result.answers("Q a =c\nT 110\nQ a =c\nF\n", "--log", copy, "--resume", "--window", window)
                        .lines())
                .containsExactly(answers.split(" ", -1));
    }

    @Test
    void aCopyOfALogInUseHasItsLastWholeBatch() {
        try (Hopstream engine = Hopstream.builder().resume(log).build()) {
            engine.add("d", "e");
            engine.endBatch();
            engine.add("e", "f");

            assertThat(Result.of("", "log", "copy", log, copy).status()).isZero();
        }
        assertThat(Result.answers("Q a e\nQ a f\nC\nF\n", "--log", copy, "--resume", "--ack"))
                .isEqualTo("4\n-1\n1 a d 3\nF 4\n");
    }

    @Test
    void anExportSpellsEveryTimeAlikeAndSaysWhatItLeavesOut() {
        Result result = Result.of("", "export", log);

        assertThat(result.out()).isEqualTo("""
                from,to,time
                a,b,
                b,"'=c",1970-01-01T00:01:40.000000Z
                "'=c",d,1970-01-01T00:01:45.500000Z
                """);
        assertThat(result.err())
                .contains("--raw", "--window 10s --as-of 1970-01-01T00:01:45.500Z", "leaves out 1 watch");
    }

    @Test
    void anExportOfAnExportKeepsItsTimes() throws IOException {
        String csv = Result.of("", "export", log, "--raw").out();

        assertThat(Result.of("", "export", Files.writeString(folder.resolve("edges.csv"), csv), "--raw")
                        .out())
                .isEqualTo(csv);
    }

    @Test
    void namesThatAReaderWouldTrimOrSkipReadBack() throws IOException {
        Path other = folder.resolve("other");
        Result.answers("\"# a\" \" b\"\n\" b\" 007\n007 b\n%% 7\nS\n", "--names", "--log", other);
        Result exported = Result.of("", "export", other, "--raw");
        Path csv = Files.writeString(folder.resolve("edges.csv"), exported.out());

        assertThat(exported.err()).contains("--names");
        assertThat(Result.of("", "export", csv, "--raw", "--names").out())
                .isEqualTo(exported.out())
                .hasLineCount(5);
        assertThat(Result.of("from,to\n\" b\",b\n", "distances", csv, "-", "--names")
                        .out())
                .endsWith(",b,2\n");
    }
}

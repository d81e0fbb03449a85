package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hopstream.testkit.Script;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolIT {
    @TempDir
    Path folder;

    @Test
    void runsTheContestsExampleThroughASymlinkWithSpaces() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("hop stream"), Child.LAUNCHER);
        try (Child child = new Child(Child.builder().command(link.toString()).directory(folder.toFile()))) {
            child.send(Files.readString(Path.of("../examples/contest.txt")));
            assertThat(child.finish()).isEqualTo(new Result(0, "R\n2\n3\n-1\n2\n4\n", ""));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "2", "16"})
    void answersEachBatchBeforeItGetsTheNext(String threads) throws IOException {
        Script script = Script.random(new SplittableRandom(7), 60, 0, 12, 150);
        try (Child child = new Child("--threads", threads)) {
            assertThat(child.send(script.graphText()).receive("R\n")).isEqualTo("R\n");
            for (int batch = 0; batch < script.batches().size(); batch++) {
                String expected = script.answerText(batch, batch + 1);
                assertThat(child.send(script.batchText(batch, batch + 1)).receive(expected))
                        .isEqualTo(expected);
            }
            assertThat(child.finish()).isEqualTo(new Result(0, "", ""));
        }
    }

    @Test
    void servesAClientThatWritesAHugeBatchBeforeItReads() throws IOException {
        try (Child child = new Child()) {
            child.send("1 2\nS\n" + "Q 1 2\n".repeat(300_000) + "F\n");
            assertThat(child.finish()).isEqualTo(new Result(0, "R\n" + "1\n".repeat(300_000), ""));
        }
    }

    @Test
    void answersTheQueriesBeforeABadLine() throws IOException {
        try (Child child = new Child()) {
            Result result = child.send("1 2\nS\nQ 1 2\nQ 1\nQ 2 1\n").finish();
            assertThat(result)
                    .isEqualTo(new Result(
                            3,
                            "R\n1\n",
                            "hopstream: stdin, line 4: an id is missing; write Q a b [k] [without v...]\n"));
        }
    }

    @Test
    void saysWhatToDoWhenMemoryRunsOut() throws IOException {
        Path input = Files.writeString(folder.resolve("big"), "1 2\n".repeat(4_000_000));
        ProcessBuilder builder = Child.builder().redirectInput(input.toFile());
        builder.environment().put("JAVA_OPTS", "-Xmx16m");
        try (Child child = new Child(builder)) {
            Result result = child.finish();
            assertThat(result.status()).isEqualTo(4);
            assertThat(result.out()).isEmpty();
            assertThat(result.err()).hasLineCount(1).contains("out of memory", "JAVA_OPTS");
        }
    }

    @Test
    void leavesQuietlyWhenItsReaderHasLeft() throws IOException {
        try (Child child = new Child()) {
            child.send("S\n").receive("R\n");
            child.process.getInputStream().close();
            assertThat(child.send("Q 1 1\nF\n").awaitExit()).isEqualTo(141);
            assertThat(child.errors()).isEmpty();
        }
    }

    @Test
    void reportsAFullDisk() throws IOException {
        File full = new File("/dev/full");
        assumeTrue(full.exists(), "needs /dev/full");
        try (Child child = new Child(Child.builder().redirectOutput(full))) {
            assertThat(child.send("S\n").awaitExit()).isEqualTo(4);
            assertThat(child.errors()).hasLineCount(1).contains("cannot write to stdout");
        }
    }

    @Test
    void leavesQuietlyOnSigterm() throws IOException {
        try (Child child = new Child()) {
            child.send("S\n").receive("R\n");
            child.process.toHandle().destroy();
            assertThat(child.awaitExit()).isEqualTo(143);
            assertThat(child.errors()).isEmpty();
        }
    }

    @Test
    void takesAccentsInArgumentsInTheCLocale() throws IOException {
        String script = "LC_ALL=C exec \"$0\" path ../examples/flights.csv Oslo \"$(printf 'Z\\303\\274rich')\"";
        try (Child child = new Child(Child.builder().command("sh", "-c", script, Child.LAUNCHER.toString()))) {
            assertThat(child.finish().out()).contains("Oslo -> Zürich");
        }
    }

    @Test
    void namesItsVersion() throws IOException {
        try (Child child = new Child("--version")) {
            assertThat(child.finish().out()).matches("hopstream \\d+\\.\\d+\\.\\d+\n");
        }
    }
}

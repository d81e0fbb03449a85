package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.testkit.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryIT {
    @TempDir
    Path folder;

    @Test
    void losesNothingItAnsweredWhenKilled() throws IOException {
        SplittableRandom random = new SplittableRandom(11);
        int batches = 200;
        Script script = Script.random(random, 30, 60, batches, 40);
        String log = folder.resolve("log").toString();
        try (Child child = new Child("--log", log)) {
            child.send(script.graphText()).receive("R\n");
        }
        int answered = 0;
        for (int life = 0; life < 6; life++) {
            try (Child child = new Child("--log", log, "--resume")) {
                child.receive("R\n");
                int held = batchesHeld(child.errors());
                assertThat(held).isGreaterThanOrEqualTo(answered);
                // The kill comes while it is busy with the batches sent beyond those awaited.
                int awaited = held + random.nextInt(12);
                String expected = script.answerText(held, awaited);
                assertThat(child.send(script.batchText(held, awaited + 20)).receive(expected))
                        .startsWith(expected);
                answered = expected.isEmpty() ? held : script.lastBatchWithAQuery(awaited);
            }
        }
        try (Child child = new Child("--log", log, "--resume")) {
            child.receive("R\n");
            int held = batchesHeld(child.errors());
            assertThat(child.send(script.batchText(held, batches)).finish().out())
                    .isEqualTo(script.answerText(held, batches));
        }
        assertThat(Result.of("", "log", "dump", log)).isEqualTo(new Result(0, script.text(), ""));
        assertThat(Result.of("", "replay", log).out()).isEqualTo(script.answerText());
    }

    @Test
    void letsReadersButNoSecondWriterAtALiveLog() throws IOException {
        Path log = folder.resolve("log");
        try (Child child = new Child("--log", log.toString(), "--sync")) {
            child.send("1 2\nS\nQ 1 2\nF\n").receive("R\n1\n");
            byte[] before = Files.readAllBytes(log);
            assertThat(Result.of("", "--log", log, "--resume").status()).isEqualTo(4);
            assertThat(Result.of("S\n", "--log", log).status()).isEqualTo(4);
            assertThat(Result.of("", "log", "dump", log)).isEqualTo(new Result(0, "1 2\nS\nQ 1 2\nF\n", ""));
            assertThat(log).hasBinaryContent(before);
        }
    }

    @Test
    void stopsWhenTheFileCanGrowNoMore() throws IOException {
        String log = folder.resolve("log").toString();
        try (Child child = new Child(withSmallDisk(log, "1 2\nS\n" + "Q 1 2\nF\n".repeat(2000)))) {
            Result result = child.finish();
            assertThat(result.status()).isEqualTo(4);
            assertThat(result.err()).hasLineCount(1).contains("cannot write to");
            assertThat(result.out()).startsWith("R\n1\n");
            assertThat("R\n" + Result.of("", "replay", log).out()).startsWith(result.out());
        }
    }

    @Test
    void leavesNoLogToRefuseARetryWhenTheGraphDoesNotFit() throws IOException {
        Path log = folder.resolve("log");
        try (Child child = new Child(withSmallDisk(log.toString(), "1 2\n".repeat(20_000) + "S\n"))) {
            assertThat(child.finish().status()).isEqualTo(4);
            assertThat(log).doesNotExist();
        }
    }

    private ProcessBuilder withSmallDisk(String log, String input) throws IOException {
        return Child.builder()
                .command("sh", "-c", "ulimit -f 8; exec \"$0\" --log \"$1\"", Child.LAUNCHER.toString(), log)
                .redirectInput(Files.writeString(folder.resolve("input"), input).toFile());
    }

    private static int batchesHeld(String message) {
        Matcher matcher = Pattern.compile("holds (\\d+) batch").matcher(message);
        assertThat(matcher.find()).as(message).isTrue();
        return Integer.parseInt(matcher.group(1));
    }
}

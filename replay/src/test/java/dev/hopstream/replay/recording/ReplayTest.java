package dev.hopstream.replay.recording;

import static dev.hopstream.testkit.Recordings.QUIET;
import static dev.hopstream.testkit.Recordings.answers;
import static dev.hopstream.testkit.Recordings.batches;
import static dev.hopstream.testkit.Recordings.dump;
import static dev.hopstream.testkit.Recordings.whole;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.testkit.LogFiles;
import dev.hopstream.testkit.Recordings;
import dev.hopstream.testkit.Script;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    private static final String EXAMPLE = "1 2\n2 3\nS\nQ 1 3\nF\nD 2 3\nQ 1 3\nF\nA 1 3\nQ 1 3\nF\n";

    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.range(0, 20);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void answersTheSameLiveReplayedAndFromTheDump(long seed) throws IOException {
        Script script = Script.random(seed);
        Path log = folder.resolve("log");
        assertThat(Recordings.record(script.text(), log)).isEqualTo(script.answerText());
        List<String> warnings = new ArrayList<>();
        Feedback feedback = new Feedback(Progress.NONE, warnings::add);
        assertThat(answers(new Replay(Recordings.source(log), 1, Long.MAX_VALUE, 1 + (int) (seed % 4), feedback)))
                .isEqualTo(script.answerText());
        assertThat(warnings).isEmpty();
        assertThat(whole(log).verify().agrees()).isTrue();
        Path text = Files.writeString(folder.resolve("text"), dump(log));
        assertThat(answers(whole(text))).isEqualTo(script.answerText());

        int count = script.batches().size();
        for (Path recording : List.of(log, text)) {
            assertThat(answers(batches(recording, count / 2 + 1, count)))
                    .isEqualTo(script.answerText(count / 2, count));
            assertThatThrownBy(() -> answers(batches(recording, count + 1, Long.MAX_VALUE)))
                    .isInstanceOf(RequestException.class);
        }
    }

    @Test
    void namesTheFirstDifference() throws IOException {
        Path log = folder.resolve("log");
        Recordings.record(EXAMPLE, log);
        try (JournalFile writer = LogFiles.resume(log)) {
            writer.journal().operation(Operation.ADD, 3, 4, 0);
            writer.journal().operation(Operation.QUERY, 1, 4, 7);
            writer.journal().endBatch(0);
        }
        Verification verification = batches(log, 2, Long.MAX_VALUE).verify();
        assertThat(verification.agrees()).isFalse();
        assertThat(verification.summary()).contains("batch 4, query 4 (Q 1 4), version 7: recorded 7, replayed 2");
    }

    @Test
    void givesWhatLiesBeforeDamage() throws IOException {
        Path log = folder.resolve("log");
        String twoBatches = EXAMPLE.substring(0, EXAMPLE.indexOf('A'));
        Recordings.record(twoBatches, log);
        int thirdBatch = (int) Files.size(log);
        Recordings.resume("A 1 3\nQ 1 3\nF\n", log);
        byte[] bytes = Files.readAllBytes(log);
        bytes[thirdBatch + 6] ^= 1;
        Files.write(log, bytes);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        LogTools tools = new LogTools(log, out, QUIET);

        for (ThrowingCallable reading :
                List.<ThrowingCallable>of(() -> answers(whole(log)), tools::check, tools::dump)) {
            assertThatThrownBy(reading)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("byte " + thirdBatch, "--to-batch 2", "log dump");
        }
        assertThat(out.toString(UTF_8)).isEqualTo(twoBatches);
        assertThat(answers(batches(log, 1, 2))).isEqualTo("2\n-1\n");
    }

    @Test
    void bringsNamesBackOutOfALog() throws IOException {
        Path log = folder.resolve("log");
        assertThat(Recordings.recordNames(Recordings.NAMED, log)).isEqualTo("2\n0\n-1\n-1\n2\n");

        assertThat(dump(log)).isEqualTo(Recordings.NAMED);
        assertThat(whole(log).verify().agrees()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void givesTheRightAnswersUnderAnyNames(long seed) throws IOException {
        Script script = Script.random(new SplittableRandom(seed), 60, 80, 5, 400);
        String text = script.text().replaceAll("(\\d+)", seed % 2 == 0 ? "user-$1" : "\"é $1\"");

        assertThat(Recordings.recordNames(text, folder.resolve("log"))).isEqualTo(script.answerText());
        assertThat(answers(whole(folder.resolve("log")))).isEqualTo(script.answerText());
        assertThat(answers(whole(Files.writeString(folder.resolve("text"), text))))
                .isEqualTo(script.answerText());
    }
}

package dev.hopstream.replay.judge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hopstream.ingest.graphfile.ReadOptions;
import dev.hopstream.replay.generator.Generator;
import dev.hopstream.replay.source.GraphRequest;
import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.testkit.Recordings;
import dev.hopstream.testkit.Script;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JudgeTest {
    /** mawk holds back input from a pipe unless it is told not to. */
    private static final String SOLVER =
            "if awk -W version 2>&1 </dev/null | grep -q mawk; then flags='-W interactive'; fi;"
                    + " exec awk $flags -v fault=\"$0\" -f src/test/resources/solver.awk";

    private static final Script SCRIPT = Script.random(new SplittableRandom(2), 40, 70, 6, 80);

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final List<String> warnings = new ArrayList<>();
    private final Feedback feedback = new Feedback(Progress.NONE, warnings::add);
    private Duration timeout = Duration.ofMinutes(5);
    private Path folder;
    private Path recording;

    @BeforeEach
    void writeRecording(@TempDir Path temporary) throws IOException {
        folder = temporary;
        recording = Files.writeString(folder.resolve("recording"), SCRIPT.text());
    }

    @Test
    void timesARightSolver() throws IOException {
        assertThat(passes(recording, null, "sh", "-c", SOLVER, "none")).isTrue();
        assertThat(report()).contains(SCRIPT.answers().size() + " answers, all right", "time from R", "p99");
    }

    @ParameterizedTest
    @ValueSource(strings = {"deletes", "late", "overflow"})
    void catchesAFaultySolverAndShrinksItsWorkload(String fault) throws IOException {
        Path small = folder.resolve("small");
        assertThat(passes(recording, into(small), "sh", "-c", SOLVER, fault)).isFalse();
        assertThat(report()).contains("wrong answer in batch", "recomputed:", "shrunk from");
        assertThat(Files.readAllLines(small)).hasSizeLessThanOrEqualTo(8);
        assertThat(passes(small, null, "sh", "-c", SOLVER, fault)).isFalse();
    }

    @Test
    void dropsTheEarlierQueriesBeforeItRunsThemAgain() throws IOException {
        Files.writeString(recording, "1 2\nS\nD 1 2\nF\n" + "Q 7 8\nA 5 6\nF\n".repeat(300) + "Q 1 2\nF\nQ 7 8\nF\n");
        Path small = folder.resolve("small");
        Path seen = folder.resolve("seen");
        String solver = "while read a; do case $a in S) echo R;; '1 2') e=1;; 'Q 1 2') echo ${e:--1};;"
                + " 'Q 1 1'|'Q 2 2') echo 0;; Q*) echo >> \"$0\"; echo -1;; esac; done";
        List<String> shown = new ArrayList<>();
        Progress progress = new Progress() {
            @Override
            public void update(String status) {
                shown.add(status);
            }
        };
        JudgedWorkload judged = new JudgedWorkload.OfRecording(Recordings.source(recording), feedback);

        new Judge(
                        judged,
                        List.of("sh", "-c", solver, seen.toString()),
                        timeout,
                        out,
                        new Feedback(progress, warnings::add))
                .run(into(small));

        assertThat(small).hasContent("1 2\nS\nD 1 2\nQ 1 2\nF\n");
        assertThat(Files.readAllLines(seen)).hasSizeBetween(300, 310);
        assertThat(shown).contains("shrinking: 908 lines so far; run 1 tries 4");
    }

    @Test
    void keepsAFailingWorkloadWhenTheBudgetRunsOut() throws IOException {
        Path small = folder.resolve("small");
        passes(recording, new Judge.Shrinking(small, Duration.ofNanos(1000)), "sh", "-c", SOLVER, "late");
        assertThat(report()).contains("when the budget ran out");
        assertThat(small).hasContent(SCRIPT.text());
    }

    @Test
    void goesOnShrinkingInPlaceAndKeepsWhatItBeganWith() throws IOException {
        assertThat(passes(recording, into(recording), "sh", "-c", SOLVER, "late"))
                .isFalse();

        assertThat(Files.readAllLines(recording)).hasSizeLessThanOrEqualTo(8);
        assertThat(folder.resolve("recording.orig")).hasContent(SCRIPT.text());
    }

    @Test
    void refusesToShrinkOverTheSolverOrAnyOtherFile() throws IOException {
        Path solver = Files.writeString(folder.resolve("solver.sh"), "exit 7\n");
        Path data = Files.writeString(folder.resolve("data"), "S\n");

        assertThatThrownBy(() -> passes(recording, into(solver), "false")).isInstanceOf(RequestException.class);
        assertThatThrownBy(() -> passes(recording, into(data), "sh", "-c", "cat " + data))
                .isInstanceOf(RequestException.class);
        assertThat(solver).hasContent("exit 7\n");
    }

    @Test
    void keepsToTheSameSideOfRWhileShrinking() throws IOException {
        Files.writeString(recording, "1 2\n2 3\nS\nQ 1 3\nF\n");
        Path small = folder.resolve("small");
        String solver =
                "read a; [ \"$a\" = S ] && exit 9; while [ \"$a\" != S ]; do read a; done; echo R; read a || exit 0; exit 9";

        passes(recording, into(small), "sh", "-c", solver);

        assertThat(Files.readString(small)).matches("\\d \\d\nS\nQ \\d \\d\nF\n");
    }

    @Test
    void shrinksAWorkloadWithNames() throws IOException {
        LoadedGraph flights = new GraphRequest(
                        Path.of("../examples/flights.csv"), ReadOptions.NONE, false, null, null, null)
                .load(feedback)
                .withFreshNames();
        Generator.Plan plan = new Generator.Plan(30, new Generator.Mix(60, 20, 20), 1000, 1);
        Files.writeString(recording, Recordings.text(Generator.on(flights.edges(), flights.names(), plan)));
        Path small = folder.resolve("small");

        passes(recording, into(small), "sh", "-c", "while read a; do case $a in S) echo R;; Q*) echo 0;; esac; done");

        assertThat(recording).content(UTF_8).contains("\"São Paulo\"");
        assertThat(Files.readString(small)).matches("S\nQ \\D+\nF\n");
    }

    @Test
    void warnsOfLineEndsThatTheContestRejects() throws IOException {
        Files.writeString(recording, "S\n");

        assertThat(passes(recording, null, "sh", "-c", "read s; printf 'R\\r\\n'"))
                .isTrue();
        assertThat(warnings).anyMatch(warning -> warning.contains("CRLF"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            exit 7                                            | 60  | crash (exit status 7): it ended before R
            echo R; read s; read q; kill -SEGV $$             | 60  | crash (exit status 139, or signal 11) in batch 1
            echo hello                                        | 60  | no R: its first line was 'hello'
            true                                              | 60  | no R: its output ended
            sleep 60                                          | 0.2 | no R: it was silent past the timeout
            echo R; sleep 60                                  | 1   | no reply in batch 1
            echo R; read s; read q; echo 0; sleep 60          | 1   | too few lines in batch 1: it gave 1 of 2
            echo R; read s; read q; echo 0                    | 60  | too few lines in batch 1: its output ended
            echo R; read s; read q; printf '0\\n-1\\n5\\n' | 60  | too many lines in batch 1: it printed '5'
            echo R; read s; read q; echo 0; echo none         | 60  | garbage in batch 1: query 2 got 'none'
            """)
    void givesEachFaultItsOwnMessage(String program, double seconds, String message) throws IOException {
        Files.writeString(recording, "S\nQ 1 1\nQ 1 2\nF\n");
        timeout = Duration.ofMillis(Math.round(seconds * 1000));
        assertThat(passes(recording, null, "sh", "-c", program)).isFalse();
        assertThat(report()).startsWith(message);
    }

    /** A process shows no environment while it replaces its program, and the second kind of orphan does little else. */
    @ParameterizedTest
    @ValueSource(strings = {"exec sleep 600", "[ $1 = 0 ] && exec sleep 600; exec sh \"$0\" $(($1 - 1))"})
    void leavesNoProcessBehindEvenAnOrphan(String orphan) throws IOException {
        Path script = Files.writeString(folder.resolve("orphan"), orphan);
        Path pids = folder.resolve("pids");
        String program =
                "for i in $(seq 40); do (sh \"$0\" 1000 >/dev/null 2>&1 & echo $! >> \"$1\"); done; echo oops; sleep 600";
        passes(recording, null, "sh", "-c", program, script.toString(), pids.toString());

        assertThat(Files.readAllLines(pids))
                .hasSize(40)
                .allSatisfy(pid -> await().atMost(Duration.ofMinutes(1))
                        .pollInterval(Duration.ofMillis(2))
                        .until(() -> ProcessHandle.of(Long.parseLong(pid))
                                .flatMap(process -> process.info().command())
                                .isEmpty()));
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    @Test
    void readsTheContestsThreeFilesInBatchesOfAThousand() throws IOException {
        Script script = Script.random(new SplittableRandom(4), 20, 30, 30, 150);
        Path init = Files.writeString(folder.resolve("init"), script.graphText().replace("S\n", ""));
        Path operations =
                Files.writeString(folder.resolve("ops"), script.batchText(0, 30).replace("F\n", ""));
        Path answers = Files.writeString(folder.resolve("answers"), script.answerText());
        Judge judge = new Judge(
                new JudgedWorkload.OfContest(init, operations, answers, false, false),
                List.of("sh", "-c", SOLVER, "none"),
                timeout,
                out,
                feedback);
        assertThat(judge.run(null)).isTrue();
        assertThat(report())
                .containsIgnoringWhitespaces("batches: " + (script.operations().size() + 999) / 1000 + " (");

        List<String> wrong = script.answerText().lines().collect(Collectors.toList());
        wrong.set(9, "77");
        Files.write(answers, wrong);
        assertThat(judge.run(null)).isFalse();
        assertThat(report()).contains("query 10: expected 77");
        Files.write(answers, wrong.subList(0, 5));
        assertThatThrownBy(() -> judge.run(null)).isInstanceOf(BadInputException.class);
    }

    private boolean passes(Path workload, Judge.Shrinking shrinking, String... command) throws IOException {
        JudgedWorkload judged = new JudgedWorkload.OfRecording(Recordings.source(workload), feedback);
        return new Judge(judged, List.of(command), timeout, out, feedback).run(shrinking);
    }

    private static Judge.Shrinking into(Path output) {
        return new Judge.Shrinking(output, ChronoUnit.FOREVER.getDuration());
    }

    private String report() {
        return out.toString(UTF_8);
    }
}

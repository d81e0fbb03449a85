package dev.hopstream.replay.recording;

import static dev.hopstream.testkit.Recordings.QUIET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.output.reports.Format;
import dev.hopstream.replay.explain.Explainer;
import dev.hopstream.replay.judge.Judge;
import dev.hopstream.replay.judge.JudgedWorkload;
import dev.hopstream.replay.profiler.Profiler;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.testkit.Recordings;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimedOutLogTest {
    private static final String GRAPH = "1 2\n2 3\nS\n";
    private static final String BASIC = "Q 1 3\nA 3 4\nQ 1 4\nF\n";
    private static final String MIXED =
            "P 1 3\nA 3 4\nL 1 3 2 5 without 7 8\nW 1 3 4\nN 1 2\nN 3 1 in\nQ 1 3 2\nQ 1 3 without 4\nQ 1 4\nF\n";
    private static final String IN_TIME = "Q 1 3\nP 1 2\nF\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {BASIC, MIXED})
    void givesEachRefusalAsRecordedInEveryTool(String late) throws IOException {
        String answers = record(IN_TIME, late, IN_TIME);

        assertThat(answers).startsWith("2\n1 1 2\n-3\n-3\n").endsWith("-3\n2\n1 1 2\n");
        assertThat(version(log())).isEqualTo(7);
        assertThat(Recordings.answers(Recordings.whole(log()))).isEqualTo(answers);
        assertThat(Recordings.whole(log()).verify().summary())
                .contains(answers.lines().count() + " queries: every answer matches");
        assertThat(Recordings.dump(log())).isEqualTo(GRAPH + IN_TIME + late + IN_TIME);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new LogTools(log(), out, QUIET).check();
        Explainer.explain(Recordings.source(log()), 3, QUIET).write(Format.TEXT, out);
        assertThat(out.toString(UTF_8)).contains("ok: 3 batches", "-3 (timed out)");
        assertThat(new Profiler(false, 1, QUIET).profile(Recordings.source(log()), null, Map.of()))
                .contains("as recorded");
    }

    @Test
    void keepsTheOldFormatWhileNothingTimesOut() throws IOException {
        record(BASIC, "", BASIC);

        assertThat(version(log())).isEqualTo(1);
    }

    @Test
    void isRepairedWithItsRefusalsEvenWithoutItsHeader() throws IOException {
        String answers = record(IN_TIME, MIXED, IN_TIME);
        byte[] bytes = Files.readAllBytes(log());
        bytes[LogFormat.MAGIC_BYTES] ^= 1;
        Path repaired = folder.resolve("repaired");

        new Repair(Files.write(log(), bytes), repaired, QUIET).run();

        assertThat(version(repaired)).isEqualTo(7);
        assertThat(Recordings.answers(Recordings.whole(repaired))).isEqualTo(answers);
    }

    @Test
    void hasAQueryThatNeedsNoSearchRunInPlaceOfEachRefusedRead() throws IOException {
        record("", BASIC, IN_TIME);
        List<String> sent = new ArrayList<>();
        StandIns standIns = new StandIns();

        try (Recording recording = Recording.openWhole(Recordings.source(log()), QUIET)) {
            recording.log().onQuery(standIns);
            recording.workload().readState();
            recording.workload().readBatches(standIns.before(OperationSink.of(line -> sent.add("" + line), () -> {})));
        }

        assertThat(sent).containsExactly("Q 1 1", "A 3 4", "Q 1 1", "Q 1 3", "P 1 2");
    }

    @Test
    void isRerunWithoutTheSearchesThatWereRefused() throws IOException {
        record("", "Q 1 3\nF\n", "");
        Path csv = folder.resolve("profile.csv");

        new Profiler(true, 1, QUIET).profile(Recordings.source(log()), null, Map.of(OutputKind.CSV, csv));

        List<String> rows = Files.readAllLines(csv);
        int scanned = List.of(rows.get(0).split(",", -1)).indexOf("edges_scanned");
        assertThat(rows.get(1).split(",", -1)[scanned]).isEqualTo("0");
    }

    @Test
    void hasAJudgedProgramGiveTheTrueAnswers() throws IOException {
        record("", BASIC, "");
        String program = "while read op rest; do case $op in S) echo R;; F) echo 2; echo 3;; esac; done";
        JudgedWorkload workload = new JudgedWorkload.OfRecording(Recordings.source(log()), QUIET);

        Judge judge = new Judge(
                workload, List.of("sh", "-c", program), Duration.ofMinutes(5), new ByteArrayOutputStream(), QUIET);

        assertThat(judge.run(null)).isTrue();
    }

    /** The late batch is sent after its shared timeout has passed. Returns all the answers. */
    private String record(String before, String late, String after) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        AtomicLong clock = new AtomicLong();
        EngineSettings settings = new EngineSettings(2, Texts.printer(out))
                .log(new LogSettings(log(), LogSettings.Mode.CREATE, false, QUIET))
                .timeout(Duration.ofNanos(1))
                .timeoutClock(clock::get);
        try (Engine engine = Engine.open(settings, () -> new InitialGraph(Texts.edges(GRAPH), null))) {
            Texts.send(before, engine);
            engine.beginSharedTimeout();
            clock.set(2);
            Texts.send(late, engine);
            engine.endSharedTimeout();
            Texts.send(after, engine);
        }
        return out.toString(UTF_8);
    }

    private Path log() {
        return folder.resolve("log");
    }

    private static int version(Path log) throws IOException {
        return Files.readAllBytes(log)[LogFormat.MAGIC_BYTES];
    }
}

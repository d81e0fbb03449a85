package dev.hopstream.replay.recording;

import static dev.hopstream.testkit.Recordings.QUIET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.AnswerList;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.testkit.Recordings;
import dev.hopstream.testkit.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnloggedReadsTest {
    private static final List<Operation> KINDS =
            List.of(Operation.QUERY, Operation.PATH, Operation.ADD, Operation.DELETE, Operation.WATCH);

    private final AnswerList answers = new AnswerList();

    @TempDir
    Path folder;

    @Test
    void answersReadsAndKeepsOnlyTheRest() throws IOException {
        try (Engine engine = open(false, false, false)) {
            Texts.send("Q 1 2\nF\n", engine);
            engine.logReads(false);
            long bytes = Files.size(log());
            Texts.send("Q 1 3\nF\nP 1 3\nF\n", engine);
            assertThat(Files.size(log())).isEqualTo(bytes);
            Texts.send("Q 2 3\nA 3 4\nF\nN 1 1\nW 1 4 9\nQ 1 4\nF\n", engine);
            engine.logReads(true);
            Texts.send("Q 2 4\nF\n", engine);
        }

        assertThat(answers.take()).containsExactly(1, 2, 2, 1, 1, 3, 3, 2);
        assertThat(Recordings.dump(log())).isEqualTo("1 2\n2 3\nS\nQ 1 2\nF\nA 3 4\nF\nW 1 4 9\nF\nQ 2 4\nF\n");
        List<BatchProfile> timings = new ArrayList<>();
        try (Recording recording = Recording.openWhole(Recordings.source(log()), QUIET)) {
            recording.log().onProfile(timings::add);
            recording.workload().readState();
            recording.workload().readBatches(OperationSink.NONE);
        }
        assertThat(timings).map(BatchProfile::batch).containsExactly(1L, 2L, 3L, 4L);
        assertThat(timings).map(batch -> batch.costliest().number()).containsExactly(1L, 0L, 2L, 3L);
    }

    @ParameterizedTest
    @CsvSource({"1, false, false, false", "2, true, false, false", "3, true, true, false", "4, true, true, true"})
    void countsAsTheLogDoesHoweverOftenItIsSwitched(long seed, boolean hasNames, boolean rolls, boolean updatesOnly)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        for (int run = 0; run < 4; run++) {
            long batches;
            long operations;
            try (Engine engine = open(hasNames, rolls, updatesOnly)) {
                for (int batch = 0; batch < 80; batch++) {
                    sendBatch(engine, random);
                }
                batches = engine.batches();
                operations = engine.operations();
            }

            try (Recording recording = Recording.openWhole(Recordings.source(log()), QUIET)) {
                Position end = recording.log().summary().end();
                assertThat(List.of(end.batches(), end.operations())).containsExactly(batches, operations);
            }
            Replay replay = Recordings.batches(log(), Replay.EARLIEST, Long.MAX_VALUE);
            assertThat(replay.verify().summary()).contains("every answer matches");
        }
    }

    @Test
    void refusesASwitchAfterARead() throws IOException {
        try (Engine engine = open(false, false, false)) {
            engine.operation(Operation.QUERY, 1, 2);

            assertThatIllegalStateException().isThrownBy(() -> engine.logReads(false));
        }
    }

    private void sendBatch(Engine engine, SplittableRandom random) throws IOException {
        boolean logsReads = random.nextBoolean();
        int kinds = random.nextBoolean() ? 2 : KINDS.size();
        engine.logReads(logsReads);
        long bytes = Files.size(log());
        for (int left = 1 + random.nextInt(1 << random.nextInt(9)); left > 0; left--) {
            Operation kind = KINDS.get(random.nextInt(kinds));
            int ids = kind.admitsNames() ? 12 : 20;
            Request request = Request.of(kind, random.nextInt(ids), random.nextInt(ids), engine.hasNames());
            engine.submit(kind == Operation.WATCH ? request.within(5) : request);
        }
        engine.endAnyBatch(kinds > 2);
        if (!logsReads && kinds == 2) {
            assertThat(Files.size(log())).isEqualTo(bytes);
        }
    }

    private Engine open(boolean hasNames, boolean rolls, boolean updatesOnly) throws IOException {
        LogSettings.Rolling rolling = rolls ? new LogSettings.Rolling(4000, LogSettings.Rolling.ALL) : null;
        LogSettings log = new LogSettings(log(), LogSettings.Mode.RESUME_OR_CREATE, false, QUIET, rolling, updatesOnly);
        InitialGraph graph = new InitialGraph(Texts.edges("1 2\n2 3\nS\n"), null);
        return Engine.open(new EngineSettings(2, answers).log(log), () -> hasNames ? graph.withNames() : graph);
    }

    private Path log() {
        return folder.resolve("log");
    }
}

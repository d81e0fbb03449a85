package dev.hopstream.logs.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.logs.files.RolledFiles;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.journal.LogSettings.Mode;
import dev.hopstream.ringbuffer.journal.LogSettings.Rolling;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.testkit.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A power loss leaves each file as it was when last forced, under the names that the folder had when that was last forced. */
@SuppressWarnings("ByteBufferBackingArray") // The header fills its buffer.
class PowerLossTest implements ForceListener {
    private static final String BATCHES = "A 2 3\nQ 1 3\nF\nD 2 3\nF\n".repeat(12);

    private final Map<Object, byte[]> safeBytes = new ConcurrentHashMap<>();
    private volatile Map<String, Object> safeNames = Map.of();
    private final List<Map<String, Object>> earlierNames = new CopyOnWriteArrayList<>();
    private final List<Thread> forcersOfNext = new CopyOnWriteArrayList<>();
    private volatile byte[] safeBytesOfNext = {};

    @TempDir
    Path folder;

    @TempDir
    Path afterwards;

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true", "true, true"})
    void losesNoAnsweredBatchWithSync(boolean rolls, boolean updatesOnly) throws IOException {
        Rolling rolling = rolls ? new Rolling(200, Rolling.ALL) : null;
        List<Long> survivors = new ArrayList<>();

        run(
                new LogSettings(log(), Mode.CREATE, true, Feedback.NONE, rolling, updatesOnly),
                BATCHES,
                () -> survivors.add(survivingBatches()));

        assertThat(survivors).isEqualTo(LongStream.rangeClosed(0, 24).boxed().toList());
        assertThat(names().size() > 2).isEqualTo(rolls);
        // A rename may reach the disk before an earlier link, unless the folder is forced between them.
        names().forEach((name, key) ->
                assertThat(earlierNames).anyMatch(then -> key.equals(then.get("log")) && key.equals(then.get(name))));
    }

    @Test
    void makesSafeAllThatItReportsOnResumingWithSync() throws IOException {
        run(new LogSettings(log(), Mode.CREATE, false, Feedback.NONE), BATCHES, () -> {});
        assertThat(safeBytes).isEmpty();

        LogWriter.open(new LogSettings(log(), Mode.RESUME, true, Feedback.NONE), this, Cores.ONE)
                .close();

        assertThat(survivingBatches()).isEqualTo(24);
    }

    @Test
    void forcesTheCutOfATornTailAndANewVersionEvenWithoutSync() throws IOException {
        run(new LogSettings(log(), Mode.CREATE, false, Feedback.NONE), BATCHES, () -> {});
        byte[] whole = Files.readAllBytes(log());
        Files.write(log(), new byte[] {3}, StandardOpenOption.APPEND);
        LogSettings resuming = new LogSettings(log(), Mode.RESUME, false, Feedback.NONE);

        run(resuming, "Q 1 2\nF\n", () -> {});
        assertThat(safeBytes.get(names().get("log"))).isEqualTo(whole);

        run(resuming, "X 1\nF\n", () -> {});
        assertThat(safeBytes.get(names().get("log")))
                .startsWith(
                        LogFormat.fileHeader(new Version(false, Release.V0_3)).array());
    }

    @ParameterizedTest
    @ValueSource(longs = {0, Rolling.ALL})
    void makesEveryFileOfARollSafeEvenWithoutSync(long kept) throws IOException {
        run(
                new LogSettings(log(), Mode.CREATE, false, Feedback.NONE, new Rolling(200, kept), false),
                BATCHES,
                () -> {});

        assertThat(survivingBatches()).isPositive();
        for (Path closed : RolledFiles.before(log(), Long.MAX_VALUE)) {
            assertThat(closed)
                    .hasBinaryContent(
                            safeBytes.get(names().get(closed.getFileName().toString())));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 40_000})
    void forcesTheNextFileBeforeItTakesTheNameAndItsBulkOnAnotherThread(int edges) throws IOException {
        try (LogWriter writer = LogWriter.open(
                new LogSettings(log(), Mode.CREATE, false, Feedback.NONE, new Rolling(200, Rolling.ALL), false),
                this,
                Cores.ONE)) {
            writer.begin(State.of(Texts.edges("1 2\n"), null));
            Meter meter = new Meter(Position.START, writer.journal());
            Wiring wiring = new Wiring(1, Texts.printer(OutputStream.nullOutputStream()), writer.journal(), meter);
            try (Pipeline pipeline = new Pipeline(new Graph(Texts.edges("1 2\n"), Tuning.AUTO), wiring)) {
                Object first = names().get("log");
                StringBuilder adds = new StringBuilder();
                for (int id = 0; id < edges; id++) {
                    adds.append("A " + id + " " + (id * 7919 % 1_000_003) + "\n");
                }
                Texts.send(adds + "F\n", pipeline);
                while (first.equals(names().get("log"))) {
                    Texts.send("A 2 3\nF\n", pipeline);
                }
            }
        }

        assertThat(forcersOfNext.stream().anyMatch(thread -> !thread.equals(Thread.currentThread())))
                .isEqualTo(edges > 1);
        Path left = Files.write(afterwards.resolve("log"), safeBytesOfNext);
        try (LogReader log = LogReader.openWhole(left, "log", Progress.NONE)) {
            assertThat(log.summary().origin().isRolled()).isTrue();
        }
    }

    @Override
    public void fileForced(Object fileKey) {
        names().forEach((name, key) -> {
            if (key.equals(fileKey) && name.endsWith("-next")) {
                forcersOfNext.add(Thread.currentThread());
                safeBytesOfNext = unchecked(() -> Files.readAllBytes(folder.resolve(name)));
            }
            if (key.equals(fileKey)) {
                safeBytes.put(key, unchecked(() -> Files.readAllBytes(folder.resolve(name))));
            }
        });
    }

    @Override
    public void folderForced() {
        safeNames = names();
        earlierNames.add(safeNames);
    }

    /** Calls back when R, and then each batch's answers, would go out. */
    private void run(LogSettings settings, String batches, Runnable onAnswer) throws IOException {
        try (LogWriter writer = LogWriter.open(settings, this, Cores.ONE)) {
            if (writer.resumed().isEmpty()) {
                writer.begin(State.of(Texts.edges("1 2\n"), null));
            }
            onAnswer.run();
            OutputStream client = new ByteArrayOutputStream() {
                @Override
                public void flush() {
                    onAnswer.run();
                }
            };
            State state = writer.resumed().orElse(State.of(Texts.edges("1 2\n"), null));
            Meter meter = new Meter(state.position(), writer.journal());
            try (Pipeline pipeline = new Pipeline(
                    state.edges().graph(Tuning.AUTO, Cores.ONE),
                    new Wiring(1, Texts.printer(client), writer.journal(), meter))) {
                Texts.send(batches, pipeline);
            }
        }
    }

    private long survivingBatches() {
        return unchecked(() -> {
            Path left = Files.write(afterwards.resolve("log"), safeBytes.get(safeNames.get("log")));
            try (LogReader log = LogReader.openWhole(left, "log", Progress.NONE)) {
                return log.summary().end().batches();
            }
        });
    }

    private Map<String, Object> names() {
        Map<String, Object> keys = new HashMap<>();
        for (String name : folder.toFile().list()) {
            if (!name.endsWith("-lock")) {
                keys.put(
                        name,
                        unchecked(() -> Files.readAttributes(folder.resolve(name), BasicFileAttributes.class))
                                .fileKey());
            }
        }
        return keys;
    }

    private Path log() {
        return folder.resolve("log");
    }

    private static <T> T unchecked(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}

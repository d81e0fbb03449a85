package dev.hopstream.logs.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.logs.read.LogSummary;
import dev.hopstream.logs.repair.LogRepair;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogExistsException;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Meter;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.testkit.FreshFile;
import dev.hopstream.testkit.LogFiles;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Texts;
import dev.hopstream.testkit.Thinning;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("ByteBufferBackingArray") // Buffers from LogFormat.allocate start at offset 0.
@Execution(ExecutionMode.CONCURRENT)
class LogTest {
    private static final int BATCHES = 4;
    private static final Script SCRIPT = Script.random(new SplittableRandom(3), 6, 6, BATCHES, 12);

    private Path file;

    /** The size of the log when R, and then each batch's answers, were released. */
    private final List<Integer> released = new ArrayList<>();

    @BeforeEach
    void chooseFile(@TempDir Path folder) {
        file = folder.resolve("log");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 700})
    void yieldsItsWholeBatchesAndResumesWhereverItIsCut(int zeros) throws IOException {
        byte[] whole = record(SCRIPT);
        long lastBatches = -1;
        for (int length = whole.length % Thinning.FACTOR; length <= whole.length; length += Thinning.FACTOR) {
            FreshFile.write(file, Arrays.copyOf(Arrays.copyOf(whole, length), length + zeros));
            if (length < released.get(0)) {
                assertThatThrownBy(this::dump).hasMessageContaining("ends before its initial graph is whole");
                continue;
            }
            int batches = (int) summary().end().batches();
            assertThat(batches).isGreaterThanOrEqualTo(batchesReleasedBy(length));
            assertThat((long) batches).isBetween(lastBatches, lastBatches + 1);
            lastBatches = batches;
            assertThat(dump()).isEqualTo(SCRIPT.graphText() + SCRIPT.batchText(0, batches));

            assertThat(resume(SCRIPT.batchText(batches, BATCHES)))
                    .isEqualTo("R\n" + SCRIPT.answerText(batches, BATCHES));
            assertThat(dump()).isEqualTo(SCRIPT.text());
            assertThat(summary().tailWarning()).isEmpty();
        }
        assertThat(lastBatches).isEqualTo(BATCHES);
    }

    @Test
    void warnsOfATornTail() throws IOException {
        byte[] whole = record(SCRIPT);
        Files.write(file, Arrays.copyOf(whole, whole.length - 1));
        assertThat(summary().tailWarning()).get().asString().contains("whole up to batch 4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"invert", "bit", "zero"})
    void neverTakesAChangedByteForATornTail(String change) throws IOException {
        byte[] whole = record(SCRIPT);
        for (int at = 0; at < whole.length; at += Thinning.FACTOR) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (change.equals("invert") ? 0xFF : change.equals("bit") ? 1 << (at % 8) : whole[at]);
            if (damaged[at] == whole[at]) {
                continue;
            }
            FreshFile.write(file, damaged);
            assertThatThrownBy(() -> resume(""))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("damaged at byte");
            assertThat(file).hasBinaryContent(damaged);
            if (at >= released.get(0)) {
                int batches = (int) summary().end().batches();
                assertThat(batches).isGreaterThanOrEqualTo(batchesReleasedBy(at));
                assertThat(dump()).isEqualTo(SCRIPT.graphText() + SCRIPT.batchText(0, batches));
                assertThatThrownBy(summary()::requireUndamaged).hasMessageContaining("last good batch is " + batches);
            }
        }
    }

    @Test
    void holdsEveryAnswerItReleasedWhicheverWriteFails() throws IOException {
        boolean failed = true;
        for (int calls = 0; failed; calls += Thinning.FACTOR) {
            ByteArrayOutputStream disk = new ByteArrayOutputStream();
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try {
                disk.write(LogFormat.fileHeader(Version.FIRST).array());
                run(
                        SCRIPT.text(),
                        out,
                        new LogJournal(new RecordWriter(failingAfter(calls, disk), 0), () -> {}, () -> {}, 1));
                failed = false;
            } catch (IOException e) {
                assertThat(e).hasMessage("disk full");
            }
            if (out.size() > 0) {
                FreshFile.write(file, disk.toByteArray());
                assertThat("R\n" + replayFrom(0)).startsWith(out.toString(UTF_8));
            }
        }
    }

    @Test
    void givesTheSameAnswersFromAnySnapshotAndAtMostDoubles() throws IOException {
        Script script = Script.random(new SplittableRandom(5), 40, 100, 30, 100);
        Files.write(file, record(script));
        assertThat(summary().copies().snapshots()).isGreaterThan(3);
        assertThat(summary().copies().snapshotBytes()).isLessThan(summary().fileBytes() / 2);
        for (int skipped = 0; skipped < 30; skipped++) {
            assertThat(replayFrom(skipped)).isEqualTo(script.answerText(skipped, 30));
        }
        try (LogReader log = LogReader.open(file, "log", any -> true, none -> false, Progress.NONE)) {
            assertThat(log.start().batches()).isGreaterThan(20);
        }
    }

    @Test
    void spreadsASnapshotOverBatchesAndSurvivesACutWithinIt() throws IOException {
        Script script = Script.random(new SplittableRandom(9), 300, 900, 300, 30);
        byte[] whole = record(script);
        List<Integer> answers = script.answers();
        Set<Long> starts = new HashSet<>();
        for (int batches = 20; batches <= 300; batches += 14) {
            Files.write(file, Arrays.copyOf(whole, released.get(batches) - 3));
            int held = (int) summary().end().batches();
            int asked = (int) summary().end().queries();
            try (LogReader log = LogReader.open(file, "log", any -> true, none -> false, Progress.NONE)) {
                starts.add(log.start().batches());
            }

            assertThat(resume(script.batchText(held, 300)).lines().skip(1).map(Integer::valueOf))
                    .containsExactlyElementsOf(answers.subList(asked, answers.size()));
            assertThat(dump()).isEqualTo(script.text());
        }
        assertThat(starts).hasSizeGreaterThan(3);
    }

    @Test
    void keepsTheUpdatesMadeWhileASnapshotHasMetNoEdgeYet() throws IOException {
        String pairs = IntStream.range(0, 1000)
                .mapToObj(i -> 2 * i + " " + (2 * i + 1) + "\n")
                .collect(Collectors.joining());
        String adds = IntStream.range(0, 600)
                .mapToObj(i -> "A " + (100_000 + i) + " " + (200_000 + i) + "\n")
                .collect(Collectors.joining());
        Files.write(
                file,
                record(Script.parse(
                        pairs + "S\n" + pairs.replaceAll("(?m)^(?=.)", "D ") + "F\n" + adds.replace("\n", "\nF\n"))));

        assertThat(summary().copies().snapshots()).isPositive();
        assertThat(resume(adds.replace('A', 'Q'))).isEqualTo("R\n" + "1\n".repeat(600));
    }

    @Test
    void splitsLargeGraphsAndBatchesAcrossRecords() throws IOException {
        Script script = Script.random(new SplittableRandom(6), 15_000, 15_000, 2, 60_000);
        Files.write(file, record(script));
        assertThat(dump()).isEqualTo(script.text());
    }

    @Test
    void keepsEachBatchsTimings() throws IOException {
        List<BatchProfile> live = new ArrayList<>();
        try (JournalFile writer = LogFiles.create(file)) {
            run(SCRIPT.text(), OutputStream.nullOutputStream(), writer.journal(), live::add);
        }
        List<BatchProfile> stored = new ArrayList<>();
        try (LogReader log = LogReader.openWhole(file, "log", Progress.NONE)) {
            log.onProfile(stored::add);
            log.readGraph((from, to) -> {});
            log.readBatches(OperationSink.NONE);
        }
        assertThat(stored).hasSize(BATCHES).isEqualTo(live);
    }

    @Test
    void skipsUnknownRecordsOnlyIfTheyAreOptional() throws IOException {
        Files.write(file, record(SCRIPT));
        appendRecord(0x9C);
        resume("A 1 2\n");
        assertThat(dump()).isEqualTo(SCRIPT.text() + "A 1 2\nF\n");
        appendRecord(0x1C);
        assertThatThrownBy(summary()::requireUndamaged).hasMessageContaining("required type");
    }

    @Test
    void tellsANewerFormatFromAFileThatIsNoLog() throws IOException {
        ByteBuffer header = LogFormat.fileHeader(Version.FIRST).putInt(8, 99);
        Files.write(
                file,
                header.putInt(12, LogFormat.crc(new CRC32C(), header, 0, 12)).array());
        assertThatThrownBy(this::dump).hasMessageContaining("format version 99");
        Files.writeString(file, "1 2\nS\n");
        assertThatThrownBy(this::dump).hasMessageContaining("not a hopstream log");
    }

    @Test
    void refusesASecondWriterAndAnExistingFile() throws IOException {
        try (JournalFile first = LogFiles.create(file)) {
            run("S\n", OutputStream.nullOutputStream(), first.journal());
            assertThatThrownBy(() -> resume("")).hasMessageContaining("in use");
            assertThatThrownBy(() -> LogFiles.create(file)).hasMessageContaining("in use");
        }
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> LogFiles.create(file)).isInstanceOf(LogExistsException.class);
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void removesANewLogThatNeverGotItsGraph() throws IOException {
        LogFiles.create(file).close();
        assertThat(file).doesNotExist();
    }

    @Test
    void repairsAnyChangedByteAndLosesOnlyWhatItNames() throws IOException {
        Script script = Script.random(new SplittableRandom(8), 6, 6, 12, 12);
        byte[] whole = record(script);
        Path damagedFile = file.resolveSibling("damaged");
        Set<String> outcomes = new HashSet<>();
        Set<String> checked = new HashSet<>();
        for (int at = 0; at < whole.length; at += Thinning.FACTOR) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (1 << (at % 8));
            ByteArrayOutputStream repaired = new ByteArrayOutputStream();
            LogRepair.Outcome outcome;
            try (FileChannel from = FileChannel.open(FreshFile.write(damagedFile, damaged))) {
                outcome = LogRepair.run(from, "damaged", Channels.newChannel(repaired), Progress.NONE);
            }
            FreshFile.write(file, repaired.toByteArray());
            summary().requireUndamaged();
            Script kept = Script.parse(dump());
            assertThat(outcome.damagedPlaces()).isOne();
            assertThat(outcome.lost().size()).isLessThan(2);
            assertThat(kept.batches()).hasSize((int) outcome.batches());
            // Many changes leave the same script, whose answers are slow to compute.
            if (checked.add(kept.text() + outcome.lost())) {
                for (int batch = 1; batch <= script.batches().size(); batch++) {
                    long number = batch;
                    if (outcome.lost().stream().noneMatch(range -> range.first() <= number && number <= range.last())) {
                        assertThat(kept.batchText(batch - 1, batch)).isEqualTo(script.batchText(batch - 1, batch));
                        assertThat(kept.answerText(batch - 1, batch)).isEqualTo(script.answerText(batch - 1, batch));
                    }
                }
            }
            outcomes.add(
                    outcome.lost().isEmpty()
                            ? "nothing lost"
                            : outcome.lost().get(0).last() <= outcome.batches() ? "bridged" : "cut");
        }
        assertThat(outcomes).contains("nothing lost", "bridged");
    }

    @Test
    void repairsTheRecordThatEndsTheInitialGraphAndLosesNothing() throws IOException {
        byte[] whole = record(SCRIPT);

        for (int at = released.get(0) - LogFormat.FRAME_BYTES - 1; at < released.get(0); at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 1;
            ByteArrayOutputStream repaired = new ByteArrayOutputStream();
            try (FileChannel from = FileChannel.open(FreshFile.write(file, damaged))) {
                LogRepair.Outcome outcome =
                        LogRepair.run(from, "damaged", Channels.newChannel(repaired), Progress.NONE);
                assertThat(outcome.lost()).isEmpty();
                assertThat(outcome.lostInitialGraph()).isFalse();
            }
            FreshFile.write(file, repaired.toByteArray());
            assertThat(dump()).isEqualTo(SCRIPT.text());
        }
    }

    @Test
    void takesNoSnapshotOfAGraphThatHasNotChanged() throws IOException {
        Files.write(file, record(Script.parse("1 2\nS\n" + "Q 1 2\nA 1 2\nD 2 1\nF\n".repeat(200))));

        assertThat(summary().copies().snapshots()).isZero();
    }

    /** Takes a snapshot as often as the doubling rule lets it. */
    private byte[] record(Script script) throws IOException {
        ByteArrayOutputStream disk = new ByteArrayOutputStream();
        disk.write(LogFormat.fileHeader(Version.FIRST).array());
        RecordWriter records = new RecordWriter(Channels.newChannel(disk), 0);
        run(
                script.text(),
                OutputStream.nullOutputStream(),
                new LogJournal(records, () -> released.add(disk.size()), () -> {}, 1));
        records.flush();
        return disk.toByteArray();
    }

    private int batchesReleasedBy(int length) {
        return (int) released.stream().filter(size -> size <= length).count() - 1;
    }

    private void appendRecord(int type) throws IOException {
        CRC32C checksum = new CRC32C();
        ByteBuffer record = LogFormat.allocate(LogFormat.FRAME_BYTES);
        record.put((byte) type).putInt(summary().wholeEnd().number()).putInt(0).putInt(0);
        record.putInt(LogFormat.crc(checksum, record, 0, 13)).putShort(LogFormat.END_MARK);
        Files.write(file, record.array(), StandardOpenOption.APPEND);
    }

    private static void run(String text, OutputStream out, Journal journal) throws IOException {
        run(text, out, journal, ProfileSink.NONE);
    }

    private static void run(String text, OutputStream out, Journal journal, ProfileSink profiles) throws IOException {
        EdgeList edges = Texts.edges(text);
        ((LogJournal) journal).useState(State.of(edges, null));
        ((LogJournal) journal).initialGraph(Origin.USUAL);
        serve(new Graph(edges, Tuning.AUTO), text, out, journal, new Meter(Position.START, journal.andThen(profiles)));
    }

    private static void serve(Graph graph, String batches, OutputStream out, Journal journal, Meter meter)
            throws IOException {
        try (Pipeline pipeline = new Pipeline(graph, new Wiring(2, Texts.printer(out), journal, meter))) {
            out.write("R\n".getBytes(UTF_8));
            Texts.send(batches, pipeline);
        }
    }

    private String resume(String batches) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (JournalFile writer = LogFiles.resume(file)) {
            State resumed = writer.resumed().orElseThrow();
            serve(
                    resumed.edges().graph(Tuning.AUTO, Cores.ONE),
                    batches,
                    out,
                    writer.journal(),
                    new Meter(resumed.position(), writer.journal()));
        }
        return out.toString(UTF_8);
    }

    private String replayFrom(int skipped) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (LogReader log = LogReader.open(file, "log", at -> at.batches() <= skipped, none -> false, Progress.NONE)) {
            State before = FastForward.forEngine(log, Cores.ONE).until(at -> at.batches() == skipped);
            try (Pipeline pipeline =
                    new Pipeline(before.edges().graph(Tuning.AUTO, Cores.ONE), new Wiring(1, Texts.printer(out)))) {
                log.readBatches(pipeline);
            }
        }
        return out.toString(UTF_8);
    }

    private String dump() throws IOException {
        try (LogReader log = LogReader.openWhole(file, "log", Progress.NONE)) {
            return Texts.dump(log);
        }
    }

    private LogSummary summary() throws IOException {
        try (LogReader log = LogReader.openWhole(file, "log", Progress.NONE)) {
            return log.summary();
        }
    }

    /** Every write comes up short, and one fails. */
    private static WritableByteChannel failingAfter(int calls, OutputStream disk) {
        return new WritableByteChannel() {
            private int left = calls;

            @Override
            public int write(ByteBuffer bytes) throws IOException {
                if (left-- <= 0) {
                    throw new IOException("disk full");
                }
                byte[] taken = new byte[Math.min(bytes.remaining(), 11)];
                bytes.get(taken);
                disk.write(taken);
                return taken.length;
            }

            @Override
            public boolean isOpen() {
                return true;
            }

            @Override
            public void close() {}
        };
    }
}

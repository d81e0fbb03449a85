package dev.hopstream.logs.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.logs.copies.GraphCopy;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Origin;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.logs.repair.LogRepair;
import dev.hopstream.logs.write.PlainState.Listing;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.window.WindowSettings;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Snapshots and rolls of a state that has too many times and watches for one batch to write. */
class SlicedStateTest {
    private static final long SECOND = 1_000_000;
    private static final long START = 1_700_000_000 * SECOND;
    private static final long WINDOW = 1000 * SECOND;
    private static final int VERTICES = 2000;
    private static final Line REPORT = new Line(Operation.CHANGES, 0, 0);

    /** One copy in a file, with the batch after which it ends, and the bytes of state that came after each batch since the last copy. */
    private record Copy(Path file, long batch, List<Long> slices) {
        boolean isSliced() {
            return slices.size() > 1;
        }
    }

    private boolean rolls;
    private boolean hasNames;
    private boolean hasWallClock;
    private long rollBytes = 1 << 19;
    private long now = START;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1, false, false", "2, false, true", "3, true, false", "4, true, true"})
    void everyCopyTakenUnderChurnHoldsTheStateAtItsEnd(long seed, boolean withRolls, boolean withNames)
            throws IOException {
        rolls = withRolls;
        hasNames = withNames;
        hasWallClock = true;
        List<List<Line>> batches = churn(new SplittableRandom(seed), 240);

        record(folder.resolve("log"), batches);

        List<Copy> copies = copies();
        assertThat(copies).anyMatch(Copy::isSliced);
        PlainState model = new PlainState(WINDOW);
        int applied = 0;
        for (Copy copy : copies) {
            for (; applied < copy.batch(); applied++) {
                batches.get(applied).forEach(model::apply);
            }
            assertThat(read(copy)).as("after batch " + applied).isEqualTo(model.listing());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noBatchWritesMoreThanASliceOfTheTimesAndWatches(boolean withRolls) throws IOException {
        rolls = withRolls;
        List<List<Line>> batches = new ArrayList<>(List.of(fan(10_000)));
        IntStream.range(0, 300).forEach(i -> batches.add(List.of(new Line(Operation.ADD, 1, 2 + 31 * i))));

        record(folder.resolve("log"), withHistory(batches));

        // A slice has about 260 watches and as many times, of at most 7 and 12 bytes here.
        assertThat(lastCopy().slices()).hasSizeGreaterThan(30).allMatch(bytes -> bytes < 5500);
        assertThat(read(lastCopy())).isEqualTo(modelAfter(batches, lastCopy().batch()));
        assertThat(formatOf(folder.resolve("log"))).isEqualTo(7);
    }

    @Test
    void aSnapshotEndsAndStaysSmallThoughEveryBatchChangesEveryAnswer() throws IOException {
        List<List<Line>> batches = new ArrayList<>(List.of(fan(5000)));
        IntStream.range(0, 40)
                .forEach(i ->
                        batches.add(List.of(new Line(i % 2 == 0 ? Operation.DELETE : Operation.ADD, 0, 1), REPORT)));

        record(folder.resolve("log"), withHistory(batches));

        assertThat(lastCopy().batch()).isLessThan(batches.size());
        assertThat(lastCopy().slices()).hasSizeBetween(2, 6);
        assertThat(read(lastCopy())).isEqualTo(modelAfter(batches, lastCopy().batch()));
    }

    @Test
    void theClocksFirstMoveAmongTheSlicesGivesItsTimeToTheEdgesAlreadyWritten() throws IOException {
        List<Line> untimed = fan(5000);
        List<List<Line>> batches = new ArrayList<>(List.of(untimed.subList(1, untimed.size())));
        IntStream.range(0, 60).forEach(i -> batches.add(List.of(new Line(Operation.ADD, 1, 2 + i))));
        // Every edge but the first is then renewed, so that no later entry has the time of the first move.
        List<Line> moves = new ArrayList<>(List.of(Line.movingClockTo(START), Line.movingClockTo(START + SECOND)));
        IntStream.range(0, 5000).forEach(i -> moves.add(new Line(Operation.ADD, 1, 2 + i)));
        batches.set(30, moves);

        record(folder.resolve("log"), withHistory(batches));

        assertThat(lastCopy().batch()).isEqualTo(32);
        assertThat(lastCopy().isSliced()).isTrue();
        assertThat(read(lastCopy())).isEqualTo(modelAfter(batches, lastCopy().batch()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSmallStateGoesInOnePieceAndKeepsTheLogsFormat(boolean withRolls) throws IOException {
        rolls = withRolls;
        List<List<Line>> batches = new ArrayList<>(List.of(fan(StateCopy.SMALL_ENTRIES / 2 - 1)));
        IntStream.range(0, 30).forEach(i -> batches.add(List.of(new Line(Operation.ADD, 1, 2 + i))));

        record(folder.resolve("log"), withHistory(batches));

        assertThat(lastCopy().batch()).isGreaterThan(2);
        assertThat(lastCopy().slices()).hasSize(1);
        assertThat(formatOf(folder.resolve("log"))).isEqualTo(5);
    }

    @Test
    void aRollTakesOverFromASnapshotThatIsAmongItsSlices() throws IOException {
        rolls = true;
        rollBytes = 3 << 19;
        List<List<Line>> batches = new ArrayList<>(List.of(fan(5000)));
        IntStream.range(0, 80).forEach(i -> batches.add(List.of(new Line(Operation.DELETE, 1, 2 + i))));
        batches.set(25, megabyteOfQueries());

        record(folder.resolve("log"), withHistory(batches));

        assertThat(formatOf(folder.resolve("log.000000000001"))).isEqualTo(7);
        assertThat(copies()).hasSize(2);
        assertThat(lastCopy().isSliced()).isTrue();
        assertThat(resume(folder.resolve("log"))).isEqualTo(modelAfter(batches, batches.size()));
        assertThat(resume(folder.resolve("log.000000000001")))
                .isEqualTo(modelAfter(batches, lastCopy().batch()));
    }

    @Test
    void aRunThatIsKilledAmongTheSlicesResumesAndARepairStartsFromItsNextSnapshot() throws IOException {
        List<List<Line>> batches = new ArrayList<>(List.of(fan(5000)));
        IntStream.range(0, 90).forEach(i -> batches.add(List.of(new Line(Operation.UNWATCH, 0, 2 + i))));
        withHistory(batches);
        Path log = folder.resolve("log");
        byte[] killed;
        try (Engine engine = open(log)) {
            run(engine, batches.subList(0, 30));
            killed = Files.readAllBytes(log);
        }
        assertThat(lastCopy().isSliced()).isTrue();

        record(Files.write(log, killed), batches.subList(30, batches.size()));

        Listing expected = modelAfter(batches, batches.size());
        assertThat(lastCopy().batch()).isGreaterThan(60);
        assertThat(resume(log)).isEqualTo(expected);
        byte[] damaged = Files.readAllBytes(log);
        damaged[1000] ^= 1;
        Path repaired = folder.resolve("repaired");
        try (FileChannel from = FileChannel.open(Files.write(log, damaged));
                FileChannel into = FileChannel.open(repaired, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            assertThat(LogRepair.run(from, "log", into, Progress.NONE).lost()).hasSize(1);
        }
        assertThat(resume(repaired)).isEqualTo(expected);
    }

    /** A move of the clock, then this many timed edges from vertex 1, and a watch of each target from vertex 0, whose one edge leads to 1. */
    private static List<Line> fan(int size) {
        List<Line> lines = new ArrayList<>(List.of(Line.movingClockTo(START), new Line(Operation.ADD, 0, 1)));
        IntStream.range(0, size).forEach(i -> lines.add(new Line(Operation.ADD, 1, 2 + i)));
        IntStream.range(0, size).forEach(i -> lines.add(new Line(Operation.WATCH, 0, 2 + i, 2)));
        return lines;
    }

    /** Puts in a second batch that makes a copy due. */
    private static List<List<Line>> withHistory(List<List<Line>> batches) {
        batches.add(1, megabyteOfQueries());
        return batches;
    }

    /** They are few, since a batch of many operations would write all of a copy by itself. */
    private static List<Line> megabyteOfQueries() {
        int[] avoided = IntStream.range(0, 1000).map(i -> Integer.MAX_VALUE - i).toArray();
        return Collections.nCopies(200, new Line(Operation.QUERY, 2, 3).avoiding(avoided));
    }

    /** Each batch starts by setting the machine's clock, and then has an add, so that the engine's clock follows. */
    private static List<List<Line>> churn(SplittableRandom random, int count) {
        List<List<Line>> batches = new ArrayList<>();
        long time = START;
        for (int batch = 0; batch < count; batch++) {
            boolean goesBack = batch > 0 && random.nextInt(12) == 0;
            // The long steps expire most of the edges at once.
            time += SECOND * (goesBack ? -random.nextInt(2, 60) : random.nextInt(50) == 0 ? 700 : random.nextInt(10));
            List<Line> lines = new ArrayList<>();
            lines.add(goesBack ? Line.settingClockBackTo(time) : Line.movingClockTo(time));
            lines.add(new Line(Operation.ADD, 0, 1));
            for (int left = batch % 60 == 0 ? 8000 : random.nextInt(80); left > 0; left--) {
                lines.add(randomLine(random));
            }
            if (batch % 60 == 1) {
                lines.addAll(megabyteOfQueries());
            }
            batches.add(lines);
        }
        return batches;
    }

    private static Line randomLine(SplittableRandom random) {
        int from = random.nextInt(VERTICES);
        int to = from + random.nextInt(1, 5);
        int dice = random.nextInt(2000);
        if (dice < 8) {
            return dice < 2 ? REPORT : new Line(Operation.DELETE_VERTEX, from, from);
        }
        return dice < 1200
                ? new Line(
                        dice < 30 ? Operation.ADD_PERMANENT : dice < 200 ? Operation.DELETE : Operation.ADD, from, to)
                : dice < 1800
                        ? new Line(Operation.WATCH, from, to, random.nextInt(1, 3))
                        : new Line(Operation.UNWATCH, from, to);
    }

    private static Listing modelAfter(List<List<Line>> batches, long count) {
        PlainState model = new PlainState(WINDOW);
        batches.stream().limit(count).flatMap(List::stream).forEach(model::apply);
        return model.listing();
    }

    private void record(Path log, List<List<Line>> batches) throws IOException {
        try (Engine engine = open(log)) {
            run(engine, batches);
        }
    }

    private Engine open(Path log) throws IOException {
        LogSettings.Rolling rolling = rolls ? new LogSettings.Rolling(rollBytes, LogSettings.Rolling.ALL) : null;
        return Engine.open(
                new EngineSettings(1, distance -> {})
                        .log(new LogSettings(
                                log, LogSettings.Mode.RESUME_OR_CREATE, false, Feedback.NONE, rolling, false))
                        .window(WindowSettings.of(WINDOW, hasWallClock, false, warning -> {}))
                        .wallClock(() -> now),
                () -> new InitialGraph(new EdgeList(), hasNames ? new Dictionary() : null));
    }

    private void run(Engine engine, List<List<Line>> batches) throws IOException {
        Dictionary names = engine.dictionary();
        for (List<Line> batch : batches) {
            for (Line line : batch) {
                boolean admits = line.operation().admitsNames();
                if (hasWallClock && line.time() != 0) {
                    now = line.time();
                } else {
                    engine.operation(
                            names == null ? line : line.renamed(id -> names.idFor(admits, Dictionary.spell("" + id))));
                }
            }
            engine.endBatch();
        }
    }

    private Copy lastCopy() throws IOException {
        List<Copy> copies = copies();
        return copies.get(copies.size() - 1);
    }

    /** Those of every file, in the order of their batches. */
    private List<Copy> copies() throws IOException {
        List<Copy> copies = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(any -> any.getFileName().toString().startsWith("log"))
                    .toList()) {
                try (FileChannel channel = FileChannel.open(file)) {
                    addCopies(file, new RecordReader(channel, RecordReader.Place.FIRST, channel.size()), copies);
                }
            }
        }
        copies.sort(Comparator.comparingLong(Copy::batch));
        return copies;
    }

    /** In a rolled file's initial graph, the changes are what lies between two slices. */
    private static void addCopies(Path file, RecordReader record, List<Copy> copies) throws IOException {
        List<Long> slices = new ArrayList<>();
        long batch = 0;
        long bytes = 0;
        while (record.next()) {
            RecordType type = record.type();
            if (type == RecordType.STATE) {
                bytes += record.nextPlace().offset() - record.place().offset();
            } else if (type == RecordType.ORIGIN) {
                batch = Origin.read(record).start().batches();
            } else if (type == RecordType.BATCH_END) {
                batch = BatchEnd.read(record).number();
            }
            if (bytes > 0 && type != RecordType.STATE && type != RecordType.ORIGIN) {
                slices.add(bytes);
                bytes = 0;
            }
            if (GraphCopy.isEnd(type)) {
                copies.add(new Copy(file, batch, slices));
                slices = new ArrayList<>();
            }
        }
    }

    private static Listing read(Copy copy) throws IOException {
        try (LogReader log =
                LogReader.open(copy.file(), "log", at -> at.batches() <= copy.batch(), at -> false, Progress.NONE)) {
            log.summary().requireUndamaged();
            assertThat(log.start().batches()).isEqualTo(copy.batch());
            return Listing.of(log.readState());
        }
    }

    private static Listing resume(Path file) throws IOException {
        try (LogReader log = LogReader.open(file, "log", at -> true, at -> false, Progress.NONE)) {
            log.summary().requireUndamaged();
            return Listing.of(FastForward.forEngine(log, Cores.ONE).toEnd());
        }
    }

    private static int formatOf(Path log) throws IOException {
        return Files.readAllBytes(log)[8];
    }
}

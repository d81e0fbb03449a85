package dev.hopstream.logs.repair;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.logs.framing.ForgedLog;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.testkit.FreshFile;
import dev.hopstream.testkit.Texts;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** For damage to each kind of record, exactly what a repair keeps. {@link ForgedLog} explains the notation. */
class WhatSurvivesTest {
    @TempDir
    Path folder;

    /** In the outcome, a batch is its operations and then F, with its flaw if it has one, and + if it has timings. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        graph; operations 5 9; batch_end 1 1 0 1 0; !timed 1; batch 2           | 1 2 S A 1 9 F A 2 9 F+                   |
        graph; operations 5 9; !batch_end 1 1 0 1 0; timed 1; batch 2           | 1 2 S A 1 9 F+ A 2 9 F+                  |
        graph; operations 5 9; !batch_end 1 1 0 1 0                             | 1 2 S                                    | 1-1
        graph; batch 1; !operations 9 9                                         | 1 2 S A 1 9 F+                           |
        graph; operations 5 9; not_whole 1; batch_end 1 1 0 1 0; !timed 1       | 1 2 S A 1 9 F(NO_LINE_END)               |
        graph; operations 5 9; !not_whole 1; batch_end 1 1 0 1 0                | 1 2 S A 1 9 F(DOUBTFUL)                  |
        graph; batch 1; !operations 9 9; batch_end 2 2 0 1 0; batch 3           | 1 2 S A 1 9 F+                           | 2-3
        graph; batch 1; ~operations 9 9; batch_end 2 2 0 1 0; timed 2           | 1 2 S A 1 9 F+ A 2 9 F+                  |
        graph; *operations 5 9; batch_end 1 1 0 1 0; timed 1; batch 2           | 1 2 S A 1 9 F(DOUBTFUL)+ A 2 9 F+        |
        graph; batch 1; operations 9; batch_end 2 2 0 1 0                       | 1 2 S A 1 9 F+                           | 2-2
        graph; batch 1; batch_end 99999 2 0 0 0                                 | 1 2 S A 1 9 F+                           |
        graph; batch 1; !slice 1 1 2 2 9; batch 2; slices_end 1 2; batch 3      | 1 2 S A 1 9 F+ A 2 9 F+ A 3 9 F+         |
        graph; !operations 5 9; batch_end 1 1 0 1 0; timed 1; slice 1 1 1 9; batch 2; slice 1 5 1 6; slices_end 1 2; batch 3 \
            | 1 2 S F(LOST) D 1 2 A 1 9 A 2 9 A 5 6 F(LOST) A 3 9 F+ | 1-2
        graph; slice 0 1 1 2; !operations 5 9; batch_end 1 1 0 1 0; slices_end 0 1; batch 2                  | 1 2 S | 1-2
        graph; slice 0 1 1 2; !operations 5 9; !batch_end 1 1 0 1 0; slices_end 0 1; batch 2                 | 1 2 S | 1-2
        graph; slice 0 1 1 2; !operations 5 9; !batch_end 1 1 0 1 0; batch 2; slices_end 0 1                 | 1 2 S | 1-2
        graph; !operations 5 9; batch_end 1 1 0 1 0; slice 1 1 1 9; !slice 1 1 1 2; batch 2; slices_end 1 2  | 1 2 S | 1-2
        graph; !operations 5 9; batch_end 1 1 0 1 0; !slice 1; batch 2; slice 1 1 2 2 9; slices_end 1 2      | 1 2 S | 1-2
        graph; slice 0; !operations 5 9; batch_end 1 1 0 1 0; slice 1 1 2 2 9; slices_end 1 2; batch 2 \
            | 1 2 S A 1 9 F(LOST) A 2 9 F+ | 1-1
        graph; !operations 5 9; batch_end 1 1 0 1 0; slice 1 1 1 9; slice 1 5 1 6; slices_end 1 2; batch 2 \
            | 1 2 S D 1 2 A 1 9 A 5 6 F(LOST) A 2 9 F+ | 1-1
        !initial_edges 1 1 2; initial_end 1; slice 0; batch 1; slice 1 1 2 2 9; slices_end 1 2; batch 2 \
            | S A 1 2 A 1 9 F(LOST) A 2 9 F+ | 1-1
        !initial_edges 1 1 2; initial_end 1; slice 0 1 1 2; batch 1; batch 2; slices_end 0 1; batch 3 \
            | S F(LOST) A 1 2 A 1 9 A 2 9 F(LOST) A 3 9 F+ | 1-2
        graph; !operations 5 9; batch_end 1 1 0 1 0; snapshot_edges 1 2 2 9; snapshot_end 2; batch 2 \
            | 1 2 S A 1 9 F(LOST) A 2 9 F+ | 1-1
        graph; !operations 5 9; !batch_end 1 1 0 1 0; snapshot_edges 1 2 2 9; snapshot_end 2; batch 2 \
            | 1 2 S A 1 9 F(LOST) A 2 9 F+ | 1-1
        graph; !operations 5 9; !batch_end 1 1 0 1 0; snapshot_edges 1 2 2 9; snapshot_end 2; timed 1; batch 2 \
            | 1 2 S A 1 9 F(LOST) A 2 9 F+ | 1-1
        graph; !operations 5 9; !batch_end 1 1 0 1 0; snapshot_edges 1 2 2 9; snapshot_end 2; !operations 9 9; batch 3 | 1 2 S | 1-3
        graph; operations 7 15 1; !operations 7 15 2; batch_end 1 1 1 0 0; slice 1 1 1 2; slices_end 1 1; batch 2 \
            | 1 2 S F(LOST) A 2 9 F+ | 1-1
        !origin 0 5000 9 0 9; origin 0 5000 9 0 9; graph; batch 5001            | 1 2 S A 5001 9 F+                        |
        origin 0 7 9 0 9; initial_edges 1 1 2; !initial_changes 2 1 2; initial_end 1 1 0; slice 7; batch 8; slices_end 7 0 \
            | S A 8 9 F(LOST) | 8-8
        """)
    void keepsAllThatTheSoundRecordsProveAndNothingElse(String records, String kept, String lost) throws IOException {
        LogRepair.Outcome outcome = repair(ForgedLog.write(folder.resolve("damaged"), 3, records));

        assertThat(repaired().split(" (?=[ADF])", -1)).containsExactlyInAnyOrder(kept.split(" (?=[ADF])", -1));
        assertThat(repaired().replaceAll("[AD] \\d+ \\d+ ", "*")).isEqualTo(kept.replaceAll("[AD] \\d+ \\d+ ", "*"));
        assertThat(outcome.lost().stream().map(range -> range.first() + "-" + range.last()))
                .containsExactlyElementsOf(Stream.ofNullable(lost).toList());
        assertThat(outcome.damagedPlaces()).isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        3 | !origin 1; !origin 1; graph; batch 1                           | true
        3 | !origin 1; origin 1; graph; batch 1                            | false
        1 | !initial_edges 1 1 2; !initial_edges 2 1 3; initial_end 2      | false
        3 | initial_edges 1 1 2; !initial_edges 2 1 3; initial_end 2       | false
        3 | graph; !operations 5 9; !batch_end 1 1 0 1 0; timed 1; batch 2 | false
        """)
    void doubtsTheOriginOnlyIfBothCopiesMayBeLost(int version, String records, boolean doubts) throws IOException {
        assertThat(repair(ForgedLog.write(folder.resolve("damaged"), version, records))
                        .mayLackOrigin())
                .isEqualTo(doubts);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 | graph; batch 1
        2 | names 0 1 97 1 98; initial_end 0
        3 | graph; operations 7 3; batch_end 1 1 0 0 1
        3 | origin 1; graph
        4 | names 0 1 97 0 1 98; initial_end 0
        """)
    void worksOutTheVersionIfTheHeaderIsDamaged(int version, String records) throws IOException {
        Path damaged = ForgedLog.write(folder.resolve("damaged"), version, records);
        byte[] whole = Files.readAllBytes(damaged);
        byte[] bytes = whole.clone();
        bytes[8] ^= 8;

        repair(FreshFile.write(damaged, bytes));

        assertThat(Arrays.copyOf(Files.readAllBytes(folder.resolve("repaired")), 16))
                .isEqualTo(Arrays.copyOf(whole, 16));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void keepsTheVersionOfASoundHeader(int version) throws IOException {
        Path damaged = ForgedLog.write(folder.resolve("damaged"), version, "graph; batch 1; !timed 1");

        repair(damaged);

        assertThat(Files.readAllBytes(folder.resolve("repaired")))
                .startsWith(Arrays.copyOf(Files.readAllBytes(damaged), 16));
    }

    @Test
    void numbersTheCostliestQueryWithoutTheLostOnes() throws IOException {
        repair(ForgedLog.write(folder.resolve("damaged"), 1, """
                graph; operations 4 2 2; batch_end 1 1 1 0 0; !operations 4 2 2; batch_end 2 2 1 0 0; slice 2 1 1 2; slices_end 2 1;
                operations 4 3 0 8 3 0 9 3 4 3 3 4 2 2; batch_end 3 3 4 1 0; timings 3 3000 0 0 0 0 0 0 4 1 0 9 0 5 1 3 3 9"""));

        List<Long> numbers = new ArrayList<>();
        try (LogReader log = LogReader.openWhole(folder.resolve("repaired"), "repaired", Progress.NONE)) {
            log.onProfile(batch -> numbers.add(batch.costliest().number()));
            Texts.dump(log);
        }
        assertThat(numbers).containsExactly(4L);
    }

    /** The first batch has lost its operations, or is an earlier repair's placeholder and has lost a record. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "!operations 7 10 2 4 3; batch_end 1 1 1 0 0",
                "!not_whole 2; batch_end 1 1 0 0 0",
                "!operations 5 9; not_whole 2; batch_end 1 1 0 1 0"
            })
    void keepsTheWatchesOfALostBatchThroughASecondRepair(String firstBatch) throws IOException {
        repair(ForgedLog.write(
                folder.resolve("damaged"),
                5,
                "graph; " + firstBatch + "; slice 1 1 1 2; state 2 1 2 4 2; slices_end 1 1; batch 2"));

        repair(Files.move(folder.resolve("repaired"), folder.resolve("repaired once")));

        assertThat(watchesOnResuming()).isOne();
    }

    @Test
    void losesNoWatchInSilenceWhereverARepairedLogIsDamagedAgain() throws IOException {
        repair(ForgedLog.write(folder.resolve("damaged"), 5, """
                graph; !operations 7 10 2 4 3; batch_end 1 1 1 0 0; batch 2; slice 2 1 1 2 2 1 9; state 2 1 2 4 2; slices_end 2 2; batch 3"""));
        byte[] once = Files.readAllBytes(folder.resolve("repaired"));
        int kept = 0;

        for (int at = 0; at < once.length; at++) {
            byte[] damaged = once.clone();
            damaged[at] ^= 1;
            LogRepair.Outcome outcome = repair(FreshFile.write(folder.resolve("damaged"), damaged));
            boolean endsEarly = outcome.lost().stream().anyMatch(range -> range.last() > outcome.batches());
            if (!outcome.mayLackState() && !endsEarly) {
                assertThat(watchesOnResuming()).as("damage at byte " + at).isOne();
                kept++;
            }
        }

        assertThat(kept).isGreaterThan(once.length / 2);
    }

    /** The first batch is an earlier repair's placeholder, and only a snapshot has the watch that it stands for. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        5 | slice 1 1 1 2; state 2 1 2 4 2; slices_end 1 1; !timed 1; batch 2                         | false
        5 | !slice 1 1 1 2; state 2 1 2 4 2; slices_end 1 1; batch 2                                  | true
        5 | slice 1 1 1 2; !state 2 1 2 4 2; slices_end 1 1; batch 2                                  | true
        5 | slice 1 1 1 2; state 2 1 2 4 2; !slices_end 1 1; batch 2                                  | true
        5 | !slice 1 1 1 2; batch 2; slice 2 1 1 2 2 1 9; state 2 1 2 4 2; slices_end 2 2             | false
        5 | batch 2                                                                                   | false
        3 | !slice 1 1 1 2; slices_end 1 1; batch 2                                                   | false
        """)
    void doubtsTheStateOnlyIfDamageLeavesNoSnapshotAfterAPlaceholder(int version, String records, boolean doubts)
            throws IOException {
        Path damaged = ForgedLog.write(
                folder.resolve("damaged"), version, "graph; not_whole 2; batch_end 1 1 0 0 0; " + records);

        LogRepair.Outcome outcome = repair(damaged);

        assertThat(outcome.batches()).isEqualTo(2);
        assertThat(outcome.mayLackState()).isEqualTo(doubts);
    }

    /** The first batch is lost, and the snapshot after it has a slice of state after that batch and another after the next. */
    @ParameterizedTest
    @CsvSource({"state, 3", "!state, 0", "-state, 0"})
    void trustsASnapshotOnlyIfItHasEverySliceOfItsState(String record, long kept) throws IOException {
        Path damaged = ForgedLog.write(
                folder.resolve("damaged"),
                7,
                "graph; !operations 5 9; batch_end 1 1 0 1 0; slice 1 1 2 2 9; " + record
                        + " 2 1 2 4 2; batch 2; state 2 1 9 4 2; slices_end 1 2 2; batch 3");

        assertThat(repair(damaged).batches()).isEqualTo(kept);
    }

    /** Timings count neither a T nor a U. The second batch here is U 1 2, and then its timings. */
    @ParameterizedTest
    @CsvSource({"operations, 2", "!operations, 1", "-operations, 1"})
    void trustsTimingsInPlaceOfAnEndOnlyIfNoUncountedOperationCanBeLost(String record, long kept) throws IOException {
        Path damaged = ForgedLog.write(
                folder.resolve("damaged"),
                5,
                "graph; batch 1; " + record + " 7 11 2; !batch_end 2 2 0 0 0 1; timings 2 2000" + " 0".repeat(16));

        assertThat(repair(damaged).batches()).isEqualTo(kept);
    }

    @Test
    void takesABatchsArrivalFromItsTimingsIfItsEndIsLost() throws IOException {
        repair(ForgedLog.write(
                folder.resolve("damaged"), 1, "graph; batch 1; operations 9 9; !batch_end 2 2 0 1 0; timed 2"));

        try (LogReader log = LogReader.openWhole(folder.resolve("repaired"), "repaired", Progress.NONE)) {
            assertThat(log.summary().batches().lastArrival()).isEqualTo("1970-01-01T00:00:00.000002Z");
        }
    }

    @Test
    void keepsEveryBatchOfALogThatIsLongerThanTheReadersBuffer() throws IOException {
        int batches = 20_000;
        Path whole = ForgedLog.write(
                folder.resolve("whole"),
                1,
                IntStream.rangeClosed(1, batches).mapToObj(n -> "; batch " + n).collect(joining("", "graph", "")));
        assertThat(Files.size(whole)).as("the buffer holds 1 MiB").isGreaterThan(3 << 19);

        assertThat(repair(whole).damagedPlaces()).isZero();
        assertThat(repaired())
                .isEqualTo(IntStream.rangeClosed(1, batches)
                        .mapToObj(n -> " A " + n + " 9 F+")
                        .collect(joining("", "1 2 S", "")));
    }

    private LogRepair.Outcome repair(Path damaged) throws IOException {
        try (FileChannel from = FileChannel.open(damaged);
                WritableByteChannel into = Channels.newChannel(Files.newOutputStream(folder.resolve("repaired")))) {
            return LogRepair.run(from, "damaged", into, Progress.NONE);
        }
    }

    private int watchesOnResuming() throws IOException {
        try (LogReader log =
                LogReader.open(folder.resolve("repaired"), "repaired", any -> true, none -> false, Progress.NONE)) {
            return log.readState().watches().size();
        }
    }

    private String repaired() throws IOException {
        try (LogReader log = LogReader.openWhole(folder.resolve("repaired"), "repaired", Progress.NONE)) {
            log.summary().requireUndamaged();
            Map<Long, String> marks = new HashMap<>();
            log.summary().batches().flawed().forEach(batch -> marks.put(batch.number(), "(" + batch.flaw() + ")"));
            log.onProfile(batch -> marks.merge(batch.batch(), "+", String::concat));
            long[] number = {log.start().batches()};
            return Pattern.compile("F")
                    .matcher(Texts.dump(log).strip().replace('\n', ' '))
                    .replaceAll(end -> "F" + marks.getOrDefault(++number[0], ""));
        }
    }
}

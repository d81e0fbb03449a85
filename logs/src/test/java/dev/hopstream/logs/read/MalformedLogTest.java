package dev.hopstream.logs.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.logs.framing.ForgedLog;
import dev.hopstream.logs.repair.LogRepair;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.state.FastForward;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.testkit.Texts;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records whose checksums are right, but which no writer could have made. Reading on would give wrong answers. */
class MalformedLogTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 | graph; -timed 1; batch 1                                       | a record is missing or repeated
        1 | graph; batch 2                                                 | a batch is missing or repeated
        1 | graph; initial_edges 2 1 3                                     | a record is out of place
        1 | graph; initial_end 0                                           | a record is out of place
        3 | graph; origin 1                                                | a record is out of place
        1 | initial_edges 1 1 2; batch_end 1 0 0 0 0                       | a record is out of place
        1 | graph; operations 5 9; snapshot_end 0                          | a record is out of place
        1 | graph; snapshot_edges 1 1 2; not_whole 0                       | a record is out of place
        2 | initial_end 0; snapshot_edges; names 0 1 97                    | a record is out of place
        1 | graph; batch 1; slice 0                                        | a record is out of place
        1 | graph; batch 1; slices_end 7 0                                 | a record is out of place
        1 | graph; slice 0 1 1 2; slices_end 0 2                           | the wrong number of edges
        1 | initial_edges 1 1 2; initial_end 2                             | the wrong number of edges
        1 | graph; snapshot_edges 1 1 2; snapshot_end 2                    | the wrong number of edges
        3 | origin 0 1 1 0 1; initial_edges 1 1 2; initial_end 2           | the wrong number of edges
        3 | origin 0 1 1 0 1; initial_changes 1 1 2; initial_end 0 2 1     | the wrong number of edges
        7 | graph; slice 0 1 1 2; state 2 1 2 4 2; slices_end 0 1 2  | the wrong number of edges
        7 | graph; slice 0 1 1 2; state 5 1 2; slices_end 0 1 1      | corrected before it is given
        7 | graph; slice 0 1 1 2; state 7 1 2; slices_end 0 1 1      | of no known kind
        1 | graph; operations 5 9; batch_end 1 0 0 2 0                     | the wrong number of operations
        1 | initial_edges 1 1 4294967296; initial_end 1                    | an id in a record is too large
        1 | graph; operations 5; batch_end 1 0 0 1 0                       | a number in a record is unfinished
        3 | origin 8; graph                                                | settings of no known kind
        3 | origin 0 1152921504606846976 0 0 0; graph                      | a count is too large
        3 | origin 0 1 1152921504606846976 0 0; graph                      | a count is too large
        3 | origin 0 1 1 0 1152921504606846976; graph                      | a count is too large
        5 | origin 0 0 0 0 0 89; graph                                     | an earlier file that had no batch
        3 | graph; operations 7 99; batch_end 1 0 1 0 0                     | an operation is of no known kind
        3 | graph; operations 7 0 2 2147483648 3; batch_end 1 0 1 0 0      | a limit is too large
        3 | graph; operations 7 0 2 2 3000000000; batch_end 1 0 1 0 0      | an answer is too large
        3 | graph; operations 7 15 1 5 9; batch_end 1 0 0 1 0              | a path is out of place
        3 | graph; operations 7 15 1 7 4 2 0 3; batch_end 1 0 1 0 0        | a path is out of place
        1 | graph; names 0 1 97                                            | a required type
        2 | names 0 5 97; initial_end 0                                    | a name in a record is unfinished
        2 | names 1 1 97; initial_end 0                                    | a name is out of place
        4 | names 0 1 97 1 97; initial_end 0                               | a name is out of place
        4 | names 2147483648 1 97; initial_end 0                           | a name's number is too large
        2 | initial_end 0; unknown_names 1 1 97; batch_end 1 0 0 0 0       | a name is out of place
        2 | names 0 1 97; initial_edges 0 1 1 0 1 0; initial_end 2         | an id has no name
        2 | names 0 1 97; initial_end 0; batch 1                           | an id has no name
        """)
    void refusesIt(int version, String records, String cause) throws IOException {
        Path log = ForgedLog.write(folder.resolve("log"), version, records);

        assertThatThrownBy(() -> read(log, true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    /** Origin 8 is that of a weighted log. A run with weights has a 0 before its count, and 17 marks an add with a weight. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            origin 16; initial_end 0                                                    | settings of no known kind
            initial_edges 1 0 1 2 5; initial_end 1                                      | in a log without weights
            graph; slice 0 1 0 1 2 5; slices_end 0 1                                    | in a log without weights
            graph; operations 7 17 1 2 5; batch_end 1 0 0 1 0                           | in a log without weights
            origin 0 1 1 0 1; initial_changes 17 1 2 5; initial_end 0 1 1               | in a log without weights
            origin 8; graph                                                             | lacks its weight
            origin 8; initial_end 0; slice 0 1 1 2; slices_end 0 1                      | lacks its weight
            origin 8; initial_end 0; snapshot_edges 1 1 2; snapshot_end 1               | lacks its weight
            origin 8; initial_end 0; batch 1                                            | lacks its weight
            origin 8; initial_end 0; operations 7 9 2; batch_end 1 0 0 1 0              | lacks its weight
            origin 8 1 1 0 1; initial_changes 1 1 2; initial_end 0 1 1                  | lacks its weight
            origin 8; initial_edges 1 0 1 2 1000000001; initial_end 1                   | a weight is too large
            origin 8; initial_end 0; slice 0 1 0 1 2 4294967295; slices_end 0 1         | a weight is too large
            origin 8; initial_end 0; operations 7 17 1 2 4294967301; batch_end 1 0 0 1 0 | a weight is too large
            origin 8 1 1 0 1; initial_changes 17 1 2 1000000001; initial_end 0 1 1      | a weight is too large
            origin 8; initial_end 0; operations 7 17 2 2 5; batch_end 1 0 0 0 1         | only an add can have a weight
            origin 8; initial_end 0; operations 7 7 2 3 0 1; batch_end 1 0 1 0 0        | cannot be in a log with weights
            origin 8; initial_end 0; operations 7 16 7 2 3 0; batch_end 1 0 1 0 0       | cannot be in a log with weights
            origin 8; initial_end 0; operations 7 4 2 0 9; batch_end 1 0 1 0 0          | a path is out of place
            origin 8; initial_end 0; operations 7 15 1 7 4 2 0 9; batch_end 1 0 1 0 0   | a path is out of place
            origin 8; initial_end 0; operations 4 2 1000000002; batch_end 1 0 1 0 0     | an answer is too large
            origin 8; state 2 1 2 0 1000000002; initial_end 0 0 0 1                     | an answer is too large
            graph; operations 4 2 4294967295; batch_end 1 0 1 0 0                       | an answer is too large
            state 2 1 2 0 4294967295; initial_end 0 0 0 1                               | an answer is too large
            """)
    void refusesWhatIsWrongAboutWeightsAndRepairsItToASoundLog(String records, String cause) throws IOException {
        Path log = ForgedLog.write(folder.resolve("log"), 7, records);

        for (boolean fromSnapshot : new boolean[] {false, true}) {
            assertThatThrownBy(() -> rebuildState(log, fromSnapshot))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("damaged at byte", cause);
        }
        Path repaired = folder.resolve("repaired");
        try (FileChannel from = FileChannel.open(log);
                FileChannel into = FileChannel.open(repaired, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            LogRepair.Outcome outcome = LogRepair.run(from, "log", into, Progress.NONE);
            assertThat(outcome.damagedPlaces()).isPositive();
            if (outcome.hasGraph()) {
                rebuildState(repaired, false);
            }
        }
    }

    @Test
    void checksASnapshotThatItOnlyPassesOver() throws IOException {
        Path log = ForgedLog.write(folder.resolve("log"), 1, "graph; snapshot_edges 1 1 2; snapshot_end 2");

        assertThatThrownBy(() -> read(log, false)).hasMessageContaining("the wrong number of edges");
    }

    @Test
    void takesTheLargestLimitAndARefusedAnswer() throws IOException {
        Path log =
                ForgedLog.write(folder.resolve("log"), 3, "graph; operations 7 4 2 2147483647 0; batch_end 1 0 1 0 0");

        assertThat(read(log, false)).isEqualTo("1 2\nS\nP 1 2 2147483646\nF\n");
    }

    @Test
    void noticesAFileThatShrinksWhileItIsRead() throws IOException {
        Path file = ForgedLog.write(folder.resolve("log"), 1, "graph; batch 1; batch 2");
        try (LogReader log = LogReader.openWhole(file, "log", Progress.NONE)) {
            ForgedLog.write(file, 1, "graph; batch 1");

            assertThatThrownBy(() -> Texts.dump(log)).hasMessageContaining("the file shrank");
        }
    }

    private static void rebuildState(Path file, boolean fromSnapshot) throws IOException {
        try (LogReader log = LogReader.open(file, "log", any -> fromSnapshot, none -> false, Progress.NONE)) {
            log.summary().requireUndamaged();
            FastForward.forEngine(log, Cores.ONE).toEnd();
        }
    }

    private static String read(Path file, boolean fromSnapshot) throws IOException {
        try (LogReader log = LogReader.open(file, "log", any -> fromSnapshot, none -> false, Progress.NONE)) {
            log.summary().requireUndamaged();
            return Texts.dump(log);
        }
    }
}

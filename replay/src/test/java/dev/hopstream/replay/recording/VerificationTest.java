package dev.hopstream.replay.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.testkit.Recordings;
import dev.hopstream.testkit.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerificationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PATH           | 1 2 4   | every answer matches
            PATH           | 1 3 4   | every answer matches
            PATH           | 1 5 4   | no edge from 5 to 4
            PATH           | 3 2 4   | other ends
            PATH           | 1 3 2 4 | recorded 3, replayed 2
            PATHS | 1 3 4 1 2 4 | every answer matches
            PATHS | 1 2 4 1 2 4 | listed twice
            PATHS | 1 2 4 1 5 4 | no edge from 5 to 4
            PATHS | 1 2 4 | another number of paths
            NEIGHBOURS_OUT | 2 3 5 4 | every answer matches
            NEIGHBOURS_OUT | 2 3 5 6 | not the replayed ones
            """)
    void acceptsAnyShortestPathAndNothingElse(Operation operation, String listed, String verdict, @TempDir Path folder)
            throws IOException {
        int[] ids =
                Arrays.stream(listed.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
        VertexList list = operation == Operation.PATH
                ? new VertexList.ShortestPath(ids)
                : operation == Operation.PATHS
                        ? new VertexList.Paths(2, ids)
                        : new VertexList.Neighbourhood(ids, new int[0]);
        Path log = folder.resolve("log");
        try (JournalFile file =
                JournalFile.open(new LogSettings(log, LogSettings.Mode.CREATE, false, Recordings.QUIET), Cores.ONE)) {
            file.begin(State.of(Texts.edges("1 2\n1 3\n1 5\n3 2\n2 4\n3 4\nS\n"), null));
            file.journal()
                    .operation(LoggedOperation.of(
                            operation == Operation.PATHS
                                    ? Texts.parse("L 1 4 2")
                                    : new Line(operation, 1, operation.has(Operand.TO) ? 4 : 1, 9),
                            list));
            file.journal().endBatch(0);
        }

        assertThat(Recordings.whole(log).verify().summary()).contains(verdict);
        if (verdict.startsWith("every")) {
            assertThat(Recordings.answers(Recordings.whole(log))).isEqualTo(Texts.spell(list) + "\n");
        }
    }
}

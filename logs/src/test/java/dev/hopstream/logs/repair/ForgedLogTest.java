package dev.hopstream.logs.repair;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.logs.copies.EdgeRuns;
import dev.hopstream.logs.framing.ForgedLog;
import dev.hopstream.logs.framing.LogFormat;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.logs.payloads.BatchEnd;
import dev.hopstream.logs.payloads.Names;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.logs.payloads.Timings;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Delays;
import dev.hopstream.ringbuffer.timing.Technique;
import dev.hopstream.solver.edges.EdgeList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.OptionalLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records whose checksums are right and whose contents disagree. What a repair makes of them must still open. */
class ForgedLogTest {
    private final ByteArrayOutputStream forged = new ByteArrayOutputStream();
    private final RecordWriter records = new RecordWriter(Channels.newChannel(forged), 0);
    private Path folder;

    @BeforeEach
    void chooseFolder(@TempDir Path temporary) {
        folder = temporary;
    }

    @Test
    void keepsABatchWhoseTimingsCountQueriesThatItLacks() throws IOException {
        forged.write(LogFormat.fileHeader(Version.FIRST).array());
        EdgeRuns.writeInitial(records, State.of(new EdgeList(), null));
        new BatchEnd(1, 0, 5, 0, 0).write(records);
        records.begin(RecordType.SNAPSHOT_END);
        records.put(0);
        new BatchEnd(2, 0, 0, 0, 0).write(records);
        Timings.write(
                records,
                new BatchProfile(
                        2,
                        0,
                        Collections.nCopies(6, 0L),
                        9,
                        0,
                        0,
                        0,
                        0,
                        new BatchProfile.Query(1, 0, 0, 0, 0),
                        Delays.NONE,
                        Technique.UNKNOWN));

        assertThat(repairedBatches()).hasValue(2);
    }

    @Test
    void losesABatchWithAnAnswerThatNoGraphCouldGive() throws IOException {
        forged.write(LogFormat.fileHeader(Version.FIRST).array());
        EdgeRuns.writeInitial(records, State.of(new EdgeList(), null));
        records.begin(RecordType.OPERATIONS);
        records.put(4);
        records.put(2);
        records.put(3_000_000_000L);
        new BatchEnd(1, 0, 1, 0, 0).write(records);

        assertThat(repairedBatches()).hasValue(0);
    }

    @Test
    void losesABatchThatAddsAnUnknownName() throws IOException {
        NameTable names = beginNamed();
        EdgeRuns.writeInitial(records, State.of(new EdgeList(), null));
        Names.write(records, RecordType.UNKNOWN_NAMES, names, 0);
        Operations.write(records, Operation.ADD, 0, ~0, 0);
        new BatchEnd(1, 0, 0, 1, 0).write(records);

        assertThat(repairedBatches()).hasValue(0);
    }

    @Test
    void losesAGraphThatHoldsAnUnknownName() throws IOException {
        beginNamed();
        EdgeList graph = new EdgeList();
        graph.edge(0, ~0);
        EdgeRuns.writeInitial(records, State.of(graph, null));

        assertThat(repairedBatches()).isEmpty();
    }

    @Test
    void dropsAnOriginThatCountsOperationsButNoBatch() throws IOException {
        forged.write(
                Files.readAllBytes(ForgedLog.write(folder.resolve("odd"), 5, "origin 0 0 0 0 0 89; graph; batch 1")));

        assertThat(repairedBatches()).hasValue(1);
    }

    private NameTable beginNamed() throws IOException {
        NameTable names = new NameTable();
        names.findOrAdd("Oslo".getBytes(UTF_8));
        forged.write(LogFormat.fileHeader(new Version(true, Release.V0_1)).array());
        Names.write(records, RecordType.NAMES, names, 0);
        return names;
    }

    /** Empty if not even the graph was kept. */
    private OptionalLong repairedBatches() throws IOException {
        records.flush();
        ByteArrayOutputStream repaired = new ByteArrayOutputStream();
        try (FileChannel from = FileChannel.open(Files.write(folder.resolve("forged"), forged.toByteArray()))) {
            if (!LogRepair.run(from, "forged", Channels.newChannel(repaired), Progress.NONE)
                    .hasGraph()) {
                return OptionalLong.empty();
            }
        }
        try (LogReader log = LogReader.openWhole(
                Files.write(folder.resolve("repaired"), repaired.toByteArray()), "repaired", Progress.NONE)) {
            log.readGraph((from, to) -> {});
            log.readBatches(OperationSink.NONE);
            return OptionalLong.of(log.summary().end().batches());
        }
    }
}

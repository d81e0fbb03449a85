package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.logs.read.LogReader;
import dev.hopstream.ringbuffer.Hopstream;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.timing.Delays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileIT {
    private static final String WORKLOAD = "1 2\nS\nQ 1 2\nF\nA 2 3\nF\nQ 1 3\nF\n";

    @TempDir
    Path folder;

    @Test
    void reportsTheSameFiguresLiveAndFromTheLog() throws IOException {
        Path log = folder.resolve("log");
        Result live = Result.of(WORKLOAD, "--log", log, "--profile", folder.resolve("live.csv"));
        assertThat(live.out()).isEqualTo("R\n1\n2\n");
        assertThat(live.err()).contains("measured live", "3 batches");
        assertThat(Result.of("", "profile", log, "--csv", folder.resolve("later.csv"))
                        .out())
                .contains("as recorded");
        assertThat(folder.resolve("later.csv"))
                .hasSameTextualContentAs(folder.resolve("live.csv"))
                .content()
                .hasLineCount(4);
    }

    @Test
    void showsEveryRowWhileTheClientIsIdle() throws Exception {
        Path csv = folder.resolve("csv");
        try (Child child = new Child("--profile", csv.toString())) {
            child.send("1 2\nS\n" + "Q 1 2\nF\n".repeat(50)).receive("R\n" + "1\n".repeat(50));
            Child.until(() -> Files.readAllLines(csv).size() == 51);
            assertThat(child.process.isAlive()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "2"})
    void reportsBeingStoppedInMidBatchAsAStall(String threads) throws Exception {
        // Every path from 0 to 3 crosses two wide fans, so each query is slow.
        // The queries alternate, or they would share one search and the batch could end before the signal.
        String fans = IntStream.range(10, 200_010)
                .mapToObj(i -> i % 2 == 0 ? "0 " + i + "\n" + i + " 1\n" : "2 " + i + "\n" + i + " 3\n")
                .collect(Collectors.joining());
        try (Child child = new Child(
                "--threads", threads, "--profile", folder.resolve("csv").toString())) {
            child.send(fans + "1 2\n3 0\n4 0\n3 5\nS\n").receive("R\n");
            Duration whenReady = child.cpuTime();
            child.send("Q 0 3\nQ 4 5\n".repeat(400) + "F\n");
            Child.until(() -> child.cpuTime().minus(whenReady).toMillis() >= 200);
            Broker.signal(child.process, "STOP");
            // This pause is the stall.
            Thread.sleep(4000);
            Broker.signal(child.process, "CONT");

            assertThat(child.finish().err())
                    .contains("a stall: off the processor")
                    .doesNotContain("hopstream explain");
        }
    }

    @Test
    void recordsHousekeepingSnapshotsAndSyncForWhatTheyAre() throws IOException {
        String growth = IntStream.range(0, 60_000)
                .mapToObj(i -> "A " + i + " " + i / 2 + "\nQ 0 0\nQ 0 0\nQ 0 0" + (i % 500 == 0 ? "\nF\n" : "\n"))
                .collect(Collectors.joining());
        Result.of("S\n" + growth, "--log", folder.resolve("log"), "--sync");
        List<Delays> delays = new ArrayList<>();
        try (LogReader log = LogReader.openWhole(folder.resolve("log"), "log", Progress.NONE)) {
            log.onProfile(batch -> delays.add(batch.delays()));
            log.readGraph((from, to) -> {});
            log.readBatches(OperationSink.NONE);
        }

        assertThat(delays)
                .allMatch(batch -> batch.sync() > 0)
                .anyMatch(batch -> batch.housekeeping() > 0)
                .anyMatch(batch -> batch.snapshot() > 0)
                .anyMatch(batch -> batch.snapshot() == 0);
    }

    @Test
    void chargesALibraryCallersPauseToWaiting() throws InterruptedException {
        try (Hopstream engine = Hopstream.builder().log(folder.resolve("log")).build()) {
            engine.query(1, 2);
            // This pause is what the profile must account for. It must outlast any collection that other tests cause.
            Thread.sleep(3000);
            engine.endBatch();
        }

        assertThat(Result.of("", "profile", folder.resolve("log")).out()).contains("for the caller to send the rest");
    }

    @Test
    void comparesOnlyRunsOfOneWorkload() throws IOException {
        Path log = folder.resolve("log");
        Result.of(WORKLOAD, "--log", log);
        Path text = Files.writeString(folder.resolve("text"), WORKLOAD);
        assertThat(Result.of("", "profile", text, "--against", log).out())
                .contains("measured afresh", "as recorded", "of 3 batches");
        Files.writeString(text, WORKLOAD.replace("A 2 3\nF\n", "A 2 3\n"));
        assertThat(Result.of("", "profile", text, "--against", log).err()).contains("different workloads");
    }

    @Test
    void reportsOnAnEmptyRecordingAndNeverOverwritesALog() {
        Path log = folder.resolve("log");
        Result.of("S\n", "--log", log);
        assertThat(Result.of("S\n", "--profile", log).status()).isEqualTo(2);
        assertThat(Result.of("", "profile", log, "--html", log).status()).isEqualTo(2);
        Result result =
                Result.of("", "profile", log, "--html", folder.resolve("page"), "--trace", folder.resolve("trace"));
        assertThat(result.out()).contains("no batches");
        assertThat(folder.resolve("trace")).hasContent("{\"traceEvents\":[]}");
    }

    @Test
    void neverOverwritesItsOwnStdin() throws IOException {
        Path text = Files.writeString(folder.resolve("text"), WORKLOAD);
        try (Child child = new Child(Child.builder("--profile", text.toString()).redirectInput(text.toFile()))) {
            assertThat(child.finish().status()).isEqualTo(2);
        }
        assertThat(text).hasContent(WORKLOAD);
    }

    @Test
    void givesAFlightRecordingAnEventForEachBatchAndKeepsStdoutClean() throws IOException {
        ProcessBuilder builder = Child.builder().directory(folder.toFile());
        builder.environment().put("JAVA_OPTS", "-XX:StartFlightRecording=filename=run.jfr");
        try (Child child = new Child(builder)) {
            assertThat(child.send(WORKLOAD).finish().out()).isEqualTo("R\n1\n2\n");
        }
        assertThat(RecordingFile.readAllEvents(folder.resolve("run.jfr")))
                .filteredOn(event -> event.getEventType().getName().equals("dev.hopstream.Batch"))
                .extracting(event -> event.getLong("batch"))
                .containsExactly(1L, 2L, 3L);
    }
}

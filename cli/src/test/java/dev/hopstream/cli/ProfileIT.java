package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

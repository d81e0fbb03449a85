package dev.hopstream.logs.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.logs.framing.ForgedLog;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.solver.edges.Cores;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Resuming cuts a log after its last whole batch, so it must refuse wherever that cut could take an answered batch. */
class RefusedResumeTest {
    @TempDir
    Path folder;

    @Test
    void takesAZeroInTheLastByteForDamageAndNotForAnUnfinishedWrite() throws IOException {
        Path log = ForgedLog.write(folder.resolve("log"), 1, "graph; operations 5 9; batch_end 1 1 0 1 0");
        byte[] damaged = Files.readAllBytes(log);
        damaged[damaged.length - 1] = 0;
        Files.write(log, damaged);

        assertThatThrownBy(() -> resume(log, Progress.NONE)).hasMessageContaining("lacks its end mark");
        assertThat(log).hasBinaryContent(damaged);
    }

    @Test
    void keepsABatchThatAnotherProgramAppendsMeanwhile() throws IOException {
        Path log = ForgedLog.write(folder.resolve("log"), 1, "graph; batch 1");
        Path longer = ForgedLog.write(folder.resolve("longer"), 1, "graph; batch 1; batch 2");
        Progress appending = new Progress() {
            @Override
            public void update(String task, long done, long total) {
                try {
                    Files.write(log, Files.readAllBytes(longer));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };

        assertThatThrownBy(() -> resume(log, appending)).hasMessageContaining("by another program");
        assertThat(log).hasSameBinaryContentAs(longer);
    }

    private static void resume(Path log, Progress progress) throws IOException {
        Feedback feedback = new Feedback(progress, warning -> {});
        LogWriter.open(new LogSettings(log, LogSettings.Mode.RESUME, false, feedback), ForceListener.NONE, Cores.ONE)
                .close();
    }
}

package dev.hopstream.replay.profiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.output.reports.Format;
import dev.hopstream.replay.explain.Explainer;
import dev.hopstream.replay.recording.OutputKind;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.ringbuffer.feedback.Feedback;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfilerTest {
    @TempDir
    Path folder;

    @Test
    void suggestsTheNamesOptionOnlyForTextThatWasReadWithIt() throws IOException {
        Path text = Files.writeString(folder.resolve("text"), "007 5000\nS\nQ 007 5000\nF\n");

        assertThat(page(new RecordingSource(text, true))).contains(" --names --query ", "Q 007 5000");
        assertThat(page(new RecordingSource(text, false))).contains("Q 7 5000").doesNotContain("--names");
    }

    @Test
    void spellsAQueryAsTheProtocolDoesOnThePageAndInItsExplanation() throws IOException {
        String ends = "\"São  Paulo\" \"New \"\"York\"\"\"";
        Path text = Files.writeString(
                folder.resolve("text"), ends + "\nS\nQ " + ends + "\nF\nQ \"no where\" \"São  Paulo\"\nF\n");
        RecordingSource source = new RecordingSource(text, true);
        ByteArrayOutputStream explained = new ByteArrayOutputStream();
        Explainer.explain(source, 1, Feedback.NONE).write(Format.TEXT, explained);

        assertThat(explained.toString(UTF_8)).contains("(Q " + ends + ")");
        assertThat(page(source)).contains("Q " + ends.replace("\"", "\\\""), "Q (not in the graph) \\\"São");
    }

    private String page(RecordingSource source) throws IOException {
        Path page = Files.createTempDirectory(folder, "out").resolve("page.html");
        new Profiler(false, 1, Feedback.NONE).profile(source, null, Map.of(OutputKind.HTML, page));
        return Files.readString(page);
    }
}

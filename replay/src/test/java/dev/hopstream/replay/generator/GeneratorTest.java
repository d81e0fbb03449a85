package dev.hopstream.replay.generator;

import static dev.hopstream.replay.recording.Recordings.answers;
import static dev.hopstream.replay.recording.Recordings.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.replay.recording.Recordings;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeneratorTest {
    @ParameterizedTest
    @EnumSource(Family.class)
    void generatesTheSameRunnableWorkloadFromTheSameSeed(Family family, @TempDir Path folder) throws IOException {
        String text = generate(family, 5);

        assertThat(generate(family, 5)).isEqualTo(text);
        assertThat(generate(family, 6)).isNotEqualTo(text);
        assertThat(text.lines().filter("F"::equals)).hasSize(3);
        assertThat(text.lines().filter(line -> line.matches("[QD] .*"))).hasSize(250);
        assertThat(answers(whole(Files.writeString(folder.resolve("text"), text))))
                .isEqualTo(Script.parse(text).answerText());
    }

    @Test
    void deletesAnEdgeOfTheUsersOwnGraph() throws IOException {
        Generator.Plan plan = new Generator.Plan(1, new Generator.Mix(0, 0, 1), 1000, 1);

        assertThat(Recordings.text(Generator.on(Texts.edges("7 8\nS\n"), VertexNames.NUMBERS, plan)))
                .isEqualTo("7 8\nS\nD 7 8\nF\n");
    }

    private static String generate(Family family, long seed) throws IOException {
        return Recordings.text(
                Generator.on(family, 300, new Generator.Plan(250, new Generator.Mix(1, 0, 1), 100, seed)));
    }
}

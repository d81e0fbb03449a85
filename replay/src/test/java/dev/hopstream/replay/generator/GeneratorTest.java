package dev.hopstream.replay.generator;

import static dev.hopstream.testkit.Recordings.answers;
import static dev.hopstream.testkit.Recordings.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.testkit.PlainSearch;
import dev.hopstream.testkit.Recordings;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

    @ParameterizedTest
    @EnumSource(QueryStyle.class)
    void churnsOnlyTheGraphsOwnEdgesAndAsksInEachStyle(QueryStyle style) throws IOException {
        Generator.Mix mix = new Generator.Mix(60, 20, 20);
        Script whole = Script.parse(Recordings.text(Generator.on(Family.ROAD, 900, new Generator.Plan(0, mix, 1, 3))));
        Script made = Script.parse(
                Recordings.text(Generator.on(Family.ROAD, 900, new Generator.Plan(2000, mix, 2000, 3, style, true))));
        List<Script.Line> queries = made.batches().get(0).stream()
                .filter(line -> line.letter() == 'Q')
                .toList();
        var roads = whole.graphAt(0);

        assertThat(made.edges()).hasSize(whole.edges().size() - whole.edges().size() / 10);
        assertThat(made.batches().get(0))
                .hasSize(2000)
                .allMatch(line -> line.letter() == 'Q' || roads.containsEdge(line.from(), line.to()));
        assertThat(queries.stream().allMatch(query -> PlainSearch.distance(roads, query.from(), query.to()) <= 4))
                .isEqualTo(style == QueryStyle.WALK);
        assertThat(Math.min(
                                queries.stream()
                                        .limit(100)
                                        .map(Script.Line::from)
                                        .distinct()
                                        .count(),
                                queries.stream()
                                        .limit(100)
                                        .map(Script.Line::to)
                                        .distinct()
                                        .count())
                        == 1)
                .isEqualTo(style == QueryStyle.FAN);
    }

    private static String generate(Family family, long seed) throws IOException {
        return Recordings.text(
                Generator.on(family, 300, new Generator.Plan(250, new Generator.Mix(1, 0, 1), 100, seed)));
    }
}

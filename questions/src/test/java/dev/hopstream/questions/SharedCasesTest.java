package dev.hopstream.questions;

import static dev.hopstream.questions.Questions.between;
import static dev.hopstream.questions.Questions.latest;
import static dev.hopstream.questions.Questions.timed;
import static dev.hopstream.testkit.Recordings.answers;
import static dev.hopstream.testkit.Recordings.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ingest.graphfile.ReadOptions;
import dev.hopstream.output.reports.Format;
import dev.hopstream.replay.generator.Generator;
import dev.hopstream.replay.source.GraphRequest;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.SharedCases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedCasesTest {
    private final Questions ask = new Questions();

    @ParameterizedTest
    @CsvSource({
        "p2p-Gnutella24.txt, 26518, 65369, 41, 26121, 25, 1",
        "out.opsahl-ucsocial, 1899, 20296, 187, 1802, 7, 40",
        "Lederberg.mtx, 8324, 41601, 5, 8580, 10, 4",
        "chesapeake.mtx, 39, 340, 7, 34, 2, 1",
        "rome99.gr, 3353, 8859, 2958, 1278, 47, 24",
        "political-books-edges.csv, 105, 441, 101, 21, 7, 2",
        "quaker-edges.csv, 96, 162, John Audland, William Simpson, 5, 1"
    })
    void readsPublicFiles(String name, int vertices, int edges, String from, String to, int distance, int paths)
            throws IOException {
        GraphRequest graph = latest(SharedCases.file("formats/" + name));
        assertThat(ask.stats(graph)).startsWith("{\"vertices\":" + vertices + ",\"edges\":" + edges + ",");
        assertThat(ask.warnings).allMatch(warning -> warning.endsWith("--weighted uses them"));
        assertThat(ask.allPaths(graph, between(from, to), 100, Format.TEXT))
                .startsWith("distance: " + distance + "\nshortest paths: " + paths + "\n");
    }

    @ParameterizedTest
    @CsvSource({
        "c1, c3, , c1 m3 s1 m8 c3",
        "c3, c4, , c3 m6 c4; c3 m7 c4",
        "c1, c3, s1, c1 m1 m4 c4 m6 c3; c1 m1 m4 c4 m7 c3; c1 m2 c2 m5 m7 c3"
    })
    void listsAllPathsInTheWorkGraph(String from, String to, String without, String paths) throws IOException {
        GraphRequest graph =
                new GraphRequest(SharedCases.file("paths/work-graph.csv"), ReadOptions.NONE, true, null, null, null);
        PathQuestion question = without == null ? between(from, to) : between(from, to, without);
        assertThat(ask.allPaths(graph, question, 100, Format.TEXT).lines().filter(line -> line.contains("->")))
                .containsExactlyInAnyOrder(
                        paths.replace("; ", ";").replace(" ", " -> ").split(";"));
    }

    @Test
    void readsOrdinaryFilesRightlyOrSaysWhatItDoubts() throws IOException {
        assertThat(SharedCases.text("ordinary/expected.tsv").lines().skip(1))
                .isNotEmpty()
                .allSatisfy(line -> {
                    String[] row = line.split("\t", -1);
                    GraphRequest graph = latest(SharedCases.file("ordinary/" + row[0]));
                    ask.warnings.clear();
                    String json = "";
                    try {
                        json = row[1].equals("-") ? ask.stats(graph) : ask.path(graph, row[1], row[2], Format.JSON);
                    } catch (BadInputException | RequestException refusal) {
                        ask.warnings.add(refusal.getMessage());
                    }
                    ask.warnings.removeIf(warning -> warning.endsWith("--weighted uses them"));
                    if (row[4].equals("read") || ask.warnings.isEmpty()) {
                        assertThat(ask.warnings).as(line).isEmpty();
                        assertThat(json)
                                .as(line)
                                .contains((row[1].equals("-") ? "\"edges\":" : "\"distance\":") + row[3] + ",");
                    } else {
                        assertThat(String.join("\n", ask.warnings)).as(line).containsAnyOf(" --", "truncated");
                    }
                });
    }

    @ParameterizedTest
    @CsvSource({
        "2004-05-01, , 1993, 4",
        "2004-05-01, 7d, 1749, 4",
        "2004-06-01, , 14687, 3",
        "2004-06-01, 7d, 3509, 5",
        ", , 20296, 2"
    })
    void givesTheGraphAtATime(String asOf, String window, int edges, int distance) throws IOException {
        GraphRequest graph = timed(SharedCases.file("timed/CollegeMsg.txt.gz"), "3", asOf, window);

        assertThat(ask.stats(graph)).contains("\"edges\":" + edges + ",");
        assertThat(ask.path(graph, "101", "377", Format.JSON)).startsWith("{\"distance\":" + distance + ",");
    }

    @Test
    void playsARealHistoryWithTheRightAnswers(@TempDir Path folder) throws IOException {
        String text = Questions.play(
                timed(SharedCases.file("timed/CollegeMsg.txt.gz"), "3", null, "7d"), new Generator.Mix(1, 5, 5));

        assertThat(text.lines().filter(line -> line.startsWith("A"))).hasSize(59_835);
        assertThat(answers(whole(Files.writeString(folder.resolve("text"), text))))
                .isEqualTo(Script.parse(text).answerText());
    }

    @Test
    void countsAStretchThatBothLegsShareOnce() throws IOException {
        assertThat(ask.roundTrip(SharedCases.file("roundtrip/shared-stretch.txt"), "1", "2", Format.TEXT))
                .startsWith("vertices: 6\n");
    }

    @Test
    void describesTheCoursesGraph() throws IOException {
        assertThat(ask.stats(latest(SharedCases.file("dijkstra/network01.txt"))))
                .contains("\"directed_density\":0.25,", "\"dfs_trees\":2,");
    }
}

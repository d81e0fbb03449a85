package dev.hopstream.questions;

import static dev.hopstream.questions.Questions.between;
import static dev.hopstream.questions.Questions.latest;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ingest.graphfile.ReadOptions;
import dev.hopstream.output.reports.Format;
import dev.hopstream.replay.source.GraphRequest;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.testkit.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DebuggingTest {
    private final Questions ask = new Questions();
    private Path log;

    @BeforeEach
    void record(@TempDir Path folder) {
        log = folder.resolve("log");
        Recordings.record("1 2\n2 3\n1 9\nS\nA 1 2\nD 2 3\nQ 1 3\nF\nA 2 3\nA 2 3\nA 3 4\nQ 1 4\nA 9 3\nF\n", log);
    }

    @Test
    void namesTheOperationThatReallyAddedEachEdge() throws IOException {
        assertThat(ask.explain(log, 2, Format.TEXT)).isEqualTo("""
                query:      2 (Q 1 4)
                batch:      2
                version:    7
                recorded:   3
                recomputed: 3
                a shortest path (1 of 1):
                  1 -> 2: initial graph
                  2 -> 3: added by operation 4
                  3 -> 4: added by operation 6
                """);
        assertThat(ask.explain(log, 2, Format.JSON))
                .contains("\"recorded\":3", "{\"from\":1,\"to\":2,\"added_by\":null}", "\"added_by\":4");
    }

    @Test
    void explainsThatThereIsNoPath() throws IOException {
        assertThat(ask.explain(log, 1, Format.TEXT)).contains("backward from 3: it has no edges");
        assertThatThrownBy(() -> ask.explain(log, 3, Format.TEXT))
                .isInstanceOf(RequestException.class)
                .hasMessageContaining("the recording has 2");
    }

    @Test
    void namesTheDeleteThatCutTheLastPath() throws IOException {
        assertThat(ask.explain(log, 1, Format.TEXT)).contains("cut by operation 2, which deleted 2 -> 3\n");
        assertThat(ask.explain(log, 1, Format.JSON)).contains("\"cut_by\":{\"operation\":2,\"from\":2,\"to\":3}");

        Path other = log.resolveSibling("other");
        Files.writeString(other, "1 2\n2 3\nS\nX 2\nD 1 3\nQ 1 3\nQ 3 1\nF\n");
        assertThat(ask.explain(other, 1, Format.TEXT)).contains("cut by operation 1, which deleted the vertex 2\n");
        assertThat(ask.explain(other, 2, Format.TEXT)).doesNotContain("cut by");
    }

    @Test
    void listsPathsInEachFormat() throws IOException {
        assertThat(ask.allPaths(latest(log), between("1", "4"), 1, Format.TEXT))
                .contains("distance: 3\nshortest paths: 2\n1 -> 2 -> 3 -> 4\nstopped after 1");
        assertThat(ask.allPaths(latest(log), between("1", "4"), 100, Format.JSON))
                .startsWith("{\"distance\":3,\"count\":2,\"paths\":[[1,2,3,4],[1,9,3,4]]");
        assertThat(ask.allPaths(latest(log), between("1", "4"), 100, Format.DOT))
                .containsOnlyOnce("\"3\" -> \"4\"")
                .contains("\"9\" -> \"3\"");
    }

    @Test
    void warnsOfAnUnknownVertexAndRefusesAnUnknownVersion() throws IOException {
        assertThat(ask.path(at(0), "1", "4", Format.TEXT)).startsWith("distance: -1");
        assertThat(ask.warnings).singleElement().asString().contains("vertex '4'");
        assertThatThrownBy(() -> ask.load(at(9)))
                .isInstanceOf(RequestException.class)
                .hasMessageContaining("its last is 8");
    }

    @Test
    void speaksOfALogsVerticesByName() throws IOException {
        Path named = log.resolveSibling("named");
        Recordings.recordNames(Recordings.NAMED, named);

        assertThat(ask.explain(named, 3, Format.TEXT)).contains("Q nobody Oslo");
        assertThat(ask.explain(named, 5, Format.JSON)).contains("\"to\":\"São Paulo\"");
        assertThat(ask.path(latest(named), "Oslo", "São Paulo", Format.TEXT)).contains("Oslo -> São Paulo");
    }

    private GraphRequest at(long version) {
        return new GraphRequest(log, ReadOptions.NONE, false, version, null, null);
    }
}

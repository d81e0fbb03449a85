package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DebuggingTest {
    private Path log;

    @BeforeEach
    void record(@TempDir Path folder) {
        log = folder.resolve("log");
        Result.of("1 2\n2 3\n1 9\nS\nA 1 2\nD 2 3\nQ 1 3\nF\nA 2 3\nA 2 3\nA 3 4\nQ 1 4\nA 9 3\nF\n", "--log", log);
    }

    @Test
    void namesTheOperationThatReallyAddedEachEdge() {
        assertThat(Result.of("", "explain", log, "--query", 2).out()).isEqualTo("""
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
        assertThat(Result.of("", "explain", log, "--query", 2, "--format", "json")
                        .out())
                .contains("\"recorded\":3", "{\"from\":1,\"to\":2,\"added_by\":null}", "\"added_by\":4");
    }

    @Test
    void explainsThatThereIsNoPath() {
        assertThat(Result.of("", "explain", log, "--query", 1).out()).contains("backward from 3: it has no edges");
        assertThat(Result.of("", "explain", log, "--query", 3).err()).contains("the recording has 2");
    }

    @Test
    void listsPathsInEachFormat() {
        assertThat(Result.of("", "path", log, 1, 4, "--all", "--limit", 1).out())
                .contains("distance: 3\nshortest paths: 2\n1 -> 2 -> 3 -> 4\nstopped after 1");
        assertThat(Result.of("", "path", log, 1, 4, "--all", "--format", "json").out())
                .startsWith("{\"distance\":3,\"count\":2,\"paths\":[[1,2,3,4],[1,9,3,4]]");
        assertThat(Result.of("", "path", log, 1, 4, "--all", "--format", "dot").out())
                .containsOnlyOnce("\"3\" -> \"4\"")
                .contains("\"9\" -> \"3\"");
    }

    @Test
    void warnsOfAnUnknownVertexAndRefusesAnUnknownVersion() {
        Result unknown = Result.of("", "path", log, 1, 4, "--at", 0);
        assertThat(unknown.status()).isZero();
        assertThat(unknown.out()).startsWith("distance: -1");
        assertThat(unknown.err()).contains("vertex '4'");
        assertThat(Result.of("", "path", log, 1, 4, "--at", 9).err()).contains("its last is 8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"social", "road", "citation"})
    void generatesTheSameRunnableWorkloadFromTheSameSeed(String family) throws IOException {
        String arguments =
                "generate --family " + family + " --vertices 300 --operations 250 --batch 100 --mix 1:0:1 --seed ";
        String text = Result.of("", (Object[]) (arguments + 5).split(" ")).out();
        assertThat(Result.of("", (Object[]) (arguments + 5).split(" ")).out()).isEqualTo(text);
        assertThat(Result.of("", (Object[]) (arguments + 6).split(" ")).out()).isNotEqualTo(text);
        assertThat(text.lines().filter("F"::equals)).hasSize(3);
        assertThat(text.lines().filter(line -> line.matches("[QD] .*"))).hasSize(250);
        assertThat(Result.of(text).status()).isZero();

        Path own = Files.writeString(log.resolveSibling("own"), "7 8\nS\n");
        assertThat(Result.of("", "generate", "--graph", own, "--operations", 1, "--mix", "0:0:1")
                        .out())
                .isEqualTo("7 8\nS\nD 7 8\nF\n");
    }
}

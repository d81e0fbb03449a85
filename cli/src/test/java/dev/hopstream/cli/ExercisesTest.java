package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.testkit.SharedCases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two exercises, whose readers, solvers and printers only their commands join. */
class ExercisesTest {
    @TempDir
    Path folder;

    @Test
    void solvesEachNetworkOfTheRoutingProblem() {
        assertThat(Result.of("2 2 1 2\n2 1\n3 1\n1 2\n0 0\n", "roundtrip", "--icpc")
                        .out())
                .isEqualTo("Network 1\nMinimum number of nodes = 2\n\nNetwork 2\nIMPOSSIBLE\n\n");
    }

    @Test
    void matchesTheRoutingProblemsOwnAnswers() throws IOException {
        assertThat(Result.of(SharedCases.text("roundtrip/routing.in"), "roundtrip", "--icpc")
                        .out())
                .isEqualTo(SharedCases.text("roundtrip/routing.out"));
    }

    @Test
    void answersEveryKindOfDijkstraQuery() throws IOException {
        Path graph = Files.writeString(folder.resolve("graph"), "2000000000 3\n1 1 2 0.00015\n2 1 3 5\n3 3 4 1\n");
        String expected = """
                Query: write path 1 2
                Error: no path computation done
                Query: find 1 2 0
                Query: find 1 1 0
                Error: invalid find query
                Query: write path 1 2
                Shortest path: <1, 2>
                The path weight is:       0.0001
                Query: write path 1 3
                Path not known to be shortest: <1, 3>
                The path weight is:       5.0000
                Query: write path 1 4
                No 1-4 path has been computed.
                Query: write path 1 1
                Error: invalid source destination pair
                Query: find 77 0 1
                Insert vertex 77, key=      0.0000
                Delete vertex 77, key=      0.0000
                Query: write path 77 78
                No 77-78 path exists.
                """;
        String queries = expected.replaceAll("(?m)^(?!Query).*\n", "").replace("Query: ", "");
        assertThat(Result.of(queries, "dijkstra", graph, "directed")).isEqualTo(new Result(0, expected, ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"01", "03", "05", "07", "08"})
    void matchesTheCoursesDijkstraByteForByte(String name) throws IOException {
        assertThat(Result.of(
                        SharedCases.text("dijkstra/" + name + ".in"),
                        "dijkstra",
                        SharedCases.file("dijkstra/network01.txt"),
                        "directed"))
                .isEqualTo(new Result(0, SharedCases.text("dijkstra/" + name + ".out"), ""));
    }
}

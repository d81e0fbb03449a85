package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.testkit.PlainSearch;
import dev.hopstream.testkit.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DistancesTest {
    private static final String FLIGHTS = "../examples/flights.csv";

    @TempDir
    Path folder;

    @Test
    void keepsEveryColumnInOrderAndNoCellIsAFormula() throws IOException {
        Result result = distances(
                FLIGHTS, "note;to;from;amount\n=1+1;Zürich;Oslo;-1,5\n\"a;b\";Oslo;oslo\n@x;Olso;Lima;-3\n", "--paths");

        assertThat(result.out()).isEqualTo("""
                note,to,from,amount,distance,path
                "'=1+1",Zürich,Oslo,"-1,5",1,Oslo -> Zürich
                "a;b",Oslo,oslo,,,
                "'@x",Olso,Lima,-3,,
                """);
        assertThat(result.err())
                .hasLineCount(2)
                .contains("--raw", "2 vertices", "'oslo' (did you mean 'Oslo'?)", "'Olso' (did you mean 'Oslo'?)");
    }

    @Test
    void saysWhatItGuessedAboutThePairs() throws IOException {
        Result result = distances(FLIGHTS, "here,there,why\nOslo,Lima,sun\n", "--max-depth", "2");

        assertThat(result.out()).isEqualTo("here,there,why,distance\nOslo,Lima,sun,-1\n");
        assertThat(result.err()).contains("took the first row for a header", "--pair-columns");
    }

    @Test
    void agreesWithAPlainSearchOnARecordingOverManyBatches() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Script script = Script.random(random, 100, 300, 2, 50);
        var graph = script.graphAt(script.operations().size());
        List<Integer> known = graph.vertexSet().stream()
                .filter(vertex -> graph.degreeOf(vertex) > 0)
                .toList();
        StringBuilder pairs = new StringBuilder();
        StringBuilder expected = new StringBuilder("from,to,distance\n");
        for (int i = 0; i < 5000; i++) {
            int from = known.get(random.nextInt(known.size()));
            int to = known.get(random.nextInt(known.size()));
            String pair = Integer.toUnsignedString(from) + "," + Integer.toUnsignedString(to);
            pairs.append(pair + "\n");
            expected.append(pair + "," + PlainSearch.distance(graph, from, to) + "\n");
        }

        assertThat(distances(
                        Files.writeString(folder.resolve("run"), script.text()).toString(), pairs.toString()))
                .isEqualTo(new Result(0, expected.toString(), ""));
    }

    @Test
    void listsWhatLiesNearOneVertex() {
        assertThat(Result.of("", "distances", FLIGHTS, "--from", "Oslo", "--max-depth", 2)
                        .out())
                .isEqualTo("vertex,distance\nOslo,0\nZürich,1\nNew York,1\nSão Paulo,2\nMexico City,2\n");
        assertThat(Result.of("", "distances", FLIGHTS, "--from", "Zurich").err())
                .contains("did you mean 'Zürich'");
        assertThat(Result.of("", "distances", FLIGHTS).status()).isEqualTo(2);
    }

    @Test
    void listsFromTheVertexThatWasNamedWhateverItsPlaceInTheFile() throws IOException {
        Path chain = Files.writeString(folder.resolve("chain.csv"), "1,2\n2,3\n");
        Path sparse = Files.writeString(folder.resolve("sparse.csv"), "900,4000000000\n4000000000,7\n7,0\n");

        assertThat(Result.of("", "distances", chain, "--from", 2).out()).isEqualTo("vertex,distance\n2,0\n3,1\n");
        assertThat(Result.of("", "distances", sparse, "--from", 4_000_000_000L).out())
                .isEqualTo("vertex,distance\n4000000000,0\n7,1\n0,2\n");
    }

    private Result distances(String graph, String pairs, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("pairs.csv"), pairs);
        return Result.of(
                "",
                Stream.concat(Stream.of("distances", graph, file.toString()), Arrays.stream(options))
                        .toArray());
    }
}

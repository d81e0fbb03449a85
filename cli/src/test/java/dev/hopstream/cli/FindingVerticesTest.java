package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.Hopstream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A name finds the same vertex in a question about a file, on the pipe and in the library. */
class FindingVerticesTest {
    private static final String DEPOTS = """
            graph [ directed 1 node [ id 1 label "Mill" ] node [ id 2 label "Depot" ] node [ id 3 label "Depot" ]
            node [ id 4 label "Quay" label "second" ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 4 ] ]""";

    @TempDir
    Path folder;

    static Stream<Arguments> files() {
        return Stream.of(
                Arguments.of(DEPOTS, "Mill", "Quay", 3),
                Arguments.of(DEPOTS, "1", "3", 2),
                Arguments.of("from,to\n\"Oslo \",Lima\n", "Oslo ", "Lima", 1),
                Arguments.of(
                        "Creator me graph[node[id 0 label\"M&auml;r&#122;\"]edge[source 1 target 0]]", "März", "1", 1),
                Arguments.of(
                        "graph [ edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 ] ]", "3", "1", -1),
                Arguments.of(
                        "graph [ edge [ source 1 target 2 directed 0 ] edge [ source 3 target 2 ] directed 1 ]",
                        "3",
                        "1",
                        2),
                Arguments.of("strict /* a */ digraph # b\n \"g\" + \"h\" // c\n{ \"\" -> a; b -> \"\" }", "b", "a", 2),
                Arguments.of("digraph { a -> \"\"; \" \" -> b }", "a", "b", -1),
                Arguments.of(
                        "digraph { a [label=\"x\\ny &amp; \\N\"]; b [label=<<b>bold</b>>]; a -> b }",
                        "x y & a",
                        "bold",
                        1),
                Arguments.of("graph theory {}\ntheory proof {}\n", "graph", "proof", 2),
                Arguments.of(
                        "<graphml><graph edgedefault='directed'><node id='n'><data key='d'><NodeLabel> </NodeLabel><NodeLabel>one</NodeLabel>"
                                + "<NodeLabel>two</NodeLabel></data></node><edge source='n' target='m'/><desc>"
                                + "&quot;".repeat(120_000) + "</desc></graph></graphml>",
                        "one",
                        "m",
                        1));
    }

    @ParameterizedTest(name = "{1} to {2}")
    @MethodSource("files")
    void findsTheSameEverywhere(String text, String from, String to, int distance) throws IOException {
        Path file = Files.writeString(folder.resolve("graph"), text);

        assertThat(Result.of("", "path", file, from, to, "--quiet").out())
                .matches("(?s)distance: " + distance + "\\s.*");
        assertThat(Result.of("Q \"" + from + "\" \"" + to + "\"\nF\n", "--graph", file)
                        .out())
                .isEqualTo("R\n" + distance + "\n");
        try (Hopstream engine = Hopstream.builder().graphFile(file).build()) {
            assertThat(engine.distance(from, to)).isEqualTo(distance);
        }
    }

    @Test
    void saysOnceThatALabelFitsSeveralAndShowsThoseByTheirIds() throws IOException {
        Path file = Files.writeString(folder.resolve("graph"), DEPOTS);
        String warning = "hopstream: warning: several nodes have the label 'Depot', so name one by its id\n";

        assertThat(Result.of("Q Mill Depot\nQ Depot Quay\nA 4 1\nP Quay 3\nF\n", "--graph", file))
                .isEqualTo(new Result(0, "R\n-1\n-1\n3 Quay Mill 2 3\n", warning));
        assertThat(Result.of("", "path", file, "Mill", "Depot").err()).isEqualTo(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "graph [ node [ id 0 ] node [ id 0 ] ]",
                "<gexf><graph><nodes><node id='0' label='a'/><node id='0' label='b'/></nodes></graph></gexf>"
            })
    void refusesTwoNodesWithOneId(String text) throws IOException {
        assertThat(Result.of("", "stats", Files.writeString(folder.resolve("graph"), text)))
                .matches(result -> result.status() == 3 && result.err().contains("two nodes have the id '0'"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2,5\n2,3,\n3,4,6\n4,5,\n", "1,2,\n2,3,x\n3,4,\n4,5,\n", "a,b,\nb,c,late\nc,a,\nc,b,\n"})
    void takesAnEmptyLastFieldForAField(String text) throws IOException {
        Result result = Result.of("", "stats", Files.writeString(folder.resolve("graph"), text));

        assertThat(result.status()).isZero();
        assertThat(result.err()).doesNotContain("differ in length");
    }
}

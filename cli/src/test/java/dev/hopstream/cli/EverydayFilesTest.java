package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ringbuffer.Hopstream;
import dev.hopstream.testkit.SharedCases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as other tools write them. docs/graph-files.md says how each should be read. */
class EverydayFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"everyday", "exported"})
    void readsEachRightlyOrSaysWhatItChose(String folder) throws IOException {
        assertThat(rows(folder)).isNotEmpty().allSatisfy(row -> {
            Result result = Result.of(
                    "",
                    Stream.concat(
                                    Stream.of("path", SharedCases.file(folder + "/" + row.get(0))),
                                    Arrays.stream(row.get(1).replace("'", "").split(" ", -1)))
                            .toArray());
            String said = result.err().replaceAll(".*( is not in the graph|--weighted uses them).*\n", "");
            boolean isRight = result.out().matches("(?s)distance: " + row.get(2) + "\\s.*");
            if (row.get(3).equals("read") || (isRight && row.get(3).startsWith("name"))) {
                assertThat(isRight && said.isEmpty()).as(row + ": " + result).isTrue();
            } else if (row.get(3).equals("doubt")) {
                assertThat(said).as("%s", row).contains(" --").doesNotContain("1,2");
            } else {
                assertThat(result.status()).as("%s", row).isEqualTo(3);
                assertThat(said)
                        .as("%s", row)
                        .hasLineCount(1)
                        .contains(row.get(3).replaceFirst("name |refuse", ""));
            }
        });
    }

    @Test
    void givesTheSameOnThePipeAndInTheLibrary() throws IOException {
        assertThat(rows("exported"))
                .filteredOn(row -> row.get(3).equals("read"))
                .isNotEmpty()
                .allSatisfy(row -> {
                    Path file = SharedCases.file("exported/" + row.get(0));
                    String[] ends = row.get(1).split(" ", -1);

                    assertThat(Result.of("Q " + row.get(1) + "\nF\n", "--graph", file))
                            .isEqualTo(new Result(0, "R\n" + row.get(2) + "\n", ""));
                    try (Hopstream engine =
                            Hopstream.builder().names().graphFile(file).build()) {
                        assertThat(engine.distance(ends[0], ends[1]))
                                .as("%s", row)
                                .isEqualTo(Integer.parseInt(row.get(2)));
                    }
                });
    }

    private static List<List<String>> rows(String folder) throws IOException {
        return SharedCases.text(folder + "/expected.tsv")
                .lines()
                .skip(1)
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }
}

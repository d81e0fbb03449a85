package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.testkit.SharedCases;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EverydayFilesTest {
    @Test
    void readsEachRightlyOrSaysWhatItChose() throws IOException {
        assertThat(SharedCases.text("everyday/expected.tsv").lines().skip(1))
                .isNotEmpty()
                .allSatisfy(line -> {
                    String[] row = line.split("\t", -1);
                    Stream<String> arguments =
                            Arrays.stream(row[1].replace("'", "").split(" ", -1));
                    Result result = Result.of(
                            "",
                            Stream.concat(
                                            Stream.of(
                                                    "path",
                                                    SharedCases.file("everyday/" + row[0])
                                                            .toString()),
                                            arguments)
                                    .toArray());
                    String said = result.err().replaceAll(".* is not in the graph.*\n", "");
                    boolean isRight = result.out().matches("(?s)distance: " + row[2] + "\\s.*");

                    if (row[3].equals("read")) {
                        assertThat(isRight && said.isEmpty())
                                .as(line + ": " + result)
                                .isTrue();
                    } else if (row[3].equals("doubt")) {
                        assertThat(said).as(line).contains(" --").doesNotContain("1,2");
                    } else {
                        assertThat(result.status()).as(line).isEqualTo(3);
                        assertThat(said).as(line).contains(row[3].substring("name ".length()));
                    }
                });
    }
}

package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairColumnsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "label,friend,fan|x,cy,@ann",
                "label,user_a,user_b|x,@ann,cy",
                "origin,destination,note|@ann,cy,x",
                "id,left,right|1,@ann,cy"
            })
    void takesTheEndsThatTheHeaderLeavesNoDoubtOf(String header, String row) throws IOException {
        assertThat(distances(header + "\n" + row + "\n", "--raw"))
                .isEqualTo(new Result(0, header + ",distance\n" + row + ",2\n", ""));
    }

    @Test
    void saysOnceThatItGuardedCellsUnlessItIsQuiet() throws IOException {
        String pairs = "from,to\n@ann,cy\n@ann,bo\n";

        assertThat(distances(pairs).out()).contains("\"'@ann\",cy,2");
        assertThat(distances(pairs).err()).hasLineCount(1).contains("--raw");
        assertThat(distances(pairs, "--quiet"))
                .isEqualTo(new Result(0, distances(pairs).out(), ""));
    }

    @Test
    void stillGivesErrorsWhenItIsQuiet() {
        assertThat(Result.of("1 2\n", "--quiet").err()).contains("ended before S");
        assertThat(Result.of("", "log", "info", folder.resolve("none"), "--quiet")
                        .err())
                .hasLineCount(1);
    }

    @Test
    void repeatsNoColumnsName() throws IOException {
        assertThat(distances("from,to,distance,distance_2,path\nbo,cy,7,8,9\n", "--paths")
                        .out())
                .startsWith("from,to,distance,distance_2,path,distance_3,path_2\n");
    }

    private Result distances(String pairs, String... options) throws IOException {
        Path graph = Files.writeString(folder.resolve("graph"), "fan,friend\n@ann,bo\nbo,cy\n");
        return Result.of(
                pairs,
                Stream.concat(Stream.of("distances", graph, "-", "--header"), Stream.of(options))
                        .toArray());
    }
}

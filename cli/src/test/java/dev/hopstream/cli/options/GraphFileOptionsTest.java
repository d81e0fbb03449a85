package dev.hopstream.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class GraphFileOptionsTest {
    @Test
    void namesTheOptionsThatWereGivenWithoutAFile() {
        assertThat(parse("--time", "3").lackOfFile()).isEqualTo("--time needs --graph FILE");
        assertThat(parse("--header", "--undirected").lackOfFile())
                .isEqualTo("--undirected and --header need --graph FILE");
        assertThat(parse("--names").needsFile()).isFalse();
    }

    private static GraphFileOptions parse(String... arguments) {
        return CommandLine.populateCommand(new GraphFileOptions(), arguments);
    }
}

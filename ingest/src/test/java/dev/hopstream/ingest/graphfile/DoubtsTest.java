package dev.hopstream.ingest.graphfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoubtsTest {
    private static final ReadOptions TIMED =
            new ReadOptions(List.of(), null, null, false, false, false, null, null, "at", false, null, false, false);

    private final StringBuilder warnings = new StringBuilder();

    @TempDir
    Path folder;

    @Test
    void takesALoneFieldWithAQuoteInItForAName() throws IOException {
        ReadOptions lists =
                new ReadOptions(List.of(), null, null, true, false, false, null, null, null, false, null, false, false);

        assertThat(read("7,8\n\"\"\"9\"\n8,6\n", lists).edges().size()).isEqualTo(2);
    }

    @Test
    void saysThatItSkippedRowsAboveALaterHeaderEvenIfToldOfAHeader() throws IOException {
        read(
                "w1,w2\ncat,dog\nfrom,to\nup,down\n",
                new ReadOptions(
                        List.of(), null, true, false, false, false, null, null, null, false, null, false, false));

        assertThat(warnings).contains("line 2: this is taken for a title");
    }

    @Test
    void doubtsAMatrixAtAnySize() throws IOException {
        read(("0 2 ".repeat(250) + "\n").repeat(500), ReadOptions.NONE);

        assertThat(warnings).contains("adjacency matrix");
    }

    @Test
    void doubtsARaggedRowAtAnySize() throws IOException {
        read("1 2\n".repeat(5000) + "2 3 4\n", ReadOptions.NONE);

        assertThat(warnings).contains("line 5001: rows differ");
    }

    @Test
    void refusesADateThatDoesNotShowItsMonth() {
        assertThatThrownBy(() -> read("from,to,at\n1,2,03/04/2020\n", TIMED))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("whether the month in '03/04/2020' comes first");
    }

    @Test
    void doubtsASpreadsheetsDayNumbers() throws IOException {
        read("from,to,at\n1,2,43922\n", TIMED);

        assertThat(warnings).contains("day numbers");
    }

    private GraphFile read(String rows, ReadOptions options) throws IOException {
        return GraphFile.read(Files.writeString(folder.resolve("file"), rows), options, warnings::append)
                .orElseThrow();
    }
}

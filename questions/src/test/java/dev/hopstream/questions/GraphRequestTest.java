package dev.hopstream.questions;

import static dev.hopstream.questions.Questions.latest;
import static dev.hopstream.questions.Questions.timed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.output.reports.Format;
import dev.hopstream.replay.generator.Generator;
import dev.hopstream.replay.source.GraphRequest;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.journal.JournalFile;
import dev.hopstream.testkit.LogFiles;
import dev.hopstream.testkit.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphRequestTest {
    private final Questions ask = new Questions();

    @TempDir
    Path folder;

    @Test
    void keepsNamesAsTextInJsonAndDot() throws IOException {
        String name = "a\"];\\N&lt;\\";
        Path graph = Files.writeString(folder.resolve("graph"), "from,to\n\"a\"\"];\\N&lt;\\\",b\n");
        assertThat(ask.path(latest(graph), name, "b", Format.JSON)).contains("[[\"a\\\"];\\\\N&lt;\\\\\",\"b\"]]");
        assertThat(ask.path(latest(graph), name, "b", Format.DOT)).contains("\"a\\\"];\\\\N&amp;lt;\\\\\" -> \"b\"");
    }

    @Test
    void printsBothLegsOfARoundTrip() throws IOException {
        assertThat(ask.roundTrip(Path.of("../examples/flights.csv"), "Oslo", "São Paulo", Format.JSON))
                .isEqualTo(
                        "{\"count\":3,\"there\":[\"Oslo\",\"Zürich\",\"São Paulo\"],\"back\":[\"São Paulo\",\"Oslo\"]}\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1586000000                | 1587000000
        1586000000000             | 1587000000000
        2020-04-04                | 2020-04-16T01:20:00Z
        2020-04-10T02:00:00+03:00 | 2020-04-09 23:00:00.5-02:00
        20200404                  | 20200416
        04/04/2020                | 16/04/2020
        04/04/2020                | 04/16/2020 1:20 PM
        """)
    void readsTimesInAnyOrderAndSpelling(String early, String late) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "from,to,at\n2,3," + late + "\n1,2," + early + "\n");
        GraphRequest halfway = timed(file, "at", "2020-04-10", null);

        assertThat(ask.path(halfway, "1", "2", Format.TEXT)).startsWith("distance: 1");
        assertThat(ask.path(halfway, "1", "3", Format.TEXT)).startsWith("distance: -1");
        assertThat(Questions.play(timed(file, "at", null, "1h"), new Generator.Mix(0, 1, 1)))
                .isEqualTo("S\nA 1 2\nD 1 2\nA 2 3\nF\n");
    }

    @Test
    void goesByArrivalOnALog() throws IOException {
        Path log = folder.resolve("log");
        Recordings.record("1 2\nS\n", log);
        try (JournalFile writer = LogFiles.resume(log)) {
            for (int batch = 1; batch <= 2; batch++) {
                writer.journal().operation(Operation.ADD, batch + 1, batch + 2, 0);
                writer.journal().endBatch(Duration.ofHours(13 + batch).toNanos());
            }
        }

        List<String> stats = new ArrayList<>();
        for (String time : List.of("13:59", "14:03", "1970-01-01T15:00")) {
            stats.add(ask.stats(timed(log, null, time, null)));
        }
        assertThat(stats)
                .extracting(json -> json.substring(0, json.indexOf(',')))
                .containsExactly("{\"vertices\":2", "{\"vertices\":3", "{\"vertices\":4");
    }
}

package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.faces.History.Moment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** {@code profile}. Its table gives each batch's number, its count of queries, and the answer to the costliest of them. */
final class ProfileFace {
    private ProfileFace() {}

    static void checkRecorded(Source log) throws IOException {
        check(log);
    }

    static void checkRerun(Source source) throws IOException {
        check(source, "--rerun");
    }

    private static void check(Source source, Object... options) throws IOException {
        Path table = source.scenario().newFile("profile.csv");
        Commands.run("profile", source.asRecording(), "--csv", table, List.of(options));
        List<List<String>> rows = Csv.read(Files.readString(table));
        History history = source.history();
        assertThat(rows).hasSize(1 + history.batches.size());
        for (long batch = history.firstBatch(); batch <= history.lastBatch(); batch++) {
            List<String> row = rows.get((int) (batch - history.start.batches));
            UnaryOperator<String> cell = column -> row.get(rows.get(0).indexOf(column));
            List<Moment> queries = history.between(batch, batch).queries();
            assertThat(Stream.of("batch", "queries").map(cell)).isEqualTo(Commands.words(batch, queries.size()));
            if (!cell.apply("costliest_query").isEmpty()) {
                assertThat(Commands.words(cell.apply("costliest_query"), cell.apply("costliest_answer")))
                        .as("the costliest query of batch %d, and its answer", batch)
                        .isIn(queries.stream()
                                .map(query -> Commands.words(
                                        query.state().queries, query.answer().number()))
                                .toList());
            }
        }
    }
}

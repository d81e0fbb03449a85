package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** {@code export}, and a run that starts from what it prints. */
final class ExportFace {
    private ExportFace() {}

    static void check(Source source) throws IOException {
        export(source.someVersion(), source.scenario().random.nextBoolean());
    }

    static void checkReadBack(Source source) throws IOException {
        Path file = Files.writeString(source.scenario().newFile("export.csv"), export(source.lastVersion(), true));
        History none = new History(GraphFiles.asReadFromTable(source.end()), List.of());
        PipeFace.checkFromGraph(new Source(source.scenario(), Source.Form.GRAPH_FILE, file, none));
    }

    private static String export(Source.Version version, boolean isRaw) throws IOException {
        Model state = version.state();
        String text = Commands.run("export", version.arguments(), Commands.when(isRaw, "--raw"))
                .out();
        List<List<String>> rows = Csv.read(text);
        assertThat(rows.get(0)).as("the header for %s", version.arguments()).isEqualTo(GraphFiles.header(state));
        assertThat(rows.subList(1, rows.size()))
                .as("the rows for %s", version.arguments())
                .map(row -> GraphFiles.hasTimes(state) ? withShortestTime(row) : row)
                .containsExactlyInAnyOrderElementsOf(state.edges.all().stream()
                        .map(edge -> GraphFiles.row(state, edge, isRaw))
                        .toList());
        return text;
    }

    /** A time's fraction may have zeros at its end. */
    private static List<String> withShortestTime(List<String> row) {
        int last = row.size() - 1;
        return row.get(last).isEmpty() ? row : Commands.words(row.subList(0, last), Instant.parse(row.get(last)));
    }
}

package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.faces.History.Moment;
import dev.hopstream.cli.faces.Step.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code explain}, which takes any query but a {@code C}. */
final class ExplainFace {
    private static final int QUERIES = 3;

    private ExplainFace() {}

    static void check(Source source) throws IOException {
        List<Moment> queries = source.history().queries().stream()
                .filter(query -> query.step().kind() != Kind.CHANGES)
                .toList();
        for (int i = 0; i < QUERIES; i++) {
            Moment query = source.scenario().pick(queries);
            Json report =
                    Json.printedBy("explain", source.asRecording(), "--query", query.state().queries, "--format=json");
            report.check("batch", query.batch());
            report.check("version", query.state().operations);
            report.check("from", query.step().from());
            report.check("recorded", source.isLog() ? query.answer().number() : null);
            if (query.step().kind().asksForNeighbours()) {
                query.check(Commands.words(
                        report.number("count"), report.get("levels").value()));
            } else {
                report.check("distance", query.answer().number());
                checkPath(report, query, source.history().start);
                checkCut(report.get("cut_by"), query, source.history());
            }
        }
    }

    /** An edge that the file starts with was added by no operation. */
    private static void checkPath(Json report, Moment query, Model start) {
        List<String> path = new ArrayList<>(List.of(query.step().from()));
        for (Json hop : report.get("path").elements()) {
            Edge edge =
                    new Edge(path.get(path.size() - 1), (String) hop.get("to").value());
            assertThat(query.state().edges.all())
                    .as("the edges at '%s'", query.step())
                    .contains(edge);
            long operation = query.state().edges.addedBy(edge);
            hop.check("from", edge.from());
            hop.check("added_by", operation > start.operations ? operation : null);
            path.add(edge.to());
        }
        List<List<String>> shortest = query.state().shortestPaths(query.step());
        assertThat(path)
                .as("the path for '%s'", query.step())
                .isIn(shortest.isEmpty() ? List.of(List.of(query.step().from())) : shortest);
    }

    /** The cut is one of the operations of the step that followed the last state with a path. */
    private static void checkCut(Json cut, Moment query, History history) {
        List<Model> states = Stream.concat(
                        Stream.of(history.start), history.moments().stream().map(Moment::state))
                .filter(state -> state.operations <= query.state().operations)
                .toList();
        int lastWithPath = states.size() - 1;
        while (lastWithPath >= 0 && states.get(lastWithPath).exactDistance(query.step()) < 0) {
            lastWithPath--;
        }
        if (lastWithPath < 0 || lastWithPath == states.size() - 1) {
            assertThat(cut.value()).as("the cut of '%s'", query.step()).isNull();
        } else {
            assertThat(cut.value()).as("the cut of '%s'", query.step()).isNotNull();
            assertThat(cut.number("operation"))
                    .as("the cut of '%s'", query.step())
                    .isBetween(states.get(lastWithPath).operations + 1, states.get(lastWithPath + 1).operations);
        }
    }
}

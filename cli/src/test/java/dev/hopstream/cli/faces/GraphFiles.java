package dev.hopstream.cli.faces;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The sources that are not logs. */
final class GraphFiles {
    private GraphFiles() {}

    /** A table of edges in no order, with times if there is a window. It has a symmetric graph's edges one way only. */
    static Source table(Scenario scenario) throws IOException {
        Model state = asReadFromTable(
                scenario.stream(new Model(scenario.rules, scenario.graph()), 3).end());
        List<List<String>> rows = new ArrayList<>();
        for (Edge edge : state.edges.all()) {
            if (!state.rules.isSymmetric() || edge.from().compareTo(edge.to()) <= 0) {
                rows.add(row(state, edge, true));
                if (state.rules.isWeighted() && scenario.random.nextInt(4) == 0) {
                    outdoneRow(scenario, state, edge).ifPresent(rows::add);
                }
            }
        }
        Collections.shuffle(rows, scenario.random);
        rows.add(0, header(state));
        Path file = Files.writeString(scenario.newFile("graph.csv"), Csv.write(rows));
        return new Source(scenario, Source.Form.GRAPH_FILE, file, new History(state, List.of()));
    }

    /** Protocol text, which has no way to say that it has a window or is symmetric. */
    static Source text(Scenario scenario) throws IOException {
        List<GivenEdge> graph = scenario.graph();
        History history = scenario.stream(new Model(scenario.rules.plain(), graph), 6);
        Path file = Files.writeString(scenario.newFile("run.txt"), Protocol.graph(graph) + Protocol.batches(history));
        return new Source(scenario, Source.Form.TEXT, file, history);
    }

    /** A table with no times has no clock, and any edge that has no time yet is permanent in it. */
    static Model asReadFromTable(Model state) {
        return hasTimes(state) ? state.asInitialGraph() : new Model(state.rules, state.edges.given());
    }

    static List<String> header(Model state) {
        return Commands.words(
                "from",
                "to",
                Commands.when(state.rules.isWeighted(), "weight"),
                Commands.when(hasTimes(state), "time"));
    }

    static List<String> row(Model state, Edge edge, boolean isRaw) {
        return row(state, new GivenEdge(edge, state.edges.weight(edge)), state.times.get(edge), isRaw);
    }

    /** A parallel edge that does not count: an earlier one if the table has times, and otherwise one that is no lighter. */
    private static Optional<List<String>> outdoneRow(Scenario scenario, Model state, Edge edge) {
        int weight = scenario.weight();
        if (!hasTimes(state)) {
            return Optional.of(row(state, new GivenEdge(edge, Math.max(weight, state.edges.weight(edge))), null, true));
        }
        return Optional.ofNullable(state.times.get(edge))
                .map(time -> row(state, new GivenEdge(edge, weight), time.minusSeconds(1), true));
    }

    private static List<String> row(Model state, GivenEdge edge, Instant time, boolean isRaw) {
        return Commands.words(
                Csv.cell(edge.ends().from(), isRaw),
                Csv.cell(edge.ends().to(), isRaw),
                edge.weightWord(),
                Commands.when(hasTimes(state), time == null ? "" : time));
    }

    /** Every row of a table that {@link #table} wrote, without its time. */
    static List<GivenEdge> edgesIn(Source table) throws IOException {
        return Csv.read(Files.readString(table.file())).stream()
                .skip(1)
                .map(row -> new GivenEdge(
                        new Edge(row.get(0), row.get(1)),
                        table.rules().isWeighted() ? Integer.parseInt(row.get(2)) : Step.NO_WEIGHT))
                .toList();
    }

    static List<String> clockOption(Model state) {
        return Commands.when(hasTimes(state), "--as-of", state.clock);
    }

    static boolean hasTimes(Model state) {
        return !state.times.isEmpty() && !state.clock.equals(Model.NOT_YET);
    }
}

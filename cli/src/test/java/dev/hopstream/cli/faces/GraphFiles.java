package dev.hopstream.cli.faces;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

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
            }
        }
        Collections.shuffle(rows, scenario.random);
        rows.add(0, header(state));
        Path file = Files.writeString(scenario.newFile("graph.csv"), Csv.write(rows));
        return new Source(scenario, Source.Form.GRAPH_FILE, file, new History(state, List.of()));
    }

    /** Protocol text, which has no way to say that it has a window or is symmetric. */
    static Source text(Scenario scenario) throws IOException {
        List<Edge> graph = scenario.graph();
        History history = scenario.stream(new Model(scenario.rules.plain(), graph), 6);
        Path file = Files.writeString(scenario.newFile("run.txt"), Protocol.graph(graph) + Protocol.batches(history));
        return new Source(scenario, Source.Form.TEXT, file, history);
    }

    /** A table with no times has no clock, and any edge that has no time yet is permanent in it. */
    static Model asReadFromTable(Model state) {
        return hasTimes(state) ? state.asInitialGraph() : new Model(state.rules, state.edges.all());
    }

    static List<String> header(Model state) {
        return Commands.words("from", "to", Commands.when(hasTimes(state), "time"));
    }

    static List<String> row(Model state, Edge edge, boolean isRaw) {
        Object time = state.times.containsKey(edge) ? state.times.get(edge) : "";
        return Commands.words(
                Csv.cell(edge.from(), isRaw), Csv.cell(edge.to(), isRaw), Commands.when(hasTimes(state), time));
    }

    static List<String> clockOption(Model state) {
        return Commands.when(hasTimes(state), "--as-of", state.clock);
    }

    static boolean hasTimes(Model state) {
        return !state.times.isEmpty() && !state.clock.equals(Model.NOT_YET);
    }
}

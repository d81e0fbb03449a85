package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.faces.Step.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Both forms of {@code distances}. A vertex that has no edge gets an empty distance. */
final class DistancesFace {
    private static final int PAIRS = 30;

    private DistancesFace() {}

    static void checkPairs(Source source) throws IOException {
        Scenario scenario = source.scenario();
        Source.Version version = source.someVersion();
        List<Edge> pairs = Stream.generate(scenario::pair).limit(PAIRS).toList();
        List<List<String>> table = new ArrayList<>(List.of(List.of("from", "to")));
        pairs.forEach(pair -> table.add(List.of(pair.from(), pair.to())));
        int limit = scenario.limit();
        boolean withPaths = scenario.random.nextBoolean();
        List<List<String>> rows = Csv.read(Commands.feed(
                        Csv.write(table),
                        "distances",
                        version.arguments(),
                        "-",
                        "--raw",
                        maxDepth(limit),
                        Commands.when(withPaths, "--paths"))
                .out());

        assertThat(rows).hasSize(1 + PAIRS);
        assertThat(rows.get(0)).isEqualTo(Commands.words("from", "to", "distance", Commands.when(withPaths, "path")));
        for (int i = 0; i < PAIRS; i++) {
            assertThat(rows.get(1 + i))
                    .as("a row within %d in %s", limit, version.arguments())
                    .isIn(rightRows(version.state(), Step.within(Kind.PATH, pairs.get(i), limit), withPaths));
        }
    }

    static void checkFrom(Source source) throws IOException {
        Scenario scenario = source.scenario();
        Source.Version version = source.someVersion();
        String from = scenario.vertex();
        int limit = scenario.limit();
        boolean isRaw = scenario.random.nextBoolean();
        List<List<String>> rows = Csv.read(Commands.run(
                        "distances",
                        version.arguments(),
                        "--from=" + from,
                        maxDepth(limit),
                        Commands.when(isRaw, "--raw"))
                .out());

        Edges edges = version.state().edges;
        boolean isKnown = edges.vertices().contains(from);
        List<List<String>> expected = new ArrayList<>();
        edges.distancesFrom(from, limit, List.of())
                .forEach((vertex, distance) ->
                        expected.add(Commands.words(Csv.cell(vertex, isRaw), isKnown ? distance : "")));
        assertThat(rows.get(0)).containsExactly("vertex", "distance");
        assertThat(rows.subList(1, rows.size()))
                .as("the distances from %s within %d in %s", from, limit, version.arguments())
                .containsExactlyInAnyOrderElementsOf(expected)
                .isSortedAccordingTo(Comparator.comparing(row -> isKnown ? Long.parseLong(row.get(1)) : 0));
    }

    private static List<List<String>> rightRows(Model state, Step step, boolean withPaths) {
        boolean areKnown = state.edges.vertices().containsAll(List.of(step.from(), step.to()));
        List<List<String>> paths =
                areKnown && state.exactDistance(step) >= 0 ? state.shortestPaths(step) : List.of(List.of());
        return paths.stream()
                .map(path -> Commands.words(
                        step.from(),
                        step.to(),
                        areKnown ? state.exactDistance(step) : "",
                        Commands.when(withPaths, String.join(" -> ", path))))
                .toList();
    }

    private static List<String> maxDepth(int limit) {
        return Commands.when(limit != Step.NO_LIMIT, "--max-depth", limit);
    }
}

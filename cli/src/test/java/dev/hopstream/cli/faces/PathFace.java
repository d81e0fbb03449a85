package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.faces.History.Moment;
import dev.hopstream.cli.faces.Step.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** {@code path}. With weights it gives one path, and an exact total.  */
final class PathFace {
    private PathFace() {}

    static void check(Source source) throws IOException {
        Source.Version version = source.someVersion();
        check(source, version, source.scenario().step(Kind.PATH, version.state()));
    }

    /** Asks about a vertex that had an edge earlier in the recording, which must make no difference. */
    static void checkFormerVertex(Source source) throws IOException {
        for (Moment moment : source.history().moments()) {
            List<String> gone = new ArrayList<>(source.history().start.edges.vertices());
            gone.removeAll(moment.state().edges.vertices());
            if (!gone.isEmpty()) {
                check(source, source.versionOf(moment.state()), Step.of(Kind.PATH, new Edge(gone.get(0), gone.get(0))));
                return;
            }
        }
    }

    private static void check(Source source, Source.Version version, Step step) throws IOException {
        Model state = version.state();
        boolean isWeighted = state.rules.isWeighted();
        List<String> question = Commands.words(
                "--format=json",
                Commands.when(source.scenario().random.nextBoolean(), "--one-sided"),
                Commands.when(step.limit() != Step.NO_LIMIT, "--max-depth", step.limit()),
                step.avoided().stream().map(vertex -> "--without=" + vertex).toList(),
                "--",
                step.from(),
                step.to());
        Json report = Json.printedBy("path", version.arguments(), Commands.when(!isWeighted, "--all"), question);

        // Here, unlike in the protocol, a name that is not in the graph has no path even to itself.
        boolean isUnknown = state.rules.hasNames() && !state.edges.vertices().contains(step.from());
        List<List<String>> shortest = isUnknown ? List.of() : state.shortestPaths(step);
        report.check("distance", isUnknown ? -1 : state.exactDistance(step));
        String description = "the paths for '%s' in %s".formatted(step, version.arguments());
        if (isWeighted) {
            assertThat(Commands.words(report.get("paths").value()))
                    .as(description)
                    .isIn(shortest.isEmpty() ? List.of(List.of()) : shortest);
            assertThat(Commands.expect(2, "", "path", version.arguments(), "--all", question)
                            .err())
                    .contains("--all", "weight");
        } else {
            assertThat(report.get("paths").elements())
                    .as(description)
                    .map(path -> Commands.words(path.value()))
                    .containsExactlyInAnyOrderElementsOf(shortest);
            report.check("count", shortest.size());
        }
    }
}

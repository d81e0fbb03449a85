package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.faces.History.Moment;
import dev.hopstream.cli.faces.Step.Kind;
import dev.hopstream.ringbuffer.Change;
import dev.hopstream.ringbuffer.Hopstream;
import dev.hopstream.ringbuffer.Query;
import dev.hopstream.ringbuffer.Reach;
import dev.hopstream.ringbuffer.Vertices;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.logging.Logger;

/** What the two library engines share: a builder, and the choice between a method for names and its twin for ids. */
record Library(Hopstream.Builder builder, Model start) {
    /** Every stream has a time that goes back, and the library's warnings of those would fill the build's output. */
    private static final Logger WARNINGS = Logger.getLogger("dev.hopstream");

    static {
        WARNINGS.setUseParentHandlers(false);
    }

    /** It resumes a log. From any other source it takes the edges alone, which are then permanent. */
    static Library of(Source source) throws IOException {
        Hopstream.Builder builder =
                Hopstream.builder().threads((int) source.scenario().between(1, 3));
        if (source.isLog()) {
            return new Library(builder.resume(source.spareCopy()), source.end());
        }
        Rules rules = source.isRecording() ? source.scenario().rules : source.rules();
        List<GivenEdge> edges = source.isRecording() ? source.end().edges.given() : GraphFiles.edgesIn(source);
        Library library = new Library(builder, new Model(rules, edges));
        if (rules.hasNames()) {
            builder.names();
        }
        if (rules.hasWindow()) {
            builder.window(rules.window());
        }
        if (rules.isSymmetric()) {
            builder.symmetric();
        }
        if (rules.isWeighted()) {
            builder.weighted();
        }
        if (source.isRecording()) {
            edges.forEach(library::giveInitial);
        } else {
            builder.graphFile(source.file(), "from", "to");
        }
        return library;
    }

    private void giveInitial(GivenEdge edge) {
        int weight = edge.weight();
        if (weight == Step.NO_WEIGHT) {
            send(edge.ends(), builder::edge, builder::edge);
        } else {
            send(edge.ends(), (a, b) -> builder.edge(a, b, weight), (a, b) -> builder.edge(a, b, weight));
        }
    }

    boolean hasNames() {
        return start.rules.hasNames();
    }

    <T> T call(Edge ends, BiFunction<String, String, T> byNames, BiFunction<Long, Long, T> byIds) {
        return hasNames()
                ? byNames.apply(ends.from(), ends.to())
                : byIds.apply(Long.valueOf(ends.from()), Long.valueOf(ends.to()));
    }

    void send(Edge ends, BiConsumer<String, String> byNames, BiConsumer<Long, Long> byIds) {
        if (hasNames()) {
            byNames.accept(ends.from(), ends.to());
        } else {
            byIds.accept(Long.valueOf(ends.from()), Long.valueOf(ends.to()));
        }
    }

    Query<dev.hopstream.ringbuffer.Answer> distanceQuery(Step step) {
        return narrowed(call(step.ends(), Query::distance, Query::distance), step);
    }

    Query<Vertices> pathQuery(Step step) {
        return narrowed(
                step.kind() == Kind.PATH
                        ? call(step.ends(), Query::path, Query::path)
                        : call(
                                step.ends(),
                                (a, b) -> Query.paths(a, b, step.count()),
                                (a, b) -> Query.paths(a, b, step.count())),
                step);
    }

    static Reach reach(Step step) {
        return step.kind() == Kind.NEIGHBOURS_IN ? Reach.IN : Reach.OUT;
    }

    static long[] ids(List<String> vertices) {
        return vertices.stream().mapToLong(Long::parseLong).toArray();
    }

    /** The protocol's answer, for a step that lists vertices. */
    static List<String> words(Step step, Vertices found) {
        if (found.isTooFar()) {
            return Commands.words(Answer.TOO_FAR);
        }
        if (step.kind().asksForNeighbours()) {
            return Commands.words(found.size(), found.names());
        }
        return found.size() == 0
                ? List.of("-1")
                : Commands.words(
                        found.distances()[found.size() - 1],
                        Commands.when(step.kind() == Kind.PATHS, found.paths().size()),
                        found.names());
    }

    /** Requires the right list, and the right distance for each of its vertices, which only the library gives. */
    static void check(Moment query, Vertices found) {
        Step step = query.step();
        query.check(words(step, found));
        if (!found.isTooFar()) {
            Edges edges = query.state().edges;
            Map<String, Long> distances = (step.kind() == Kind.NEIGHBOURS_IN ? edges.reversed() : edges)
                    .distancesFrom(step.from(), step.limit(), step.avoided());
            assertThat(found.distances())
                    .as("the distances along '%s'", step)
                    .containsExactly(found.names().stream()
                            .mapToInt(vertex -> Answer.numberFor(distances.get(vertex)))
                            .toArray());
        }
    }

    /** The protocol's answer to a {@code C}. */
    static List<String> words(List<Change> changes) {
        return Commands.words(
                changes.size(),
                changes.stream()
                        .map(change -> List.of(change.from(), change.to(), "" + change.distance()))
                        .toList());
    }

    private <T> Query<T> narrowed(Query<T> query, Step step) {
        Query<T> limited = step.limit() == Step.NO_LIMIT ? query : query.within(step.limit());
        return step.avoided().isEmpty()
                ? limited
                : hasNames() ? limited.without(step.avoided()) : limited.without(ids(step.avoided()));
    }
}

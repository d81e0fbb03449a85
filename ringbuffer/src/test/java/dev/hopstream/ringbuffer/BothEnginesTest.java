package dev.hopstream.ringbuffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.testkit.MixedScript;
import dev.hopstream.testkit.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BothEnginesTest {
    @Property(tries = 40, seed = "1")
    void answerEveryOperationAlike(@ForAll long seed) throws IOException {
        MixedScript mixed = MixedScript.random(seed);
        // The library has no use for a list of no paths.
        MixedScript script = new MixedScript(
                mixed.edges(),
                mixed.batches().stream()
                        .map(batch -> batch.stream()
                                .filter(line -> !line.matches("L \\d+ \\d+ 0.*"))
                                .toList())
                        .toList());
        StringBuilder inBatches = new StringBuilder();
        StringBuilder atOnce = new StringBuilder();
        List<CompletableFuture<String>> shared = new ArrayList<>();
        try (Hopstream single = builder(script).build();
                SharedHopstream many = builder(script).buildShared()) {
            List<Line> queries = new ArrayList<>();
            Texts.send(
                    script.text(),
                    OperationSink.of(
                            line -> {
                                if (line.operation().isQuery()) {
                                    queries.add(line);
                                }
                                atOnce.append(call(single, line));
                                shared.add(call(many, line));
                            },
                            () -> {
                                int[] numbers = single.endBatch();
                                Iterator<Vertices> lists = single.lists().iterator();
                                for (int i = 0; i < numbers.length; i++) {
                                    inBatches.append(
                                            queries.get(i).operation() == Operation.PATHS
                                                    ? paths(lists.next())
                                                    : line(
                                                            numbers[i],
                                                            queries.get(i)
                                                                            .operation()
                                                                            .listsVertices()
                                                                    ? lists.next()
                                                                            .ids()
                                                                    : new long[0]));
                                }
                                queries.clear();
                            }));
        }

        script.check(inBatches.toString());
        script.check(atOnce.toString());
        script.check(shared.stream().map(CompletableFuture::join).collect(Collectors.joining()));
    }

    @Test
    void tellWhatTheGraphHoldsAndGoBothWays() {
        try (Hopstream single = Hopstream.builder().edge("a", "b").symmetric().build();
                SharedHopstream many =
                        Hopstream.builder().edge("a", "b").symmetric().buildShared()) {
            single.add("b", "c");
            single.add("c", "d");
            single.deleteVertex("d");
            var unused = many.add("b", "c")
                    .thenCompose(added -> many.add("c", "d"))
                    .thenCompose(added -> many.deleteVertex("d"))
                    .join();
            List<String> targets = List.of("a", "b", "c", "d", "nobody");

            assertThat(single.distances("c", targets))
                    .isEqualTo(many.distances("c", targets).join())
                    .containsExactly(2, 1, 0, -1, -1);
            assertThat(targets).map(single::contains).containsExactly(true, true, true, false, false);
            assertThat(targets).map(name -> many.contains(name).join()).containsExactly(true, true, true, false, false);
            assertThat(List.of(
                            single.vertexCount(),
                            single.edgeCount(),
                            many.vertexCount().join(),
                            many.edgeCount().join()))
                    .containsExactly(3, 4, 3, 4);
            assertThat(single.neighbours("c", 5, Reach.IN).distances()).containsExactly(1, 2);
            assertThat(single.path("nobody", "nobody"))
                    .isEqualTo(many.path("nobody", "nobody").join().names())
                    .containsExactly("nobody");
            assertThat(many.path("c", "a").join().sequence()).isEqualTo(12);
            assertThatThrownBy(() -> many.query("a", "b", -1)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void avoidVerticesAndListPathsByName() {
        try (Hopstream graph = Hopstream.builder()
                .edge("a", "b")
                .edge("a", "c")
                .edge("b", "d")
                .edge("c", "d")
                .build()) {
            Query<Vertices> both = Query.paths("a", "d", 5);
            assertThat(graph.ask(both).paths())
                    .map(Vertices::names)
                    .containsExactly(List.of("a", "b", "d"), List.of("a", "c", "d"));
            assertThat(graph.ask(both.without("b", "nobody")).names()).containsExactly("a", "c", "d");
            assertThat(graph.ask(both.without("b").without("c")).paths()).isEmpty();
            assertThat(graph.ask(Query.path("nobody", "nobody").without("else")).names())
                    .containsExactly("nobody");
            assertThat(graph.ask(Query.distance("nobody", "nobody").without("nobody"))
                            .distance())
                    .isEqualTo(-1);
            assertThatThrownBy(() -> graph.ask(both.without(new long[20_000])))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThat(graph.distance("a", "d")).isEqualTo(2);
        }
    }

    @Test
    void nameTheModuleThatReadsFiles() {
        assertThatThrownBy(() -> Hopstream.builder().graphFile(Path.of("edges.csv")))
                .hasMessageContaining("hopstream-ingest");
    }

    /** Submits it, and gives its line as answered at once. */
    private static String call(Hopstream engine, Line line) {
        Operation operation = line.operation();
        long from = Integer.toUnsignedLong(line.from());
        long to = Integer.toUnsignedLong(line.to());
        int hops = line.hops();
        if (line.since() == Release.V0_4) {
            engine.query(query(line));
            return text(line, engine.ask(query(line)));
        }
        switch (operation) {
            case ADD -> engine.add(from, to);
            case DELETE -> engine.delete(from, to);
            case DELETE_VERTEX -> engine.deleteVertex(from);
            case QUERY -> {
                engine.query(from, to, hops);
                return line(engine.distance(from, to, hops), new long[0]);
            }
            case PATH -> {
                engine.queryPath(from, to, hops);
                long[] path = engine.path(from, to, hops);
                return line(path.length - 1, path);
            }
            case NEIGHBOURS_OUT, NEIGHBOURS_IN -> {
                engine.queryNeighbours(from, hops, reach(operation));
                Vertices near = engine.neighbours(from, hops, reach(operation));
                return line(near.size(), near.ids());
            }
            default -> throw new AssertionError(line);
        }
        return "";
    }

    private static CompletableFuture<String> call(SharedHopstream engine, Line line) {
        Operation operation = line.operation();
        long from = Integer.toUnsignedLong(line.from());
        long to = Integer.toUnsignedLong(line.to());
        int hops = line.hops();
        if (line.since() == Release.V0_4) {
            return engine.ask(query(line)).thenApply(answer -> text(line, answer));
        }
        return switch (operation) {
            case ADD -> engine.add(from, to).thenApply(done -> "");
            case DELETE -> engine.delete(from, to).thenApply(done -> "");
            case DELETE_VERTEX -> engine.deleteVertex(from).thenApply(done -> "");
            case QUERY -> engine.query(from, to, hops).thenApply(answer -> answer.distance() + "\n");
            case PATH -> engine.path(from, to, hops).thenApply(path -> line(path.size() - 1, path.ids()));
            case NEIGHBOURS_OUT, NEIGHBOURS_IN ->
                engine.neighbours(from, hops, reach(operation)).thenApply(near -> line(near.size(), near.ids()));
            default -> throw new AssertionError(line);
        };
    }

    private static Query<?> query(Line line) {
        long from = Integer.toUnsignedLong(line.from());
        long to = Integer.toUnsignedLong(line.to());
        Query<?> query =
                switch (line.operation()) {
                    case QUERY -> Query.distance(from, to);
                    case PATH -> Query.path(from, to);
                    default -> Query.paths(from, to, line.count());
                };
        return query.within(line.hops())
                .without(Arrays.stream(line.without())
                        .mapToLong(Integer::toUnsignedLong)
                        .toArray());
    }

    private static String text(Line line, Object answer) {
        if (answer instanceof Vertices found) {
            return line.operation() == Operation.PATHS ? paths(found) : line(found.size() - 1, found.ids());
        }
        return ((Answer) answer).distance() + "\n";
    }

    private static String paths(Vertices found) {
        return found.paths().isEmpty()
                ? "-1\n"
                : (found.paths().get(0).size() - 1) + " " + line(found.paths().size(), found.ids());
    }

    private static Reach reach(Operation operation) {
        return operation == Operation.NEIGHBOURS_IN ? Reach.IN : Reach.OUT;
    }

    private static String line(int number, long[] ids) {
        return number + Arrays.stream(ids).mapToObj(id -> " " + id).collect(Collectors.joining()) + "\n";
    }

    private static Hopstream.Builder builder(MixedScript script) {
        Hopstream.Builder builder = Hopstream.builder();
        script.edges()
                .forEach(edge -> builder.edge(Integer.toUnsignedLong(edge.from()), Integer.toUnsignedLong(edge.to())));
        return builder;
    }
}

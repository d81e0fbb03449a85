package dev.hopstream.cli.faces;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.Broker;
import dev.hopstream.cli.Child;
import dev.hopstream.cli.faces.History.Moment;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code kafka load} and a worker. That has no window or watches, so it is sent what each batch did to the edges, and then the queries. */
final class KafkaFace {
    private static final Pattern READY = Pattern.compile("serving");

    private final Broker broker;
    private final String prefix;
    private Edges written;
    private int records;

    private KafkaFace(Broker broker, String prefix, Edges loaded) {
        this.broker = broker;
        this.prefix = prefix;
        written = loaded;
    }

    static void check(Source source, Broker broker) throws Exception {
        KafkaFace face = new KafkaFace(broker, "faces" + source.scenario().seed, source.end().edges);
        List<String> cluster = List.of("--bootstrap-server", broker.address, "--prefix", face.prefix);
        Commands.run("kafka", "load", cluster, source.lastVersion().arguments(), "--partitions", 1);
        try (Child worker =
                Commands.start("kafka", "serve", cluster, source.rules().spellingOptions())) {
            Commands.awaitNotice(worker, READY);
            if (source.rules().isWeighted()) {
                Step paths = Step.of(Step.Kind.PATHS, source.scenario().pair());
                assertThat(face.ask(List.of(paths)).error())
                        .as("the refusal of '%s'", paths)
                        .contains("weight");
            }
            History future = source.scenario().future(source.end());
            List<Step> queries = future.moments().stream()
                    .map(Moment::step)
                    .filter(step -> step.kind().changesNothing())
                    .toList();
            for (long batch = future.start.batches; batch <= future.lastBatch(); batch++) {
                face.checkAt(future.afterBatch(batch), queries);
            }
        }
    }

    private void checkAt(Model state, List<Step> queries) throws Exception {
        Broker.Reply reply = ask(queries, bringEdgesTo(state));
        assertThat(reply.error()).isEmpty();
        Protocol.checkAnswers(new History(state, List.of(queries)).queries(), reply.value());
    }

    private Broker.Reply ask(List<Step> queries, String... after) throws Exception {
        String key = "query" + ++records;
        broker.send(
                prefix + ".queries", key, queries.stream().map(Protocol::line).collect(joining("\n")), after);
        return broker.replies(prefix, records).stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    /** That of the edge's record: its weight, any text if it has none, or null if it is not there. */
    private static String value(Edges edges, Edge edge) {
        if (!edges.has(edge)) {
            return null;
        }
        return edges.weight(edge) == Step.NO_WEIGHT ? "1" : Integer.toString(edges.weight(edge));
    }

    /** Returns the header {@code after} that waits for those records, if there are any. */
    private String[] bringEdgesTo(Model state) throws Exception {
        String[] after = {};
        for (Edge edge : Stream.concat(written.all().stream(), state.edges.all().stream())
                .distinct()
                .toList()) {
            if (!Objects.equals(value(written, edge), value(state.edges, edge))) {
                String key = edge.from() + (state.rules.hasNames() ? "\t" : " ") + edge.to();
                long offset = broker.send(prefix + ".edges", key, value(state.edges, edge))
                        .offset();
                after = new String[] {"0:" + offset};
            }
        }
        written = state.edges;
        return after;
    }
}

package dev.hopstream.kafka.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.kafka.edges.EdgeDecoder;
import dev.hopstream.kafka.edges.LiveGraph;
import dev.hopstream.kafka.edges.LoadingGraph;
import dev.hopstream.kafka.edges.Offsets;
import dev.hopstream.kafka.edges.Vertices;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.AnswerLimits;
import dev.hopstream.ringbuffer.state.InitialGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Takes records through a worker's parts, from edges and queries to answers, with no broker. */
class WeightedRecordsTest {
    private static final int VERTICES = 7;
    private static final long NO_PATH = Long.MAX_VALUE / 2;
    private static final Vertices IDS = new Vertices(null);
    private static final List<String> BAD_WEIGHTS = List.of("", "-1", "2.5", "1000000001", "4294967297", "x", "1 2");

    private final List<String> warnings = new ArrayList<>();
    private final AnswerLines answers = new AnswerLines();
    private boolean isWeighted = true;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void answersByEachEdgesLatestRecordWhetherLoadedOrFollowed(long seed) throws IOException {
        Random random = new Random(seed);
        Map<List<Integer>, Long> model = new HashMap<>();
        List<ConsumerRecord<byte[], byte[]>> history = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            history.add(randomRecord(random, model));
        }
        try (Engine engine = load(history)) {
            for (int i = 0; i < 300; i++) {
                int from = random.nextInt(VERTICES);
                int to = random.nextInt(VERTICES);
                long total = lightest(model, from)[to];
                long right = total == NO_PATH ? -1 : total > 1_000_000_000 ? -2 : total;

                assertThat(ask(engine, from + " " + to)).isEqualTo(Long.toString(right));
                decoder().apply(randomRecord(random, model), new LiveGraph(engine));
            }
        }
    }

    @Test
    void leavesOutAnEdgeWhoseLatestWeightIsBadAsACompactedTopicWould() throws IOException {
        for (String weight : BAD_WEIGHTS) {
            warnings.clear();
            try (Engine engine = load(List.of(edge("1 2", " 7\n")))) {
                assertThat(ask(engine, "1 2")).isEqualTo("7");
                decoder().apply(edge("1 2", weight), new LiveGraph(engine));

                assertThat(ask(engine, "1 2")).isEqualTo("-1");
                assertThat(warnings).singleElement().asString().contains("edges partition 0 offset 9", "whole number");
            }
        }
    }

    @Test
    void tellsAPathThatIsTooFarFromOneThatIsTooLarge() throws IOException {
        try (Engine engine =
                load(List.of(edge("1 2", "1000000000"), edge("2 3", "1"), edge("3 4", "1"), edge("4 5", "1")))) {
            assertThat(ask(engine, "1 3\nP 2 5")).contains("ask for less");
            assertThat(ask(engine, "1 3\nP 1 3\nP 1 2\nQ 1 3 5")).isEqualTo("-2\n-2\n1000000000 1 2\n-1");
            assertThat(ask(engine, "N 1 2147483647")).contains("ask for less");
        }
    }

    @Test
    void refusesAllPathsAndGoesOn() throws IOException {
        try (Engine engine = load(List.of(edge("1 2", "4")))) {
            assertThat(ask(engine, "L 1 2 3")).contains("(Q, P, N)", "does not take L under --weighted");
            assertThat(ask(engine, "P 1 2")).isEqualTo("4 1 2");
        }
    }

    @Test
    void ignoresValuesWithoutWeights() throws IOException {
        isWeighted = false;
        try (Engine engine = load(List.of(edge("1 2", "40")))) {
            decoder().apply(edge("2 3", "x"), new LiveGraph(engine));

            assertThat(ask(engine, "1 3\nL 1 3 1")).isEqualTo("2\n2 1 1 2 3");
            assertThat(warnings).isEmpty();
        }
    }

    private EdgeDecoder decoder() {
        return new EdgeDecoder(IDS, isWeighted, 1, warnings::add);
    }

    /** Its answers list at most three vertices each. */
    private Engine load(List<ConsumerRecord<byte[], byte[]>> history) throws IOException {
        LoadingGraph graph = new LoadingGraph(isWeighted);
        for (ConsumerRecord<byte[], byte[]> record : history) {
            decoder().apply(record, graph);
        }
        return Engine.open(
                new EngineSettings(1, answers).limits(new AnswerLimits(3, 100)),
                () -> new InitialGraph(graph.edges(), null));
    }

    /** The answer's value, or its error. */
    private String ask(Engine engine, String lines) throws IOException {
        QueryRecord query = new QueryRecord(new ConsumerRecord<>("queries", 0, 0, null, lines.getBytes(UTF_8)), 1);
        for (Request line : query.takeLines(IDS, isWeighted)) {
            engine.submit(line);
        }
        engine.endAnyBatch(false);
        query.answer("answers", answers.take(), new Offsets(new long[] {0}));
        Header error = query.answer.headers().lastHeader("error");
        return new String(error == null ? query.answer.value() : error.value(), UTF_8);
    }

    private static ConsumerRecord<byte[], byte[]> randomRecord(Random random, Map<List<Integer>, Long> model) {
        List<Integer> ends = List.of(random.nextInt(VERTICES), random.nextInt(VERTICES));
        String key = ends.get(0) + " " + ends.get(1);
        if (random.nextInt(3) > 0) {
            model.remove(ends);
            return edge(key, random.nextBoolean() ? null : BAD_WEIGHTS.get(random.nextInt(BAD_WEIGHTS.size())));
        }
        long weight = random.nextBoolean() ? random.nextInt(9) : 1_000_000_000 - random.nextInt(3);
        model.put(ends, weight);
        return edge(key, Long.toString(weight));
    }

    private static long[] lightest(Map<List<Integer>, Long> model, int source) {
        long[] totals = new long[VERTICES];
        Arrays.fill(totals, NO_PATH);
        totals[source] = 0;
        for (int round = 0; round < VERTICES; round++) {
            model.forEach((ends, weight) ->
                    totals[ends.get(1)] = Math.min(totals[ends.get(1)], totals[ends.get(0)] + weight));
        }
        return totals;
    }

    private static ConsumerRecord<byte[], byte[]> edge(String key, String value) {
        return new ConsumerRecord<>("edges", 0, 9, key.getBytes(UTF_8), value == null ? null : value.getBytes(UTF_8));
    }
}

package dev.hopstream.ringbuffer;

import static dev.hopstream.ringbuffer.Hopstream.ANY_HOPS;
import static dev.hopstream.ringbuffer.Hopstream.MAX_WEIGHT;
import static dev.hopstream.ringbuffer.Hopstream.TOO_FAR;
import static dev.hopstream.ringbuffer.Hopstream.UNREACHABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.hopstream.ringbuffer.events.AnswerList;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedEnginesTest {
    private static final int VERTICES = 9;
    private static final int NOBODY = VERTICES;
    private static final long NO_PATH = Long.MAX_VALUE / 2;

    private final Map<List<Integer>, Integer> model = new HashMap<>();

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void answerAsAPlainSearchDoesWhileWeightsChange(long seed) {
        Random random = new Random(seed);
        List<Hopstream.Builder> builders = List.of(Hopstream.builder(), Hopstream.builder());
        for (int i = 0; i < 25; i++) {
            int from = random.nextInt(VERTICES);
            int to = random.nextInt(VERTICES);
            int weight = randomWeight(random);
            model.merge(List.of(from, to), weight, Math::min);
            builders.forEach(builder -> builder.edge(from, to, weight));
        }
        builders.get((int) seed % 2).names();
        try (Hopstream single = builders.get(0).build();
                SharedHopstream many = builders.get(1).buildShared()) {
            List<Integer> batch = new ArrayList<>();
            for (int step = 0; step < 150; step++) {
                update(random, single, many);
                int from = random.nextInt(VERTICES);
                int to = random.nextInt(VERTICES);
                int limit = random.nextBoolean() ? ANY_HOPS : randomWeight(random) + random.nextInt(9);
                int avoided = random.nextBoolean() ? NOBODY : random.nextInt(VERTICES);
                int right = answer(totals(from, avoided, Reach.OUT)[to], limit);
                Query<Answer> distance = Query.distance(from, to).within(limit).without(avoided);
                Query<Vertices> path = Query.path(from, to).within(limit).without(avoided);

                assertThat(List.of(single.ask(distance), many.ask(distance).join()))
                        .allMatch(answer -> answer.distance() == right);
                List.of(single.ask(path), many.ask(path).join()).forEach(found -> checkPath(found, from, to, right));
                Reach reach = random.nextBoolean() ? Reach.OUT : Reach.IN;
                List.of(
                                single.neighbours(from, limit, reach),
                                many.neighbours(from, limit, reach).join())
                        .forEach(found -> checkNeighbours(found, from, limit, reach));
                single.query(path);
                single.query(from, to);
                batch.addAll(List.of(right, answer(totals(from, NOBODY, Reach.OUT)[to], ANY_HOPS)));
            }
            assertThat(Arrays.stream(single.endBatch()).boxed().toList()).isEqualTo(batch);
        }
    }

    @Test
    void takeAWatchThatIsTooFarForATrueAnswer() throws InterruptedException {
        BlockingQueue<Change> heard = new LinkedBlockingQueue<>();
        try (Hopstream single = tooFar().build();
                SharedHopstream many = tooFar().onChange(heard::add).buildShared()) {
            single.watch("a", "c", ANY_HOPS);
            single.add("a", "b", 5);
            single.queryChanges();
            single.add("a", "b", MAX_WEIGHT);
            single.queryChanges();

            assertThat(single.endBatch()).containsExactly(TOO_FAR, 1, 1);
            assertThat(single.refusedWatches()).isEmpty();
            assertThat(single.changes()).map(Change::distance).containsExactly(6, TOO_FAR);
            assertThat(many.watch("a", "c", ANY_HOPS).join().distance()).isEqualTo(TOO_FAR);
            many.add("a", "b", 5).join();
            assertThat(heard.poll(1, TimeUnit.MINUTES).distance()).isEqualTo(6);
        }
    }

    @Test
    void keepThePlaceOfARefusedWatchApartFromItsNumber() {
        AnswerList answers = new AnswerList();
        answers.answer(TOO_FAR);
        answers.refusedWatch();

        assertThat(answers.take()).containsExactly(TOO_FAR, Hopstream.TOO_LARGE);
        assertThat(answers.takeRefusedWatches().stream()).containsExactly(1);
        assertThat(answers.takeRefusedWatches().stream()).isEmpty();
    }

    @Test
    void neverLetAPathThatIsTooFarPassForNone() {
        try (Hopstream graph = tooFar().build()) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> graph.path("a", "c"))
                    .withMessageContaining("weighs more");
            assertThat(graph.path("a", "b")).containsExactly("a", "b");
        }
    }

    @Test
    void renewAnEdgeWhoseWeightChanges() {
        try (Hopstream graph = Hopstream.builder()
                .weighted()
                .symmetric()
                .window(Duration.ofSeconds(10))
                .build()) {
            graph.moveClock(Instant.ofEpochSecond(0));
            graph.addPermanent(1, 2, 3);
            graph.add(2, 3, 4);
            graph.moveClock(Instant.ofEpochSecond(8));
            graph.add(3, 2, 6);
            graph.moveClock(Instant.ofEpochSecond(12));
            assertThat(graph.distances(1, new long[] {2, 3})).containsExactly(3, 9);
            graph.moveClock(Instant.ofEpochSecond(18));
            assertThat(graph.distances(2, new long[] {1, 3})).containsExactly(3, UNREACHABLE);
        }
    }

    @Test
    void refuseWhatAWeightedEngineCannotTakeAndGoOn() {
        try (Hopstream single = tooFar().build();
                SharedHopstream many = tooFar().buildShared()) {
            List<Runnable> refused = List.of(
                    () -> single.add(1, 2),
                    () -> single.addPermanent("a", "c"),
                    () -> single.add("a", "c", -1),
                    () -> single.addPermanent(1, 2, (1L << 32) + 1),
                    () -> single.query(Query.paths("a", "c", 2)),
                    () -> single.ask(Query.paths(1, 2, 2)),
                    () -> many.add("a", "c").join(),
                    () -> many.addPermanent(1, 2).join(),
                    () -> many.add(1, 2, MAX_WEIGHT + 1).join(),
                    () -> many.ask(Query.paths("a", "c", 2)).join());
            refused.forEach(call ->
                    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining("weight"));

            single.query("b", "c");
            assertThat(single.endBatch()).containsExactly(1);
            assertThat(many.query("b", "c").join()).isEqualTo(new Answer(1, 1));
        }
    }

    @Test
    void refuseAWeightWithoutWeightedAndGoOn() {
        try (Hopstream single = Hopstream.builder().edge(1, 2).build();
                SharedHopstream many = Hopstream.builder().edge(1, 2).buildShared()) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> single.add(2, 3, 1))
                    .withMessageContaining("weighted()");
            assertThatIllegalStateException()
                    .isThrownBy(() -> many.addPermanent(2, 3, 1).join());

            assertThat(List.of(single.distance(1, 2), many.query(1, 2).join().distance()))
                    .containsOnly(1);
        }
    }

    @Test
    void refuseToMixInitialEdgesWithWeightsAndWithout() {
        assertThatIllegalStateException()
                .isThrownBy(() -> Hopstream.builder().edge(1, 2).weighted());
        assertThatIllegalStateException()
                .isThrownBy(() -> Hopstream.builder().edge(1, 2).edge(2, 3, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Hopstream.builder().weighted().edge("a", "b"));
    }

    private static Hopstream.Builder tooFar() {
        return Hopstream.builder().edge("a", "b", MAX_WEIGHT).edge("b", "c", 1);
    }

    private static int randomWeight(Random random) {
        return random.nextInt(3) == 0 ? MAX_WEIGHT - random.nextInt(3) : random.nextInt(6);
    }

    private void update(Random random, Hopstream single, SharedHopstream many) {
        int from = random.nextInt(VERTICES);
        int to = random.nextInt(VERTICES);
        if (random.nextInt(3) == 0) {
            int weight = randomWeight(random);
            model.put(List.of(from, to), weight);
            single.add(from, to, weight);
            many.addPermanent(from, to, weight).join();
        } else {
            model.remove(List.of(from, to));
            single.delete(from, to);
            many.delete(from, to).join();
        }
    }

    private void checkPath(Vertices found, int from, int to, int right) {
        assertThat(found.isTooLarge()).isFalse();
        assertThat(found.isTooFar()).isEqualTo(right == TOO_FAR);
        if (right == UNREACHABLE) {
            assertThat(found.paths()).isEmpty();
        } else if (right != TOO_FAR) {
            long[] ids = found.ids();
            int[] distances = found.paths().get(0).distances();
            assertThat(ids).startsWith(from).endsWith(to);
            assertThat(distances).startsWith(0).endsWith(right);
            for (int i = 1; i < ids.length; i++) {
                assertThat(model)
                        .containsEntry(List.of((int) ids[i - 1], (int) ids[i]), distances[i] - distances[i - 1]);
            }
        }
    }

    private void checkNeighbours(Vertices found, int centre, int limit, Reach reach) {
        long[] totals = totals(centre, NOBODY, reach);
        List<Integer> ids = Arrays.stream(found.ids()).mapToObj(id -> (int) id).toList();

        assertThat(ids)
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, VERTICES)
                        .filter(id -> id != centre && answer(totals[id], limit) != UNREACHABLE)
                        .boxed()
                        .toList())
                .isSortedAccordingTo(Comparator.comparingLong(id -> totals[id]));
        assertThat(found.distances())
                .isEqualTo(
                        ids.stream().mapToInt(id -> answer(totals[id], limit)).toArray());
    }

    private static int answer(long total, int limit) {
        return total == NO_PATH || (limit != ANY_HOPS && total > limit)
                ? UNREACHABLE
                : total > MAX_WEIGHT ? TOO_FAR : (int) total;
    }

    private long[] totals(int root, int avoided, Reach reach) {
        long[] totals = new long[VERTICES];
        Arrays.fill(totals, NO_PATH);
        totals[root] = root == avoided ? NO_PATH : 0;
        int near = reach == Reach.OUT ? 0 : 1;
        for (int round = 0; round < VERTICES; round++) {
            model.forEach((ends, weight) -> {
                if (!ends.contains(avoided)) {
                    int far = ends.get(1 - near);
                    totals[far] = Math.min(totals[far], totals[ends.get(near)] + weight);
                }
            });
        }
        return totals;
    }
}

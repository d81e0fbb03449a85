package dev.hopstream.cli.faces;

import dev.hopstream.cli.faces.Step.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Draws graphs, streams and questions on one set of vertices. The seed's lowest three bits choose names, a window and symmetry. It has weights if
 * an odd number of the lowest four are set, so that in eight seeds weights meet each pair of the other choices. One thread uses it. */
final class Scenario {
    private static final int VERTICES = 26;
    private static final Duration WINDOW = Duration.ofHours(1);
    private static final Instant FIRST_TIME = Instant.parse("2021-03-04T05:06:07.089123Z");

    private static final List<Integer> HEAVY_WEIGHTS =
            List.of(Answer.MOST_WEIGHT, Answer.MOST_WEIGHT - 1, Answer.MOST_WEIGHT - 4, Answer.MOST_WEIGHT / 2);
    private static final List<Integer> HIGH_LIMITS = List.of(
            Answer.MOST_WEIGHT - 1,
            Answer.MOST_WEIGHT,
            Answer.MOST_WEIGHT + 1,
            Answer.MOST_WEIGHT + 6,
            2 * Answer.MOST_WEIGHT,
            Step.NO_LIMIT - 1);

    final long seed;
    final Rules rules;
    final Random random;

    private final Vocabulary vocabulary;
    private final List<String> vertices;
    private final Path folder;

    /** Each kind, as many times as its share. */
    private final List<Kind> mix;

    Scenario(long seed, Path folder) {
        this.seed = seed;
        this.folder = folder;
        rules = new Rules(
                (seed & 1) != 0, (seed & 2) != 0 ? WINDOW : null, (seed & 4) != 0, Long.bitCount(seed & 15) % 2 == 1);
        mix = Stream.of(Kind.values())
                .flatMap(kind -> Collections.nCopies(share(kind), kind).stream())
                .toList();
        random = new Random(new SplittableRandom(seed).nextLong());
        vocabulary = rules.hasNames() ? Vocabulary.NAMES : Vocabulary.values()[Math.floorMod((seed + 2) / 3, 3)];
        vertices = vocabulary.draw(VERTICES, random);
    }

    /** Makes what is drawn next depend only on the seed and the purpose, and not on the checks that came before. */
    void drawFor(String purpose) {
        random.setSeed(new SplittableRandom(31 * seed + purpose.hashCode()).nextLong());
    }

    /** A path that is not yet in use, alone in its folder. */
    Path newFile(String name) throws IOException {
        return Files.createTempDirectory(folder, "").resolve(name);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    long between(long least, long most) {
        return random.nextLong(least, most + 1);
    }

    String vertex() {
        return pick(vertices);
    }

    /** Some come twice, and some are loops. With weights it has parallel edges, and a cycle that weighs nothing. */
    List<GivenEdge> graph() {
        List<GivenEdge> edges = new ArrayList<>(Stream.generate(() -> weighed(pair()))
                .limit(rules.isSymmetric() ? VERTICES : 2 * VERTICES)
                .toList());
        if (rules.isWeighted()) {
            List<String> cycle = List.of(vertex(), vertex(), vertex());
            for (int i = 0; i < cycle.size(); i++) {
                edges.add(new GivenEdge(new Edge(cycle.get(i), cycle.get((i + 1) % cycle.size())), 0));
                edges.add(weighed(pick(edges).ends()));
                edges.add(weighed(pick(edges).ends().reversed()));
            }
            Collections.shuffle(edges, random);
        }
        return edges;
    }

    /** Small weights make ties, and heavy ones make totals on both sides of the largest that an engine gives. */
    int weight() {
        return switch (random.nextInt(10)) {
            case 0, 1 -> 0;
            case 2, 3, 4 -> pick(HEAVY_WEIGHTS);
            default -> random.nextInt(1, 5);
        };
    }

    /** Batches that go on from this state. */
    History stream(Model start, int batches) {
        Model model = start.copy();
        List<List<Step>> steps = new ArrayList<>();
        while (steps.size() < batches) {
            List<Step> batch = new ArrayList<>();
            for (Kind kind : steps.isEmpty() && !start.watches.isEmpty() ? updatesAndReport() : kindsOfBatch()) {
                Step step = step(kind, model);
                model.apply(step);
                batch.add(step);
            }
            steps.add(batch);
        }
        return new History(start, steps);
    }

    /** What a face that keeps running is sent. */
    History future(Model start) {
        return stream(start, 4);
    }

    Step step(Kind kind, Model model) {
        return switch (kind) {
            case QUERY, PATH, PATHS -> {
                Edge ends = pair();
                yield new Step(
                        kind,
                        ends,
                        closeTo(ends, model, limit()),
                        kind == Kind.PATHS ? random.nextInt(1, 4) : 1,
                        avoided(),
                        null,
                        Step.NO_WEIGHT);
            }
            case NEIGHBOURS_OUT, NEIGHBOURS_IN -> Step.within(kind, loop(), limitBelow(4));
            case ADD, ADD_PERMANENT ->
                Step.adding(kind, weighed(oneOf(model.edges.all(), rules.isWeighted() ? 45 : 25)));
            case DELETE -> Step.of(kind, oneOf(model.edges.all(), 75));
            case DELETE_VERTEX -> Step.of(kind, loop());
            case MOVE_CLOCK -> Step.at(kind, nextTime(model.clock));
            case WATCH -> {
                Edge ends = oneOf(List.copyOf(model.watches.keySet()), 15);
                yield Step.within(kind, ends, closeTo(ends, model, limitBelow(7)));
            }
            case UNWATCH -> Step.of(kind, oneOf(List.copyOf(model.watches.keySet()), 75));
            case CHANGES -> Step.CHANGES;
            case SET_CLOCK_BACK -> throw new IllegalArgumentException("only the engine sends " + kind);
        };
    }

    /** Steps that a weighted engine must refuse, and that must change nothing. */
    List<Step> refusedSteps() {
        return rules.isWeighted() ? List.of(Step.of(Kind.PATHS, pair()), Step.of(Kind.ADD, pair())) : List.of();
    }

    int limit() {
        return random.nextInt(3) == 0 ? limitBelow(5) : Step.NO_LIMIT;
    }

    Edge pair() {
        return random.nextInt(20) == 0 ? loop() : new Edge(vertex(), vertex());
    }

    @Override
    public String toString() {
        return "seed " + seed + " (" + String.join(" ", Commands.words(vocabulary, rules.options())) + ")";
    }

    /** With weights the bound is higher, and half the limits are about as large as the heavy edges. */
    private int limitBelow(int hops) {
        if (!rules.isWeighted()) {
            return random.nextInt(hops);
        }
        return random.nextBoolean() ? random.nextInt(2 * hops) : pick(HIGH_LIMITS);
    }

    /** With weights, it sometimes swaps the limit for one that the pair's distance just meets or just misses. */
    private int closeTo(Edge ends, Model model, int limit) {
        if (!rules.isWeighted() || random.nextInt(4) > 0) {
            return limit;
        }
        long close = model.exactDistance(Step.of(Kind.QUERY, ends)) - random.nextInt(2);
        return close >= 0 && close < Step.NO_LIMIT ? (int) close : limit;
    }

    private GivenEdge weighed(Edge ends) {
        return new GivenEdge(ends, rules.isWeighted() ? weight() : Step.NO_WEIGHT);
    }

    private int share(Kind kind) {
        return switch (kind) {
            case ADD -> 14;
            case QUERY, WATCH -> 5;
            case PATH, DELETE, MOVE_CLOCK, CHANGES -> 4;
            case PATHS -> rules.isWeighted() ? 0 : 4;
            case NEIGHBOURS_OUT, NEIGHBOURS_IN, ADD_PERMANENT -> 2;
            case DELETE_VERTEX, UNWATCH -> 1;
            case SET_CLOCK_BACK -> 0;
        };
    }

    private List<Kind> kindsOfBatch() {
        return Stream.generate(() -> pick(mix)).limit(random.nextInt(10, 50)).toList();
    }

    /** A batch whose one query shows whether earlier watches are known, even to a profile, which gives one answer a batch. */
    private List<Kind> updatesAndReport() {
        Stream<Kind> updates = Stream.generate(() -> pick(mix))
                .filter(kind -> !kind.changesNothing() && kind != Kind.WATCH && kind != Kind.CHANGES)
                .limit(15);
        return Stream.concat(updates, Stream.of(Kind.CHANGES)).toList();
    }

    private Edge loop() {
        String vertex = vertex();
        return new Edge(vertex, vertex);
    }

    /** One of these in so many cases of a hundred, and otherwise any pair. */
    private Edge oneOf(List<Edge> known, int percent) {
        return !known.isEmpty() && random.nextInt(100) < percent ? pick(known) : pair();
    }

    private List<String> avoided() {
        return Stream.generate(this::vertex)
                .limit(Math.max(0, random.nextInt(-4, 4)))
                .toList();
    }

    /** Moves by quarters of the window, so that edges are often exactly as old as it. Sometimes it tries to go back. */
    private Instant nextTime(Instant clock) {
        return clock.equals(Model.NOT_YET)
                ? FIRST_TIME
                : clock.plus(WINDOW.dividedBy(4).multipliedBy(random.nextInt(-1, 3)));
    }
}

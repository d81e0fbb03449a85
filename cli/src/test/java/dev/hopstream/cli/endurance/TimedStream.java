package dev.hopstream.cli.endurance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A seeded stream with every line about time and watches, and a plain model of it that shares no code with the product. */
public final class TimedStream {
    public record Batch(String text, String answers) {}

    private record Pair(int from, int to) {}

    private record Watch(int hops, int answer) {}

    private static final long NO_TIME = -1;
    private static final long PERMANENT = Long.MAX_VALUE;

    private final SplittableRandom random;
    private final int vertices;
    private final long window;
    private final boolean isSymmetric;
    private final @Nullable RandomWeights weights;
    private final PlainGraph graph = new PlainGraph();
    private final Map<Pair, Long> times = new HashMap<>();
    private final Map<Pair, Watch> watches = new LinkedHashMap<>();
    private long clock = NO_TIME;
    private int lines;

    /** The window is in seconds. The ids in use drift upwards, so that names come and go. */
    public TimedStream(SplittableRandom random, int vertices, long window, boolean isSymmetric) {
        this(random, vertices, window, isSymmetric, false);
    }

    TimedStream(SplittableRandom random, int vertices, long window, boolean isSymmetric, boolean isWeighted) {
        weights = isWeighted ? new RandomWeights(random) : null;
        this.random = random;
        this.vertices = vertices;
        this.window = window;
        this.isSymmetric = isSymmetric;
    }

    /** Puts the changes in each line of answers to C in one order. Such a line is known by having more than one field. */
    public static String inOneOrder(String answers) {
        return answers.lines()
                .map(line -> {
                    String[] fields = line.split(" ", -1);
                    return fields[0]
                            + IntStream.range(0, fields.length / 3)
                                    .mapToObj(i ->
                                            " " + fields[3 * i + 1] + " " + fields[3 * i + 2] + " " + fields[3 * i + 3])
                                    .sorted()
                                    .collect(Collectors.joining())
                            + "\n";
                })
                .collect(Collectors.joining());
    }

    /** Permanent edges, as text up to S. */
    public String initialGraph(int edges) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < edges; i++) {
            Pair edge = anyPair();
            int weight = nextWeight();
            for (Pair way : bothWays(edge)) {
                times.put(way, PERMANENT);
                graph.addInitial(way.from(), way.to(), weight);
            }
            text.append(spell(edge, weight)).append('\n');
        }
        return text + "S\n";
    }

    public Batch nextBatch(int size) {
        StringBuilder text = new StringBuilder();
        StringBuilder answers = new StringBuilder();
        for (int i = 0; i < size; i++, lines++) {
            text.append(nextLine(answers)).append('\n');
        }
        return new Batch(text + "F\n", inOneOrder(answers.toString()));
    }

    public int edgeCount() {
        return times.size();
    }

    private String nextLine(StringBuilder answers) {
        int draw = random.nextInt(100);
        Pair pair = draw % 3 == 0 && !times.isEmpty() && draw < 70 ? pick(times.keySet()) : anyPair();
        String ends = pair.from() + " " + pair.to();
        if (draw < 50) {
            return add(pair, clock);
        } else if (draw < 52) {
            return add(pair, PERMANENT) + " keep";
        } else if (draw < 62) {
            bothWays(pair).forEach(this::delete);
            return "D " + ends;
        } else if (draw < 64) {
            deleteAll(edge -> edge.from() == pair.from() || edge.to() == pair.from());
            return "X " + pair.from();
        } else if (draw < 76) {
            return "T " + moveClock(Math.max(0, clock - 1 + random.nextInt(5)));
        } else if (draw < 84) {
            answers.append(distance(pair, Integer.MAX_VALUE)).append('\n');
            return "Q " + ends;
        }
        return draw < 94 ? watchLine(draw < 89, answers) : report(answers);
    }

    private String watchLine(boolean starts, StringBuilder answers) {
        Pair old = watches.isEmpty() ? anyPair() : pick(watches.keySet());
        if (!starts && (watches.size() > vertices / 2 || random.nextInt(4) == 0)) {
            Pair ended = watches.isEmpty() ? old : watches.keySet().iterator().next();
            watches.remove(ended);
            return "U " + ended.from() + " " + ended.to();
        }
        Pair fresh = anyPair();
        Pair pair = new Pair(
                random.nextInt(3) == 0 ? old.from() : fresh.from(), random.nextInt(3) == 0 ? old.to() : fresh.to());
        int edges = random.nextInt(random.nextInt(8) == 0 ? 40 : 6);
        int hops = weights == null ? edges : weights.limit(edges);
        watches.put(pair, new Watch(hops, distance(pair, hops)));
        answers.append(distance(pair, hops)).append('\n');
        return "W " + pair.from() + " " + pair.to() + " " + hops;
    }

    private String report(StringBuilder answers) {
        List<String> changes = new ArrayList<>();
        watches.replaceAll((pair, watch) -> {
            int answer = distance(pair, watch.hops());
            if (answer != watch.answer()) {
                changes.add(" " + pair.from() + " " + pair.to() + " " + answer);
            }
            return new Watch(watch.hops(), answer);
        });
        answers.append(changes.size()).append(String.join("", changes)).append('\n');
        return "C";
    }

    private long moveClock(long time) {
        times.replaceAll((edge, added) -> added == NO_TIME ? time : added);
        clock = Math.max(clock, time);
        deleteAll(edge -> clock - times.get(edge) >= window);
        return time;
    }

    /** Returns its line. */
    private String add(Pair pair, long time) {
        int weight = nextWeight();
        for (Pair edge : bothWays(pair)) {
            times.merge(edge, time, Math::max);
            graph.add(edge.from(), edge.to(), weight);
        }
        return "A " + spell(pair, weight);
    }

    private int nextWeight() {
        return weights == null ? PlainGraph.NO_WEIGHT : weights.next();
    }

    private static String spell(Pair edge, int weight) {
        return edge.from() + " " + edge.to() + (weight == PlainGraph.NO_WEIGHT ? "" : " " + weight);
    }

    private void deleteAll(Predicate<Pair> test) {
        times.keySet().stream().filter(test).toList().forEach(this::delete);
    }

    private void delete(Pair edge) {
        times.remove(edge);
        graph.delete(edge.from(), edge.to());
    }

    private List<Pair> bothWays(Pair pair) {
        return isSymmetric ? List.of(pair, new Pair(pair.to(), pair.from())) : List.of(pair);
    }

    private int distance(Pair pair, int hops) {
        return graph.answer(pair.from(), pair.to(), hops);
    }

    private Pair pick(Set<Pair> pairs) {
        return pairs.stream().skip(random.nextInt(pairs.size())).findFirst().orElseThrow();
    }

    private Pair anyPair() {
        return new Pair(lines / 50 + random.nextInt(vertices), lines / 50 + random.nextInt(vertices));
    }
}

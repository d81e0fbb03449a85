package dev.hopstream.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.graph.MaskSubgraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/** A workload with every kind of operation, as protocol lines. Plain searches check its answers, and accept any shortest path. */
public record MixedScript(List<Script.Line> edges, List<List<String>> batches) {
    /** Extreme ids and late vertices, as in {@link Script#random(long)}. */
    public static MixedScript random(long seed) {
        return of(Script.random(seed), new SplittableRandom(seed));
    }

    /** Streets that close and open, on which every index lasts. */
    public static MixedScript onMap(long seed, int batchCount) {
        SplittableRandom random = new SplittableRandom(seed);
        int width = 6;
        int corners = 40 * width;
        List<Script.Line> streets = new ArrayList<>();
        for (int corner = 0; corner + width < corners; corner++) {
            for (int step : new int[] {1, width}) {
                if ((step == width || (corner + 1) % width != 0) && random.nextInt(8) > 0) {
                    streets.add(new Script.Line('A', corner, corner + step));
                    streets.add(new Script.Line('A', corner + step, corner));
                }
            }
        }
        List<List<Script.Line>> batches = new ArrayList<>();
        for (int batch = 0; batch < batchCount; batch++) {
            List<Script.Line> lines = new ArrayList<>();
            for (int i = 0; i < 40; i++) {
                Script.Line street = streets.get(random.nextInt(streets.size()));
                lines.add(new Script.Line(random.nextInt(3) == 0 ? 'D' : 'A', street.from(), street.to()));
                lines.add(new Script.Line('Q', random.nextInt(corners), random.nextInt(corners)));
            }
            batches.add(lines);
        }
        return of(new Script(streets, batches), random);
    }

    /** Turns some of the script's queries and deletes into the other kinds. */
    public static MixedScript of(Script script, SplittableRandom random) {
        return new MixedScript(
                script.edges(),
                script.batches().stream()
                        .map(batch -> batch.stream()
                                .map(line -> vary(line, batch, random))
                                .toList())
                        .toList());
    }

    public String graphText() {
        return new Script(edges, List.of()).graphText();
    }

    public String batchText(int fromIndex, int toIndex) {
        return batches.subList(fromIndex, toIndex).stream()
                .map(batch -> batch.stream().map(line -> line + "\n").collect(Collectors.joining()) + "F\n")
                .collect(Collectors.joining());
    }

    public String text() {
        return graphText() + batchText(0, batches.size());
    }

    /** Asserts that the text has a right line for each query, and no more. */
    public void check(String answerText) {
        Graph<Integer, DefaultEdge> graph = new Script(edges, List.of()).graphAt(0);
        Iterator<String> answers = answerText.lines().iterator();
        batches.stream().flatMap(List::stream).forEach(line -> {
            String[] fields = line.split(" ", -1);
            int first = Integer.parseUnsignedInt(fields[1]);
            switch (fields[0]) {
                case "A", "D" ->
                    Script.apply(graph, new Script.Line(line.charAt(0), first, Integer.parseUnsignedInt(fields[2])));
                case "X" -> graph.removeVertex(first);
                case "N" ->
                    assertThat(answers.next())
                            .as(line)
                            .isEqualTo(neighbours(
                                    fields.length > 3 ? new EdgeReversedGraph<>(graph) : graph,
                                    first,
                                    Integer.parseInt(fields[2])));
                default -> checkPaths(graph, line, answers.next());
            }
        });
        assertThat(answers).isExhausted();
    }

    private static void checkPaths(Graph<Integer, DefaultEdge> whole, String line, String answer) {
        String[] parts = line.split(" without ", -1);
        Set<Integer> avoided = parts.length == 1 ? Set.of() : Set.copyOf(ids(List.of(parts[1].split(" ", -1))));
        Graph<Integer, DefaultEdge> graph =
                avoided.isEmpty() ? whole : new MaskSubgraph<>(whole, avoided::contains, edge -> false);
        List<Integer> query = ids(List.of(parts[0].substring(2).split(" ", -1)));
        int from = query.get(0);
        int to = query.get(1);
        int limitPlace = line.startsWith("L") ? 3 : 2;
        int distance = avoided.contains(from) ? -1 : PlainSearch.distance(graph, from, to);
        int expected = query.size() > limitPlace && distance > query.get(limitPlace) ? -1 : distance;
        int paths = expected < 0 || line.startsWith("Q")
                ? 0
                : line.startsWith("P") ? 1 : countPaths(graph, from, to, expected, query.get(2));
        List<String> heading =
                line.startsWith("L") && expected >= 0 ? List.of("" + expected, "" + paths) : List.of("" + expected);
        List<String> fields = List.of(answer.split(" ", -1));
        String what = line + " gave " + answer;
        assertThat(fields)
                .as(what)
                .startsWith(heading.toArray(String[]::new))
                .hasSize(heading.size() + paths * (expected + 1));
        Set<List<Integer>> listed = new HashSet<>();
        for (int start = heading.size(); start < fields.size(); start += expected + 1) {
            List<Integer> path = ids(fields.subList(start, start + expected + 1));
            assertThat(path).as(what).startsWith(from).endsWith(to).noneMatch(avoided::contains);
            assertThat(listed.add(path)).as(what).isTrue();
            for (int i = 1; i < path.size(); i++) {
                assertThat(whole.containsEdge(path.get(i - 1), path.get(i)))
                        .as(what)
                        .isTrue();
            }
        }
    }

    /** A walk as long as the distance is a shortest path. It counts no further than {@code most}. */
    private static int countPaths(Graph<Integer, DefaultEdge> graph, int from, int to, int distance, int most) {
        Map<Integer, Integer> walks = Map.of(from, Math.min(1, most));
        for (int step = 0; step < distance; step++) {
            Map<Integer, Integer> longer = new HashMap<>();
            walks.forEach((vertex, count) -> graph.outgoingEdgesOf(vertex)
                    .forEach(edge -> longer.merge(
                            graph.getEdgeTarget(edge), count, (one, other) -> Math.min(most, one + other))));
            walks = longer;
        }
        return walks.get(to);
    }

    private static List<Integer> ids(List<String> fields) {
        return fields.stream().map(Integer::parseUnsignedInt).toList();
    }

    private static String neighbours(Graph<Integer, DefaultEdge> graph, int root, int hops) {
        Map<Long, Integer> byDepthAndId = new TreeMap<>();
        if (graph.containsVertex(root)) {
            BreadthFirstIterator<Integer, DefaultEdge> walk = new BreadthFirstIterator<>(graph, root);
            walk.forEachRemaining(vertex -> {
                if (vertex != root && walk.getDepth(vertex) <= hops) {
                    byDepthAndId.put(((long) walk.getDepth(vertex) << 32) + Integer.toUnsignedLong(vertex), vertex);
                }
            });
        }
        return byDepthAndId.size()
                + byDepthAndId.values().stream()
                        .map(id -> " " + Integer.toUnsignedString(id))
                        .collect(Collectors.joining());
    }

    private static String vary(Script.Line line, List<Script.Line> others, SplittableRandom random) {
        String first = Integer.toUnsignedString(line.from());
        int hops = random.nextInt(1 << random.nextInt(6));
        if (line.letter() != 'Q') {
            return line.letter() == 'D' && random.nextInt(8) == 0 ? "X " + first : line.letter() + " " + line.ids();
        }
        String limit = random.nextBoolean() ? "" : " " + hops;
        String without = random.ints(1 + random.nextInt(6), 0, others.size())
                .mapToObj(i -> Integer.toUnsignedString(others.get(i).to()))
                .collect(Collectors.joining(" ", " without ", ""));
        return switch (random.nextInt(12)) {
            case 0 -> "Q " + line.ids();
            case 1 -> "Q " + line.ids() + " " + hops;
            case 2 -> "P " + line.ids() + " " + hops;
            case 3 -> "N " + first + " " + hops;
            case 4 -> "N " + first + " " + hops + " in";
            case 5 -> "Q " + line.ids() + limit + without;
            case 6 -> "P " + line.ids() + limit + without;
            case 7 -> "L " + line.ids() + " " + random.nextInt(12) + limit;
            case 8 -> "L " + line.ids() + " " + random.nextInt(12) + limit + without;
            default -> "P " + line.ids();
        };
    }
}

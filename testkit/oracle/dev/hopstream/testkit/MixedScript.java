package dev.hopstream.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/** A workload with every kind of operation, as protocol lines. JGraphT checks its answers, and accepts any shortest path. */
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
                        .map(batch ->
                                batch.stream().map(line -> vary(line, random)).toList())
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
                default -> checkPath(graph, fields, answers.next());
            }
        });
        assertThat(answers).isExhausted();
    }

    private static void checkPath(Graph<Integer, DefaultEdge> graph, String[] query, String answer) {
        int distance = Script.distance(graph, Integer.parseUnsignedInt(query[1]), Integer.parseUnsignedInt(query[2]));
        int expected = query.length > 3 && distance > Integer.parseInt(query[3]) ? -1 : distance;
        String[] fields = answer.split(" ", -1);
        String what = Arrays.toString(query) + " gave " + answer;
        assertThat(fields)
                .as(what)
                .startsWith(Integer.toString(expected))
                .hasSize(query[0].equals("P") ? expected + 2 : 1);
        if (fields.length > 1) {
            assertThat(List.of(fields[1], fields[fields.length - 1])).as(what).containsExactly(query[1], query[2]);
        }
        for (int i = 2; i < fields.length; i++) {
            assertThat(graph.containsEdge(Integer.parseUnsignedInt(fields[i - 1]), Integer.parseUnsignedInt(fields[i])))
                    .as(what)
                    .isTrue();
        }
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

    private static String vary(Script.Line line, SplittableRandom random) {
        String first = Integer.toUnsignedString(line.from());
        int hops = random.nextInt(1 << random.nextInt(6));
        if (line.letter() != 'Q') {
            return line.letter() == 'D' && random.nextInt(8) == 0 ? "X " + first : line.letter() + " " + line.ids();
        }
        return switch (random.nextInt(8)) {
            case 0 -> "Q " + line.ids();
            case 1 -> "Q " + line.ids() + " " + hops;
            case 2 -> "P " + line.ids() + " " + hops;
            case 3 -> "N " + first + " " + hops;
            case 4 -> "N " + first + " " + hops + " in";
            default -> "P " + line.ids();
        };
    }
}

package dev.hopstream.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;

/** A workload for tests, with its answers from a plain search. It shares no code with the product. */
public record Script(List<Line> edges, List<List<Line>> batches) {
    public record Line(char letter, int from, int to) {
        public String ids() {
            return Integer.toUnsignedString(from) + " " + Integer.toUnsignedString(to);
        }
    }

    /** A small graph with self-loops, repeats, extreme ids, vertices that come late and edges that flip often. */
    public static Script random(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int vertices = 2 + random.nextInt(random.nextBoolean() ? 12 : 200);
        return random(random, vertices, random.nextInt(3 * vertices), 1 + random.nextInt(6), 120);
    }

    public static Script random(SplittableRandom random, int vertices, int edgeCount, int batchCount, int batchSize) {
        int[] ids = new int[vertices + 4];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = switch (random.nextInt(8)) {
                case 0 -> -1 - random.nextInt(2);
                case 1 -> Integer.MAX_VALUE + random.nextInt(2);
                case 2 -> random.nextInt();
                default -> i;
            };
        }
        List<Line> known = new ArrayList<>();
        for (int i = 0; i < edgeCount; i++) {
            int from = random.nextInt(vertices);
            int to = random.nextBoolean() ? random.nextInt(vertices) : (from + random.nextInt(3)) % vertices;
            known.add(new Line('A', ids[from], ids[to]));
        }
        List<Line> edges = List.copyOf(known);
        List<List<Line>> batches = new ArrayList<>();
        for (int i = 0; i < batchCount; i++) {
            List<Line> batch = new ArrayList<>();
            for (int size = random.nextInt(batchSize + 1); size > 0; size--) {
                batch.add(randomLine(random, ids, known));
            }
            batches.add(batch);
        }
        return new Script(edges, batches);
    }

    private static Line randomLine(SplittableRandom random, int[] ids, List<Line> known) {
        char letter = "QQAD".charAt(random.nextInt(4));
        if (known.isEmpty() || random.nextInt(letter == 'D' ? 8 : 2) == 0) {
            Line line = new Line(letter, ids[random.nextInt(ids.length)], ids[random.nextInt(ids.length)]);
            known.add(line);
            return line;
        }
        Line edge = known.get(random.nextInt(random.nextBoolean() ? known.size() : Math.min(3, known.size())));
        return new Line(letter, edge.from(), edge.to());
    }

    public List<Line> operations() {
        return batches.stream().flatMap(List::stream).toList();
    }

    public String graphText() {
        StringBuilder text = new StringBuilder();
        edges.forEach(edge -> text.append(edge.ids()).append('\n'));
        return text.append("S\n").toString();
    }

    public String batchText(int fromIndex, int toIndex) {
        StringBuilder text = new StringBuilder();
        for (List<Line> batch : batches.subList(fromIndex, toIndex)) {
            batch.forEach(line -> text.append(line.letter() + " " + line.ids() + "\n"));
            text.append("F\n");
        }
        return text.toString();
    }

    public String text() {
        return graphText() + batchText(0, batches.size());
    }

    public Graph<Integer, DefaultEdge> graphAt(int version) {
        Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
        edges.forEach(edge -> apply(graph, edge));
        operations().subList(0, version).forEach(line -> apply(graph, line));
        return graph;
    }

    public List<Integer> answers() {
        Graph<Integer, DefaultEdge> graph = graphAt(0);
        List<Integer> answers = new ArrayList<>();
        for (Line line : operations()) {
            apply(graph, line);
            if (line.letter() == 'Q') {
                answers.add(PlainSearch.distance(graph, line.from(), line.to()));
            }
        }
        return answers;
    }

    public String answerText() {
        return answerText(0, batches.size());
    }

    public String answerText(int fromIndex, int toIndex) {
        StringBuilder text = new StringBuilder();
        answers().subList(queriesIn(fromIndex), queriesIn(toIndex)).forEach(answer -> text.append(answer + "\n"));
        return text.toString();
    }

    /** The fewest batches that hold all the queries of this many. */
    public int lastBatchWithAQuery(int batchCount) {
        int count = batchCount;
        while (count > 0 && queriesIn(count - 1) == queriesIn(batchCount)) {
            count--;
        }
        return count;
    }

    private int queriesIn(int batchCount) {
        return (int) batches.subList(0, batchCount).stream()
                .flatMap(List::stream)
                .filter(line -> line.letter() == 'Q')
                .count();
    }

    public static void apply(Graph<Integer, DefaultEdge> graph, Line line) {
        if (line.letter() == 'A') {
            graph.addVertex(line.from());
            graph.addVertex(line.to());
            graph.addEdge(line.from(), line.to());
        } else if (line.letter() == 'D') {
            graph.removeEdge(line.from(), line.to());
        }
    }

    /** Reads protocol text as {@link #text} writes it. The graph and its S may be absent, and so may the last F. */
    public static Script parse(String text) {
        List<Line> edges = new ArrayList<>();
        List<List<Line>> batches = new ArrayList<>();
        List<Line> open = new ArrayList<>();
        for (String line : text.lines().toList()) {
            String[] fields = line.split(" ", -1);
            if (line.equals("F")) {
                batches.add(open);
                open = new ArrayList<>();
            } else if (fields.length == 2) {
                edges.add(new Line('A', Integer.parseUnsignedInt(fields[0]), Integer.parseUnsignedInt(fields[1])));
            } else if (fields.length == 3) {
                open.add(new Line(
                        line.charAt(0), Integer.parseUnsignedInt(fields[1]), Integer.parseUnsignedInt(fields[2])));
            }
        }
        if (!open.isEmpty()) {
            batches.add(open);
        }
        return new Script(edges, batches);
    }
}

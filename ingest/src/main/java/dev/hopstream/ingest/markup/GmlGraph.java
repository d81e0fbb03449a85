package dev.hopstream.ingest.markup;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** GML: keys, each with a value or a list in brackets. An edge is undirected unless it, or else its graph, says {@code directed 1}. */
final class GmlGraph {
    private static final Set<String> WANTED = Set.of("id", "label", "name", "source", "target", "directed");
    private static final Set<String> STRUCTURE = Set.of("source", "target", "directed");
    private static final int MOST_TOKENS_BEFORE_GRAPH = 256;

    private final Tokens tokens;
    private final Nodes nodes;

    /** The edges that go by the graph's direction, which may be declared after them. */
    private final EdgeList undeclared;

    private final EdgeAttributes attributes;

    GmlGraph(Tokens tokens, Nodes nodes, EdgeAttributes attributes) {
        this.attributes = attributes;
        undeclared = new EdgeList(attributes.areKept());
        this.tokens = tokens;
        this.nodes = nodes;
    }

    /** Whether the key {@code graph} opens a list among the first tokens. */
    static boolean begins(Tokens tokens) throws IOException {
        boolean isAfterKey = false;
        for (int i = 0; i < MOST_TOKENS_BEFORE_GRAPH && tokens.kind != Tokens.Kind.END; i++) {
            if (isAfterKey && tokens.take("[")) {
                return true;
            }
            if (i == 0
                    && !(tokens.kind == Tokens.Kind.WORD
                            && tokens.text.chars().allMatch(Character::isJavaIdentifierPart))) {
                return false;
            }
            isAfterKey = tokens.kind == Tokens.Kind.WORD && tokens.text.equals("graph");
            tokens.advance();
        }
        return false;
    }

    void read() throws IOException {
        boolean hasGraph = false;
        while (tokens.kind != Tokens.Kind.END) {
            String key = tokens.takeText("a key");
            if (!tokens.take("[")) {
                tokens.takeText("a value");
            } else if (!key.equals("graph")) {
                readList(false, 1);
            } else if (hasGraph) {
                throw tokens.fault("the file holds a second graph; export one graph to a file");
            } else {
                hasGraph = true;
                boolean isDirected = isDirected(readList(true, 1));
                undeclared.forEach(WeightedEdgeSink.of((from, to, entry) -> nodes.edge(from, to, isDirected, entry)));
            }
        }
    }

    /** Reads up to the closing bracket, and returns the values that matter. Of several with one key, the first counts. */
    private Map<String, String> readList(boolean isGraph, int depth) throws IOException {
        tokens.requireDepth(depth);
        Map<String, String> values = new HashMap<>();
        while (!tokens.take("]")) {
            String key = tokens.takeText("a key or ]");
            if (tokens.take("[")) {
                long line = tokens.line();
                Map<String, String> inner = readList(false, depth + 1);
                if (isGraph && key.equals("node")) {
                    takeNode(inner);
                } else if (isGraph && key.equals("edge")) {
                    takeEdge(inner, line);
                }
            } else {
                String value = tokens.takeText("a value");
                if (WANTED.contains(key) || attributes.takesValues()) {
                    values.putIfAbsent(key, Entities.expand(value));
                }
            }
        }
        return values;
    }

    private void takeNode(Map<String, String> values) throws BadInputException {
        int vertex = vertex(values, "id");
        if (!nodes.declare(vertex)) {
            throw tokens.fault(Nodes.repeatedId(values.getOrDefault("id", "")));
        }
        nodes.label(vertex, values.getOrDefault("label", values.getOrDefault("name", "")));
    }

    private void takeEdge(Map<String, String> values, long line) throws BadInputException {
        int entry = attributes.open(line);
        values.forEach((key, value) -> {
            if (!STRUCTURE.contains(key)) {
                attributes.put(entry, key, value);
            }
        });
        if (values.containsKey("directed")) {
            nodes.edge(vertex(values, "source"), vertex(values, "target"), isDirected(values), entry);
        } else {
            undeclared.edge(vertex(values, "source"), vertex(values, "target"), entry);
        }
    }

    private static boolean isDirected(Map<String, String> values) {
        String value = values.getOrDefault("directed", "0");
        return value.equals("1") || value.equalsIgnoreCase("true");
    }

    private int vertex(Map<String, String> values, String key) throws BadInputException {
        String id = values.getOrDefault(key, "");
        if (id.isBlank()) {
            throw tokens.fault("the node or edge that ends before this has no " + key);
        }
        return nodes.vertex(id.strip());
    }
}

package dev.hopstream.ingest.markup;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GML: keys, each with a value or a list in brackets. A graph is undirected unless it says {@code directed 1}. */
final class GmlGraph {
    private static final Pattern ENTITY =
            Pattern.compile("&(?:#(\\d{1,7})|#x(\\p{XDigit}{1,6})|(amp|quot|lt|gt|apos));");
    private static final Map<String, String> NAMED =
            Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">", "apos", "'");
    private static final Set<String> WANTED = Set.of("id", "label", "name", "source", "target", "directed");

    private final Tokens tokens;
    private final Nodes nodes;

    GmlGraph(Tokens tokens, Nodes nodes) {
        this.tokens = tokens;
        this.nodes = nodes;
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
                if (!readList(true, 1).getOrDefault("directed", "0").matches("(?i)1|true")) {
                    nodes.makeUndirected();
                }
            }
        }
    }

    /** Reads up to the closing bracket, and returns the values that matter. */
    private Map<String, String> readList(boolean isGraph, int depth) throws IOException {
        tokens.requireDepth(depth);
        Map<String, String> values = new HashMap<>();
        while (!tokens.take("]")) {
            String key = tokens.takeText("a key or ]");
            if (tokens.take("[")) {
                Map<String, String> inner = readList(false, depth + 1);
                if (isGraph && key.equals("node")) {
                    nodes.label(vertex(inner, "id"), inner.getOrDefault("label", inner.getOrDefault("name", "")));
                } else if (isGraph && key.equals("edge")) {
                    nodes.edge(vertex(inner, "source"), vertex(inner, "target"), true);
                }
            } else {
                String value = tokens.takeText("a value");
                if (WANTED.contains(key)) {
                    values.put(
                            key, ENTITY.matcher(value).replaceAll(entity -> Matcher.quoteReplacement(expand(entity))));
                }
            }
        }
        return values;
    }

    private int vertex(Map<String, String> values, String key) throws BadInputException {
        String id = values.getOrDefault(key, "");
        if (id.isBlank()) {
            throw tokens.fault("the node or edge that ends before this has no " + key);
        }
        return nodes.vertex(id);
    }

    private static String expand(MatchResult entity) {
        if (entity.group(3) != null) {
            return Objects.requireNonNull(NAMED.get(entity.group(3)));
        }
        int point = entity.group(1) != null ? Integer.parseInt(entity.group(1)) : Integer.parseInt(entity.group(2), 16);
        return Character.isValidCodePoint(point) ? Character.toString(point) : entity.group();
    }
}

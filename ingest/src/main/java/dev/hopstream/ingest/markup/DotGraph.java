package dev.hopstream.ingest.markup;

import dev.hopstream.ingest.weights.WeightOptions;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** DOT. Of the attributes it reads a node's label, and those of edges. An end of an edge may be a subgraph, and stands for each of its nodes. */
final class DotGraph {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

    private final Tokens tokens;
    private final Nodes nodes;
    private final EdgeAttributes attributes;

    /** The nodes of each subgraph that has a name, since one may be opened again. */
    private final Map<String, IntSet> subgraphs = new HashMap<>();

    /** What {@code edge [...]} has set so far, here and in the graphs around this one. */
    private Map<String, String> edgeDefaults = new HashMap<>();

    private boolean isDirected;
    private boolean hasOtherArrows;

    DotGraph(Tokens tokens, Nodes nodes, EdgeAttributes attributes) {
        this.attributes = attributes;
        this.tokens = tokens;
        this.nodes = nodes;
    }

    /** Whether the tokens open a graph. In an edge list of NetworkX's, a row such as {@code graph theory {}} does not. */
    static boolean begins(Tokens tokens) throws IOException {
        if (tokens.isWord("strict")) {
            tokens.advance();
        }
        if (!tokens.isWord("graph") && !tokens.isWord("digraph")) {
            return false;
        }
        tokens.advance();
        if (tokens.isText()) {
            new DotGraph(tokens, new Nodes(false), new EdgeAttributes(WeightOptions.NONE)).text("a name");
        }
        if (!tokens.take("{")) {
            return false;
        }
        return tokens.take("}")
                ? tokens.kind == Tokens.Kind.END || tokens.take(";")
                : tokens.kind != Tokens.Kind.WORD || !tokens.text.startsWith("'");
    }

    void read(Consumer<String> notices) throws IOException {
        if (tokens.isWord("strict")) {
            tokens.advance();
        }
        attributes.defaultWeightToOne();
        isDirected = tokens.isWord("digraph");
        tokens.takeText("graph or digraph");
        if (tokens.isText()) {
            text("a name");
        }
        readBody(new IntLinkedOpenHashSet(), 1);
        tokens.take(";");
        if (tokens.kind != Tokens.Kind.END) {
            throw tokens.fault("the file goes on after its graph; export one graph to a file");
        }
        if (hasOtherArrows) {
            notices.accept(
                    "some edges have a dir attribute, which was taken to be about drawing only; --undirected reads all edges both ways");
        }
    }

    /** Adds the nodes that it names to the set. */
    private void readBody(IntSet members, int depth) throws IOException {
        tokens.requireDepth(depth);
        if (!tokens.take("{")) {
            throw tokens.unexpected("{");
        }
        Map<String, String> outer = edgeDefaults;
        edgeDefaults = new HashMap<>(outer);
        while (!tokens.take("}")) {
            if (tokens.isWord("graph") || tokens.isWord("node") || tokens.isWord("edge")) {
                boolean isOfEdges = tokens.isWord("edge");
                tokens.advance();
                readLabel(isOfEdges ? edgeDefaults::put : (key, value) -> {});
            } else if (!tokens.take(";")) {
                readStatement(members, depth);
            }
        }
        edgeDefaults = outer;
    }

    private void readStatement(IntSet members, int depth) throws IOException {
        boolean isOfNodes = tokens.isText() && !tokens.isWord("subgraph");
        long line = tokens.line();
        int[] from = readEnd(members, depth);
        boolean isOfEdges = tokens.take(isDirected ? "->" : "--");
        int entry = isOfEdges ? attributes.open(line) : Weights.NONE;
        for (boolean goesOn = isOfEdges; goesOn; goesOn = tokens.take(isDirected ? "->" : "--")) {
            isOfNodes = false;
            int[] to = readEnd(members, depth);
            for (int source : from) {
                Arrays.stream(to).forEach(target -> nodes.edge(source, target, isDirected, entry));
            }
            from = to;
        }
        BiConsumer<String, String> sink =
                isOfEdges ? (key, value) -> attributes.put(entry, key, value) : (key, value) -> {};
        edgeDefaults.forEach(sink);
        String label = readLabel(sink);
        for (int i = 0; isOfNodes && i < from.length; i++) {
            nodes.label(from[i], shown(label, nodes.ownId(from[i])));
        }
    }

    /** A subgraph, or nodes with commas between. An attribute of the graph gives none. */
    private int[] readEnd(IntSet members, int depth) throws IOException {
        IntSet end = new IntLinkedOpenHashSet();
        if (tokens.isText() && !tokens.isWord("subgraph")) {
            do {
                String id = text("a node");
                if (tokens.take("=")) {
                    text("a value");
                } else {
                    end.add(nodes.vertex(id));
                }
                while (tokens.take(":")) {
                    text("a port");
                }
            } while (tokens.take(",") && tokens.isText());
        } else {
            if (tokens.isWord("subgraph")) {
                tokens.advance();
                end = tokens.isText()
                        ? subgraphs.computeIfAbsent(text("a name"), unused -> new IntLinkedOpenHashSet())
                        : end;
            }
            readBody(end, depth + 1);
        }
        int[] found = end.toIntArray();
        members.addAll(IntList.of(found));
        return found;
    }

    /** Reads any lists of attributes, and gives each to the sink. Returns their label, or nothing. */
    private String readLabel(BiConsumer<String, String> sink) throws IOException {
        String label = "";
        while (tokens.take("[")) {
            while (!tokens.take("]")) {
                String key = text("an attribute or ]");
                boolean hasValue = tokens.take("=");
                boolean isHtml = tokens.isInAngleBrackets;
                String value = hasValue ? text("a value") : "";
                label = !key.equals("label") ? label : isHtml ? withoutTags(value) : value;
                sink.accept(key, value);
                hasOtherArrows |= key.equals("dir") && !value.equals(isDirected ? "forward" : "none");
                var unused = tokens.take(",") || tokens.take(";");
            }
        }
        return label;
    }

    /** A label as Graphviz shows it, on one line. */
    private static String shown(String label, String id) {
        return Entities.expand(ESCAPE.matcher(label)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        switch (escape.group(1)) {
                            case "N" -> id;
                            case "n", "l", "r" -> "\n";
                            case "\\" -> "\\";
                            default -> escape.group();
                        })));
    }

    private static String withoutTags(String html) {
        return html.replaceAll("(?i)<(br|/td)\\b[^>]*>", "\n")
                .replaceAll("<[^>]*>", "")
                .replace("\\", "\\\\");
    }

    /** Strings may be joined by plus signs. */
    private String text(String what) throws IOException {
        StringBuilder joined = new StringBuilder(tokens.takeText(what));
        while (tokens.take("+")) {
            joined.append(tokens.takeText("a string"));
        }
        return joined.toString();
    }
}

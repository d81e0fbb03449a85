package dev.hopstream.ingest.markup;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** DOT. Of the attributes it reads only a node's label. An end of an edge may be a subgraph, and stands for each of its nodes. */
final class DotGraph {
    private final Tokens tokens;
    private final Nodes nodes;

    /** The nodes of each subgraph that has a name, since one may be opened again. */
    private final Map<String, IntSet> subgraphs = new HashMap<>();

    private boolean isDirected;
    private boolean hasOtherArrows;

    DotGraph(Tokens tokens, Nodes nodes) {
        this.tokens = tokens;
        this.nodes = nodes;
    }

    void read(Consumer<String> notices) throws IOException {
        if (tokens.isWord("strict")) {
            tokens.advance();
        }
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
        while (!tokens.take("}")) {
            if (tokens.isWord("graph") || tokens.isWord("node") || tokens.isWord("edge")) {
                tokens.advance();
                readLabel();
            } else if (!tokens.take(";")) {
                readStatement(members, depth);
            }
        }
    }

    private void readStatement(IntSet members, int depth) throws IOException {
        boolean isOfNodes = tokens.isText() && !tokens.isWord("subgraph");
        int[] from = readEnd(members, depth);
        while (tokens.take(isDirected ? "->" : "--")) {
            isOfNodes = false;
            int[] to = readEnd(members, depth);
            for (int source : from) {
                Arrays.stream(to).forEach(target -> nodes.edge(source, target, isDirected));
            }
            from = to;
        }
        String label = readLabel();
        for (int i = 0; isOfNodes && !label.equals("\\N") && i < from.length; i++) {
            nodes.label(from[i], label);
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
                } else if (id.isBlank()) {
                    throw tokens.fault("a node has no name");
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

    /** Reads any lists of attributes. Returns their label, or nothing. */
    private String readLabel() throws IOException {
        String label = "";
        while (tokens.take("[")) {
            while (!tokens.take("]")) {
                String key = text("an attribute or ]");
                String value = tokens.take("=") ? text("a value") : "";
                label = key.equals("label") ? value : label;
                hasOtherArrows |= key.equals("dir") && !value.equals(isDirected ? "forward" : "none");
                var unused = tokens.take(",") || tokens.take(";");
            }
        }
        return label;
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

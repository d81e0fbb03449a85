package dev.hopstream.ingest.markup;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** A file's nodes and edges. A node is found by its id or its label, and is shown by its label if no other has the same. */
public final class Nodes implements VertexNames {
    private static final int SHARED = -1;

    private final EdgeList edges = new EdgeList();
    private final Dictionary ids = new Dictionary();
    private final Int2ObjectMap<String> labels = new Int2ObjectOpenHashMap<>();
    private final Map<String, Integer> byLabel = new HashMap<>();
    private boolean hasUndirected;

    Nodes() {}

    public EdgeList edges() {
        return edges;
    }

    public boolean hasUndirected() {
        return hasUndirected;
    }

    /** Whether any node is shown by something other than its id. */
    public boolean hasLabels() {
        return !labels.isEmpty();
    }

    @Override
    public String name(int vertex) {
        return labels.getOrDefault(vertex, ids.name(vertex));
    }

    @Override
    public OptionalInt id(String name) {
        int labelled = byLabel.getOrDefault(tidy(name), SHARED);
        return labelled != SHARED ? OptionalInt.of(labelled) : ids.id(tidy(name));
    }

    @Override
    public boolean areNumbers() {
        return false;
    }

    /** The id must not be blank. */
    int vertex(String id) {
        return ids.admit(tidy(id));
    }

    void label(int vertex, String label) {
        if (!label.isBlank()) {
            labels.put(vertex, tidy(label));
        }
    }

    void edge(int from, int to, boolean isDirected) {
        edges.edge(from, to);
        if (!isDirected) {
            edges.edge(to, from);
            hasUndirected = true;
        }
    }

    void makeUndirected() {
        edges.addReverses();
        hasUndirected = true;
    }

    /** Call it at the end. Labels serve only if every node can then be told apart by what it is shown as. */
    void settleLabels(Consumer<String> notices) {

        String repeated = null;
        for (int vertex = 0; vertex < ids.knownNames().size(); vertex++) {
            boolean isRepeated = byLabel.merge(name(vertex), vertex, (one, other) -> SHARED) == SHARED;
            repeated = repeated == null && isRepeated ? name(vertex) : repeated;
        }
        if (repeated != null) {
            notices.accept("several nodes have the label " + Faults.quote(repeated)
                    + ", so all are shown by their ids, and such a one is found only by its id");
            byLabel.keySet().removeIf(label -> ids.id(label).isPresent());
            labels.clear();
            return;
        }
        labels.int2ObjectEntrySet().removeIf(label -> label.getValue().equals(ids.name(label.getIntKey())));
        labels.values().stream()
                .filter(label -> ids.id(label).isPresent())
                .sorted()
                .findFirst()
                .ifPresent(label -> notices.accept(
                        Faults.quote(label) + " is one node's label and another's id, and is taken for the label"));
    }

    private static String tidy(String text) {
        return Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
    }
}

package dev.hopstream.ingest.markup;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file's nodes and edges. A node is found by its id, or by its label if no other has the same, and is shown by such a label. */
public final class Nodes implements VertexNames {
    /** Stands for DOT's empty id, since no name is empty. */
    private static final String EMPTY = "\"\"";

    private static final Pattern LINE_BREAK = Pattern.compile(" *[\\p{Cntrl}&&[^\\t]][\\p{Cntrl} ]*");

    private final EdgeList edges;
    private final Dictionary ids = new Dictionary();
    private final BitSet declared = new BitSet();
    private final Int2ObjectMap<String> labels = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectMap<String> spareLabels = new Int2ObjectOpenHashMap<>();
    private boolean hasUndirected;

    // Once the labels are settled.
    private final Object2IntMap<String> byLabel = new Object2IntOpenHashMap<>();
    private final Set<String> repeatedLabels = new HashSet<>();

    /** If the attributes of edges are kept, each edge has the number of its entry among them in place of a weight. */
    Nodes(boolean keepsAttributes) {
        edges = new EdgeList(keepsAttributes);
    }

    static String repeatedId(String id) {
        return "two nodes have the id " + Faults.quote(id) + "; give each its own, and export the graph again";
    }

    public EdgeList edges() {
        return edges;
    }

    public boolean hasUndirected() {
        return hasUndirected;
    }

    /** Whether any node has two names. */
    public boolean hasLabels() {
        return !byLabel.isEmpty();
    }

    @Override
    public String name(int vertex) {
        return labels.getOrDefault(vertex, ownId(vertex));
    }

    @Override
    public OptionalInt id(String name) {
        String label = tidy(name);
        OptionalInt exact = ids.id(name.isEmpty() ? EMPTY : name);
        if (byLabel.containsKey(label) && (exact.isEmpty() || label.equals(name))) {
            return OptionalInt.of(byLabel.getInt(label));
        }
        return exact.isPresent() ? exact : ids.id(label);
    }

    @Override
    public boolean areNumbers() {
        return false;
    }

    @Override
    public Optional<String> ambiguity(String name) {
        return repeatedLabels.contains(tidy(name)) && id(name).isEmpty()
                ? Optional.of("several nodes have the label " + Faults.quote(name) + ", so name one by its id")
                : Optional.empty();
    }

    int vertex(String id) {
        return ids.admit(id.isEmpty() ? EMPTY : id);
    }

    String ownId(int vertex) {
        return ids.name(vertex);
    }

    /** Returns whether this is the node's first declaration. */
    boolean declare(int vertex) {
        boolean isFirst = !declared.get(vertex);
        declared.set(vertex);
        return isFirst;
    }

    /** Whether the node has a label, and one that is not this. */
    boolean hasOtherLabel(int vertex, String label) {
        return labels.containsKey(vertex) && !labels.get(vertex).equals(tidy(label));
    }

    void label(int vertex, String label) {
        if (!tidy(label).isEmpty()) {
            labels.put(vertex, tidy(label));
        }
    }

    /** It serves only if the node gets no other label, and no other node goes by that text. */
    void spareLabel(int vertex, String label) {
        if (!tidy(label).isEmpty()) {
            spareLabels.putIfAbsent(vertex, tidy(label));
        }
    }

    void edge(int from, int to, boolean isDirected, int entry) {
        edges.edge(from, to, entry);
        if (!isDirected) {
            edges.edge(to, from, entry);
            hasUndirected = true;
        }
    }

    /** Call it at the end. No two nodes may be shown alike, so one whose label is repeated is shown by its id. */
    void settleLabels(Consumer<String> notices) {
        useSpareLabels();
        Set<String> shown = new HashSet<>();
        for (int vertex = 0; vertex < ids.knownNames().size(); vertex++) {
            if (!shown.add(name(vertex))) {
                repeatedLabels.add(name(vertex));
            }
        }
        labels.int2ObjectEntrySet()
                .removeIf(label -> repeatedLabels.contains(label.getValue())
                        || label.getValue().equals(ownId(label.getIntKey())));
        labels.int2ObjectEntrySet().forEach(label -> byLabel.put(label.getValue(), label.getIntKey()));

        Optional<String> clash = labels.values().stream()
                .filter(label -> ids.id(label).isPresent())
                .sorted()
                .findFirst();
        if (clash.isPresent() && repeatedLabels.isEmpty()) {
            notices.accept(
                    Faults.quote(clash.get()) + " is one node's label and another's id, and is taken for the label");
        } else if (clash.isPresent()) {
            notices.accept(Faults.quote(clash.get())
                    + " is one node's label and another's id, and is taken for the id, since some labels are repeated");
            byLabel.keySet().removeIf(label -> ids.id(label).isPresent());
            labels.clear();
        }
    }

    private void useSpareLabels() {
        spareLabels.keySet().removeAll(labels.keySet());
        Map<String, Long> uses = spareLabels.isEmpty()
                ? Map.of()
                : Stream.concat(labels.values().stream(), spareLabels.values().stream())
                        .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        spareLabels
                .int2ObjectEntrySet()
                .removeIf(label -> uses.getOrDefault(label.getValue(), 0L) > 1
                        || ids.id(label.getValue()).isPresent());
        labels.putAll(spareLabels);
        spareLabels.clear();
    }

    /** On one line, so that the protocol can spell it. */
    private static String tidy(String text) {
        return Normalizer.normalize(LINE_BREAK.matcher(text).replaceAll(" ").strip(), Normalizer.Form.NFC);
    }
}

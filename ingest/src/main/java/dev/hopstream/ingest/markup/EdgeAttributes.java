package dev.hopstream.ingest.markup;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.weights.WeightColumn;
import dev.hopstream.ingest.weights.WeightNames;
import dev.hopstream.ingest.weights.WeightOptions;
import dev.hopstream.ingest.weights.WeightText;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.solver.edges.Weights;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a file's edges, of which one may be the weight. An entry is what one element or statement says of its edges. Unless
 * weights are wanted it keeps no entries, and only looks at the first values to see whether there are weights.
 */
public final class EdgeAttributes {
    private static final int MOST_GLANCES = 2000;

    private final WeightOptions options;
    private final Map<String, Int2ObjectMap<String>> values = new LinkedHashMap<>();
    private final Map<String, String> defaults = new HashMap<>();
    private final LongArrayList lines = new LongArrayList();
    private boolean weightDefaultsToOne;
    private @Nullable String unused;
    private int glances;

    public EdgeAttributes(WeightOptions options) {
        this.options = options;
    }

    /** The attribute that plainly holds weights, if they are not wanted. */
    public Optional<String> unused() {
        return Optional.ofNullable(unused);
    }

    /** The attribute that the user named, or else that which is plainly the weight. */
    public String choose(String file) throws BadInputException {
        String wanted = options.column();
        List<String> names = List.copyOf(values.keySet());
        if (lines.isEmpty()) {
            return wanted == null ? "weight" : wanted;
        }
        if (wanted != null) {
            return Stream.concat(
                            names.stream().filter(wanted::equals),
                            names.stream().filter(wanted::equalsIgnoreCase))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(file + ": its edges have no attribute "
                            + Faults.quote(wanted)
                            + (names.isEmpty()
                                    ? ", nor any other; leave out --weight"
                                    : "; give --weight one of " + WeightNames.list(names))));
        }
        List<String> numeric = names.stream().filter(this::holdsNumbers).toList();
        return WeightNames.choose(numeric)
                .orElseThrow(() -> new BadInputException(file + ": " + WeightNames.doubt("attribute", numeric)));
    }

    /** Adds each entry's value to an empty column, so that a cell has its entry's number. */
    public void fill(WeightColumn column, String name) throws BadInputException {
        Int2ObjectMap<String> given = values.getOrDefault(name, Int2ObjectMaps.emptyMap());
        String usual = defaults.getOrDefault(name, weightDefaultsToOne && name.equals("weight") ? "1" : "");
        for (int entry = 0; entry < lines.size(); entry++) {
            column.add(given.getOrDefault(entry, usual), lines.getLong(entry));
        }
    }

    boolean areKept() {
        return options.isWanted();
    }

    /** Whether {@link #put} still has a use for values. */
    boolean takesValues() {
        return areKept() || (unused == null && glances < MOST_GLANCES);
    }

    /** Returns the number of a new entry, or {@link Weights#NONE} if none are kept. */
    int open(long line) {
        if (!areKept()) {
            glances = Math.min(MOST_GLANCES, glances + 1);
            return Weights.NONE;
        }
        lines.add(line);
        return lines.size() - 1;
    }

    /** Of several values the last counts. */
    void put(int entry, String name, String value) {
        if (areKept()) {
            Int2ObjectMap<String> column = column(name);
            if (options.column() == null || name.equalsIgnoreCase(options.column())) {
                column.put(entry, value.strip());
            }
        } else if (takesValues() && WeightText.differsFromOne(value.strip()) && WeightNames.isPlainlyWeight(name)) {
            unused = name;
        }
    }

    /** The value of every entry that gives none. */
    void putDefault(String name, String value) {
        column(name);
        defaults.put(name, value.strip());
    }

    /** Says that the format gives an edge with no {@code weight} the weight 1. */
    void defaultWeightToOne() {
        weightDefaultsToOne = true;
    }

    private Int2ObjectMap<String> column(String name) {
        return values.computeIfAbsent(name, first -> new Int2ObjectOpenHashMap<>());
    }

    private boolean holdsNumbers(String name) {
        Int2ObjectMap<String> given = column(name);
        return WeightNames.saysWeight(name)
                || (given.isEmpty()
                        ? WeightText.isNumber(defaults.getOrDefault(name, ""))
                        : 2
                                        * given.values().stream()
                                                .filter(WeightText::isNumber)
                                                .count()
                                >= given.size());
    }
}

package dev.hopstream.output.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopstream.output.text.Json;
import dev.hopstream.output.text.LabelledLines;
import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.Units;
import dev.hopstream.solver.stats.GraphStats;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A graph's figures, and how its file was read, as text or as JSON. The weights are null if it has none. */
public record StatsReport(GraphStats stats, @Nullable WeightRange weights, Map<String, String> reading) {
    /** In the file's unit. */
    public record WeightRange(BigDecimal least, BigDecimal greatest, BigDecimal total) {}

    public String text() {
        LabelledLines facts = new LabelledLines()
                .add("vertices", stats.vertices())
                .add("edges", stats.edges())
                .add("self-loops", stats.selfLoops())
                .add("directed density", density(stats.directedDensity()))
                .add("undirected density", density(stats.undirectedDensity()))
                .add("depth-first trees", stats.trees())
                .add("memory as lists", Units.bytes(stats.listBytes()))
                .add("memory as a bit matrix", Units.bytes(stats.matrixBytes()));
        if (weights != null) {
            facts.add("least weight", weights.least().toPlainString())
                    .add("greatest weight", weights.greatest().toPlainString())
                    .add("total weight", weights.total().toPlainString());
        }
        LabelledLines read = new LabelledLines();
        reading.forEach((label, fact) -> read.add(label, Quoting.forTerminal(fact)));
        return facts + (stats.vertices() == 0 ? "" : "\n" + degreeTable()) + "\n" + read;
    }

    public String json() throws IOException {
        StringWriter text = new StringWriter();
        Json.writeObject(text, json -> {
            json.writeNumberField("vertices", stats.vertices());
            json.writeNumberField("edges", stats.edges());
            json.writeNumberField("self_loops", stats.selfLoops());
            json.writeNumberField("directed_density", stats.directedDensity());
            json.writeNumberField("undirected_density", stats.undirectedDensity());
            json.writeNumberField("dfs_trees", stats.trees());
            json.writeNumberField("list_bytes", stats.listBytes());
            json.writeNumberField("matrix_bytes", stats.matrixBytes());
            if (weights != null) {
                writeWeight(json, "least_weight", weights.least());
                writeWeight(json, "greatest_weight", weights.greatest());
                writeWeight(json, "total_weight", weights.total());
            }
            writeDegrees(json, "out_degrees", stats.outDegrees());
            writeDegrees(json, "in_degrees", stats.inDegrees());
            json.writeObjectFieldStart("read_as");
            for (Map.Entry<String, String> fact : reading.entrySet()) {
                json.writeStringField(fact.getKey().replace(' ', '_'), fact.getValue());
            }
            json.writeEndObject();
        });
        return text.toString();
    }

    /** How many vertices have each degree, in ranges that double. */
    private String degreeTable() {
        StringBuilder table = new StringBuilder(row("degree", "out", "in"));
        int largest = Math.max(stats.outDegrees().lastKey(), stats.inDegrees().lastKey());
        for (int low = 0; low <= largest; low = Math.max(1, 2 * low)) {
            int high = Math.min(largest, Math.max(low, 2 * low - 1));
            table.append(row(
                    low == high ? low : low + "-" + high,
                    count(stats.outDegrees(), low, high),
                    count(stats.inDegrees(), low, high)));
        }
        return table.toString();
    }

    private static String row(Object degree, Object out, Object in) {
        return String.format(Locale.ROOT, "%-16s %10s %10s", degree, out, in) + "\n";
    }

    private static long count(SortedMap<Integer, Long> degrees, int low, int high) {
        return degrees.subMap(low, high + 1).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private static String density(double density) {
        return BigDecimal.valueOf(density)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static void writeWeight(JsonGenerator json, String field, BigDecimal weight) throws IOException {
        json.writeFieldName(field);
        json.writeNumber(weight.toPlainString());
    }

    private static void writeDegrees(JsonGenerator json, String field, Map<Integer, Long> degrees) throws IOException {
        json.writeObjectFieldStart(field);
        for (Map.Entry<Integer, Long> degree : degrees.entrySet()) {
            json.writeNumberField(degree.getKey().toString(), degree.getValue());
        }
        json.writeEndObject();
    }
}

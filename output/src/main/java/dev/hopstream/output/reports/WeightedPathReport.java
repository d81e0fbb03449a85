package dev.hopstream.output.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopstream.ringbuffer.names.VertexNames;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The least total weight between two vertices, and a path that has it. */
public final class WeightedPathReport extends Report {
    private final int[] path;
    private final List<BigDecimal> weights;
    private final @Nullable BigDecimal limit;

    /**
     * @param path empty if there is none
     * @param weights those of its edges, in order
     * @param limit the total at which the search stopped, if any
     */
    public WeightedPathReport(int[] path, List<BigDecimal> weights, VertexNames names, @Nullable BigDecimal limit) {
        super(names);
        this.path = path;
        this.weights = weights;
        this.limit = limit;
    }

    @Override
    void writeText(Writer text) throws IOException {
        text.write(caption() + "\n");
        if (path.length > 0) {
            text.write(line(path) + "\n");
        }
        if (!weights.isEmpty()) {
            text.write(weights.stream()
                    .map(BigDecimal::toPlainString)
                    .collect(Collectors.joining(" + ", "weights: ", "\n")));
        }
    }

    @Override
    void writeFields(JsonGenerator json) throws IOException {
        json.writeFieldName("distance");
        json.writeNumber(distance());
        json.writeArrayFieldStart("paths");
        if (path.length > 0) {
            writePath(json, path);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("weights");
        for (BigDecimal weight : weights) {
            json.writeNumber(weight.toPlainString());
        }
        json.writeEndArray();
    }

    @Override
    void draw(Drawing drawing) {
        drawing.caption(caption());
        if (path.length > 0) {
            drawing.end(path[0]);
            drawing.end(path[path.length - 1]);
        }
        for (int i = 1; i < path.length; i++) {
            drawing.edge(path[i - 1], path[i], weights.get(i - 1).toPlainString());
        }
    }

    private String caption() {
        return "distance: " + distance()
                + (path.length > 0
                        ? ""
                        : limit == null ? " (no path)" : " (none within " + limit.toPlainString() + ")");
    }

    private String distance() {
        return path.length == 0
                ? "-1"
                : weights.stream()
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .stripTrailingZeros()
                        .toPlainString();
    }
}

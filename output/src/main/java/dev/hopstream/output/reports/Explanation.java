package dev.hopstream.output.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.output.text.LabelledLines;
import dev.hopstream.output.text.QueryText;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;
import java.io.Writer;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Why a query has the answer it has. */
public abstract sealed class Explanation extends Report
        permits PathExplanation, WeightedPathExplanation, NeighbourhoodExplanation {
    /**
     * The query in question.
     *
     * @param at the query's own batch, operation and query numbers
     * @param recorded the answer that the recording holds, if it holds any
     */
    public record Query(Position at, Line line, OptionalInt recorded) {}

    final Query query;
    final Line line;

    Explanation(Query query, VertexNames names) {
        super(names);
        this.query = query;
        line = query.line();
    }

    /** The distance or the count, worked out afresh. */
    public abstract int answer();

    final void writeFacts(Writer text) throws IOException {
        LabelledLines facts = new LabelledLines()
                .add("query", question())
                .add("batch", query.at().batches())
                .add("version", query.at().operations());
        query.recorded()
                .ifPresent(answer -> facts.add(
                        "recorded",
                        answer == VertexList.TimedOut.NUMBER ? answer + " (timed out)" : Integer.toString(answer)));
        text.write(facts.add("recomputed", answer()).toString());
    }

    final void writeFacts(JsonGenerator json) throws IOException {
        json.writeNumberField("query", query.at().queries());
        json.writeNumberField("batch", query.at().batches());
        json.writeNumberField("version", query.at().operations());
        if (!line.isBasic()) {
            json.writeStringField("operation", String.valueOf(line.operation().letter()));
            json.writeObjectField("hops", line.hops() == Operation.ANY_HOPS ? null : line.hops());
        }
        if (line.without().length > 0) {
            json.writeFieldName("without");
            writePath(json, line.without());
        }
        writeEnds(json, line.from(), line.to());
        json.writeObjectField(
                "recorded", query.recorded().isPresent() ? query.recorded().getAsInt() : null);
    }

    final void drawFacts(Drawing drawing) {
        drawing.caption("query " + question() + " at version " + query.at().operations() + ": " + answer());
        drawing.end(line.from());
        drawing.end(line.to());
    }

    final void writeEnds(JsonGenerator json, int from, int to) throws IOException {
        json.writeFieldName("from");
        writeVertex(json, from);
        json.writeFieldName("to");
        writeVertex(json, to);
    }

    final void writeCut(Writer text, @Nullable Cut cut) throws IOException {
        if (cut != null) {
            text.write("  the last path was cut by operation " + cut.operation() + ", " + describe(cut) + "\n");
        }
    }

    final void writeCut(JsonGenerator json, @Nullable Cut cut) throws IOException {
        if (cut == null) {
            return;
        }
        json.writeObjectFieldStart("cut_by");
        json.writeNumberField("operation", cut.operation());
        if (cut.expiredAt() != null) {
            json.writeStringField("expired_at", String.valueOf(cut.expiredAt()));
        }
        if (cut.isOfVertex()) {
            json.writeFieldName("vertex");
            writeVertex(json, cut.from());
        } else {
            writeEnds(json, cut.from(), cut.to());
        }
        if (cut.weight() != Weights.NONE) {
            json.writeNumberField("weight", cut.weight());
        }
        json.writeEndObject();
    }

    private String describe(Cut last) {
        String edge = name(last.from()) + " -> " + name(last.to());
        if (last.weight() != Weights.NONE) {
            return "which raised the weight of " + edge + " to " + last.weight();
        }
        return last.expiredAt() != null
                ? "when " + edge + " expired at " + last.expiredAt()
                : "which deleted " + (last.isOfVertex() ? "the vertex " + name(last.from()) : edge);
    }

    private String question() {
        return query.at().queries() + " (" + QueryText.of(line, names) + ")";
    }
}

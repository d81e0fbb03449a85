package dev.hopstream.output.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopstream.output.reports.PathExplanation.Cut;
import dev.hopstream.output.text.LabelledLines;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.search.PointSearch;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a total weight by a lightest path, even one that is beyond the query's limit, and by the latest changes of weight. */
public final class WeightedPathExplanation extends Explanation {
    /** An operation that gave another weight to an edge that was there. */
    public record Reweighing(long operation, int from, int to, int before, int after) {}

    /**
     * An edge of the path.
     *
     * @param addedBy the operation that added it, or 0 if it has been there from the start
     * @param latest its last change of weight since then, if any
     */
    public record Step(
            int from,
            int to,
            int weight,
            long addedBy,
            @Nullable Reweighing latest) {
        String describe() {
            return "weight " + weight + ", " + new PathExplanation.Step(from, to, addedBy).origin()
                    + (latest == null
                            ? ""
                            : ", changed from " + latest.before() + " by operation " + latest.operation());
        }
    }

    /**
     * What a search with no limit found.
     *
     * @param total exact however large, or {@link PointSearch#UNREACHABLE}
     * @param bareEnds those of the query's ends that have no edges
     */
    public record Lightest(long total, List<Step> steps, List<Integer> bareEnds) {
        public static Lightest none(List<Integer> bareEnds) {
            return new Lightest(PointSearch.UNREACHABLE, List.of(), bareEnds);
        }

        public boolean isWithin(int limit) {
            return within(limit) != PointSearch.UNREACHABLE;
        }

        /** The answer to a query with this limit. */
        int within(int limit) {
            return limit != Operation.ANY_HOPS && total > limit ? PointSearch.UNREACHABLE : Weights.answerFor(total);
        }
    }

    private final Lightest found;
    private final List<Reweighing> recent;
    private final @Nullable Cut cut;

    /** The recent changes are those of any edges, the latest first. */
    public WeightedPathExplanation(
            Query query, Lightest found, List<Reweighing> recent, @Nullable Cut cut, VertexNames names) {
        super(query, names);
        this.found = found;
        this.recent = recent;
        this.cut = cut;
    }

    @Override
    public int answer() {
        return found.within(line.hops());
    }

    @Override
    void writeText(Writer text) throws IOException {
        writeFacts(text);
        if (found.total() == PointSearch.UNREACHABLE) {
            text.write("no path:\n  " + whyNone() + "\n");
        } else if (found.steps().isEmpty()) {
            text.write("a vertex is at distance 0 from itself, even if it is not in the graph\n");
        } else {
            LabelledLines edges = new LabelledLines();
            found.steps().forEach(step -> edges.add(edge(step.from(), step.to()), step.describe()));
            text.write(heading() + edges);
        }
        writeCut(text, cut);
        if (!recent.isEmpty()) {
            LabelledLines changes = new LabelledLines();
            recent.forEach(change -> changes.add(
                    "  operation " + change.operation(),
                    name(change.from()) + " -> " + name(change.to()) + ", from " + change.before() + " to "
                            + change.after()));
            text.write("the latest changes of weight in the graph:\n" + changes);
        }
    }

    @Override
    void writeFields(JsonGenerator json) throws IOException {
        writeFacts(json);
        json.writeNumberField("distance", answer());
        json.writeObjectField("least_total", found.total() == PointSearch.UNREACHABLE ? null : found.total());
        json.writeArrayFieldStart("path");
        for (Step step : pathWithinLimit()) {
            Reweighing latest = step.latest();
            json.writeStartObject();
            writeEnds(json, step.from(), step.to());
            json.writeNumberField("weight", step.weight());
            json.writeObjectField("added_by", step.addedBy() == 0 ? null : step.addedBy());
            json.writeObjectField("changed_by", latest == null ? null : latest.operation());
            json.writeObjectField("weight_before", latest == null ? null : latest.before());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("weight_changes");
        for (Reweighing change : recent) {
            json.writeStartObject();
            json.writeNumberField("operation", change.operation());
            writeEnds(json, change.from(), change.to());
            json.writeNumberField("weight", change.after());
            json.writeNumberField("weight_before", change.before());
            json.writeEndObject();
        }
        json.writeEndArray();
        writeCut(json, cut);
    }

    @Override
    void draw(Drawing drawing) {
        drawFacts(drawing);
        pathWithinLimit().forEach(step -> drawing.edge(step.from(), step.to(), step.describe()));
    }

    private List<Step> pathWithinLimit() {
        return answer() == PointSearch.UNREACHABLE ? List.of() : found.steps();
    }

    private String heading() {
        return switch (answer()) {
            case PointSearch.UNREACHABLE ->
                "none within " + line.hops() + "; a lightest path weighs " + found.total() + ":\n";
            case Weights.TOO_FAR ->
                "a lightest path weighs " + found.total() + ", and a distance over " + Weights.MOST + " is answered "
                        + Weights.TOO_FAR + ":\n";
            default -> "a lightest path:\n";
        };
    }

    private String whyNone() {
        for (int end : new int[] {line.from(), line.to()}) {
            if (line.route().avoids(end)) {
                return "the query avoids " + name(end);
            }
        }
        return found.bareEnds().isEmpty()
                ? name(line.to()) + " is not among the vertices that " + name(line.from()) + " reaches"
                : name(found.bareEnds().get(0)) + " has no edges at this version";
    }

    private String edge(int from, int to) {
        return "  " + name(from) + " -> " + name(to);
    }
}

package dev.hopstream.output.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopstream.output.text.LabelledLines;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.Query;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.paths.SearchExtent;
import dev.hopstream.solver.paths.ShortestPaths;
import dev.hopstream.solver.search.PointSearch;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a distance or a path by a shortest path, or by where the search stopped. */
public final class PathExplanation extends Explanation {

    /** An edge, and the operation that added it, or 0 if it has been there from the start. */
    public record Step(int from, int to, long addedBy) {
        String origin() {
            return addedBy == 0 ? "initial graph" : "added by operation " + addedBy;
        }
    }

    /** The operation that deleted the last path's edge, or the vertex {@code from} with all its edges. If it was an expiry, it has the time that the clock moved to.
     * It may instead have made the edge too heavy for the query's limit.
     *
     * @param weight what it gave the edge, or {@link Weights#NONE} if it deleted
     */
    public record Cut(
            long operation,
            boolean isOfVertex,
            int from,
            int to,
            @Nullable Instant expiredAt,
            int weight) {}

    private final ShortestPaths found;
    private final List<Step> steps;
    private final @Nullable Cut cut;

    public PathExplanation(Query query, ShortestPaths found, List<Step> steps, @Nullable Cut cut, VertexNames names) {
        super(query, names);
        this.found = found;
        this.steps = steps;
        this.cut = cut;
    }

    @Override
    public int answer() {
        return found.distance();
    }

    @Override
    void writeText(Writer text) throws IOException {
        writeFacts(text);
        if (found.distance() == PointSearch.UNREACHABLE) {
            text.write(line.hops() == Operation.ANY_HOPS ? "no path:\n" : "none within " + line.hops() + ":\n");
            text.write("  forward from " + describe(line.from(), found.forward()));
            text.write("  backward from " + describe(line.to(), found.backward()));
            writeCut(text, cut);
        } else if (steps.isEmpty()) {
            text.write("a vertex is at distance 0 from itself, even if it is not in the graph\n");
        } else {
            LabelledLines edges = new LabelledLines();
            steps.forEach(step -> edges.add("  " + name(step.from()) + " -> " + name(step.to()), step.origin()));
            text.write("a shortest path (1 of " + found.count() + "):\n" + edges);
        }
    }

    @Override
    void writeFields(JsonGenerator json) throws IOException {
        writeFacts(json);
        json.writeNumberField("distance", found.distance());
        json.writeArrayFieldStart("path");
        for (Step step : steps) {
            json.writeStartObject();
            writeEnds(json, step.from(), step.to());
            json.writeObjectField("added_by", step.addedBy() == 0 ? null : step.addedBy());
            json.writeEndObject();
        }
        json.writeEndArray();
        writeReach(json, "forward", found.forward());
        writeReach(json, "backward", found.backward());
        writeCut(json, cut);
    }

    @Override
    void draw(Drawing drawing) {
        drawFacts(drawing);
        steps.forEach(step -> drawing.edge(step.from(), step.to(), step.origin()));
    }

    private String describe(int end, SearchExtent reach) {
        if (reach.vertices() == 0) {
            return name(end)
                    + (line.route().avoids(end) ? ": the query avoids it\n" : ": it has no edges at this version\n");
        }
        return name(end) + ": reached " + Units.of(reach.vertices() - 1, "vertices") + " within "
                + Units.of(reach.depth(), "edges") + ", and "
                + (reach.exhausted()
                        ? "there are no more\n"
                        : found.forward().exhausted() || found.backward().exhausted()
                                ? "stopped because the other side had run out\n"
                                : "stopped at the limit\n");
    }

    private static void writeReach(JsonGenerator json, String field, SearchExtent reach) throws IOException {
        json.writeObjectFieldStart(field);
        json.writeNumberField("vertices", reach.vertices());
        json.writeNumberField("depth", reach.depth());
        json.writeBooleanField("exhausted", reach.exhausted());
        json.writeEndObject();
    }
}
